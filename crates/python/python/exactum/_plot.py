"""Graphs and regions, drawn with Matplotlib."""

import functools
import itertools
import math
import operator
from collections.abc import Sequence
from typing import Any

from . import _tree
from ._breaks import Break, breaks
from ._extras import need
from ._lambdify import checked_tree, compiled, lambdify, symbol_name
from ._native import Value
from .errors import DomainError

_POINTS = 2000
_GRID = 601

_Range = tuple[str, Value, Value]


def _range(given: Sequence[object]) -> _Range:
    if not isinstance(given, tuple | list) or len(given) != 3:
        raise TypeError("a range is written (x, a, b)")
    lower, upper = Value(given[1]), Value(given[2])
    if lower.kind != "number" or upper.kind != "number" or not lower < upper:
        raise DomainError(f"a range needs finite real ends that rise, not {lower} and {upper}")
    return symbol_name(given[0]), lower, upper


def _mark_ends(ax: Any, found: Sequence[Break], ends: tuple[float, float], colour: str) -> None:
    closed = [(b.place, b.value) for b in found if math.isfinite(b.value)]
    opened = []
    for b in found:
        limits = [y for y, end in zip((b.left, b.right), ends, strict=True) if b.place != end]
        opened += [(b.place, y) for y in dict.fromkeys(limits) if math.isfinite(y) and y != b.value]
        if any(map(math.isinf, limits)):
            ax.axvline(b.place, color=colour, linestyle=":", linewidth=0.8)
    for points, face in ((opened, ax.get_facecolor()), (closed, colour)):
        if points:
            ax.plot(
                *zip(*points, strict=True), "o", color=colour, markerfacecolor=face, markersize=5.5, zorder=3
            )


def _graph(ax: Any, e: Value, span: _Range, style: dict[str, Any]) -> tuple[float, float, bool] | None:
    """Gives the heights that are worth showing, and whether there are others."""
    np, (x, lower, upper) = need("numpy"), span
    function, ends = lambdify(x, e), (float(lower), float(upper))
    found, unsolved = breaks(e, x, lower, upper)
    places = np.array([b.place for b in found])
    even, width = np.linspace(*ends, _POINTS), ends[1] - ends[0]
    near = np.add.outer(places, np.outer([-width, width], np.logspace(-9, -3, 13)).ravel()).ravel()
    xs = np.unique(np.concatenate([even, places, near]).clip(*ends))

    def heights(points: Any) -> Any:
        ys = function(points)
        return np.where(np.imag(ys) == 0, np.real(ys), math.nan)

    ys = heights(xs)
    # A point that rounding has put beside a break may lie on its wrong side.
    for place in places:
        ys[np.abs(xs - place) < width * 1e-10] = math.nan
    is_cut = np.zeros(len(xs) - 1, bool)
    for step in unsolved:
        is_cut |= np.diff(np.real(lambdify(x, step)(xs)) > 0)
    cuts = np.flatnonzero(is_cut) + 1
    (line,) = ax.plot(np.insert(xs, cuts, xs[cuts]), np.insert(ys, cuts, math.nan), **style)
    _mark_ends(ax, found, ends, line.get_color())

    has_pole = any(math.isinf(b.left) or math.isinf(b.right) for b in found)
    shown = heights(even)
    if has_pole:
        poles = [b.place for b in found if math.isinf(b.left) or math.isinf(b.right)]
        shown = shown[np.abs(np.subtract.outer(even, poles)).min(axis=1) > width / (20 + 10 * len(poles))]
    shown = shown[np.isfinite(shown)]
    if not len(shown):
        return None
    # Beside a break a few heights may dwarf all the others.
    low, high = np.quantile(shown, [0.1, 0.9])
    is_typical = np.abs(shown - np.median(shown)) <= 4 * (high - low)
    if (has_pole or len(cuts)) and high > low and not is_typical.all():
        return shown[is_typical].min(), shown[is_typical].max(), True
    return shown.min(), shown.max(), has_pole


def _truth(part: _tree.Node, known: dict[_tree.Node, Any]) -> Any:
    if part in known:
        return known[part]
    truths = [_truth(operand, known) for operand in part.operands]
    if part.head == "not":
        return ~truths[0]
    return functools.reduce(operator.and_ if part.head == "and" else operator.or_, truths)


def _atoms(part: _tree.Node) -> list[_tree.Node]:
    if part.is_leaf or part.head not in ("and", "or", "not"):
        return [part]
    return list(dict.fromkeys(itertools.chain.from_iterable(map(_atoms, part.operands))))


def _region(ax: Any, condition: Value, spans: Sequence[_Range], style: dict[str, Any]) -> None:
    """A boundary is solid where it belongs to the region, and dashed where it does not."""
    np, names = need("numpy"), [name for name, _, _ in spans]
    grid = np.meshgrid(*(np.linspace(float(lower), float(upper), _GRID) for _, lower, upper in spans))
    whole = checked_tree(names, condition)
    known = {atom: compiled(names, atom)(*grid) for atom in _atoms(whole)}
    colour, inside = style.pop("color", "C0"), _truth(whole, known)
    if inside.any():
        ax.contourf(*grid, inside, levels=[0.5, 1.5], colors=[colour], **{"alpha": 0.3, **style})
    for atom in (atom for atom in known if atom.head in _tree.COMPARISONS):
        left, right = (np.real(compiled(names, side)(*grid)) for side in atom.operands)
        holds, fails = (_truth(whole, known | {atom: np.full(inside.shape, t)}) for t in (True, False))
        belongs = holds if atom.head in ("==", "<=", ">=") else fails
        for wanted, dashes in ((belongs, "solid"), (~belongs, "dashed")):
            gap = np.ma.masked_where(~(wanted & (holds != fails)), np.ma.masked_invalid(left - right))
            if gap.count() and gap.min() <= 0 <= gap.max() and gap.min() < gap.max():
                ax.contour(*grid, gap, levels=[0], colors=[colour], linestyles=dashes)
    ax.set_ylim(float(spans[1][1]), float(spans[1][2]))
    ax.set_ylabel(names[1])


def plot(e: object, *ranges: Sequence[object], ax: Any = None, **style: Any) -> Any:
    """Draws with Matplotlib, on `ax` or else the current axes, and returns those.

    `plot(e, (x, a, b))` draws the graph of an expression, or of each in a list. It is broken at poles
    and jumps; an open dot is a limit that is not the value, and a dotted line a pole.
    `plot(c, (x, a, b), (y, c, d))` draws the region where a condition holds. Other keywords go to
    Matplotlib.
    """
    spans = [_range(given) for given in ranges]
    values = [Value(part) for part in e] if isinstance(e, list | tuple) else [Value(e)]
    is_region = any(value.kind in ("condition", "truth") for value in values)
    if len(spans) != 1 + is_region or is_region and not all(v.kind in ("condition", "truth") for v in values):
        raise TypeError("plot() takes expressions and (x, a, b), or conditions and two such ranges")
    ax = need("matplotlib.pyplot").gca() if ax is None else ax
    if is_region:
        for number, value in enumerate(values):
            _region(ax, value, spans, {"color": f"C{number}", **style})
        ax.set_xlim(float(spans[0][1]), float(spans[0][2]))
    else:
        earlier = [(*ax.get_ylim(), not ax.get_autoscaley_on())] if ax.has_data() else []
        graphs = [_graph(ax, value, spans[0], {"label": str(value), **style}) for value in values]
        heights = [height for height in graphs if height]
        if heights and any(is_cut for _, _, is_cut in heights + earlier):
            low, high = min(h[0] for h in heights + earlier), max(h[1] for h in heights + earlier)
            margin = (high - low) / 10 or 1
            ax.set_ylim(low - margin, high + margin)
        if len(values) > 1:
            ax.legend()
    ax.set_xlabel(spans[0][0])
    return ax
