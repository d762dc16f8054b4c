"""The slab's top as a case can hold it."""

import warnings
from dataclasses import dataclass, replace

import numpy as np

from slabflux import _core
from slabflux._core import InputError
from slabflux._equilibrium import Array
from slabflux._extract.top import Top

_KNOT_SPACING = 6e3
_LEAST_SLOPE = 1e-3  # a case's top sinks and advances all the way
_NEAR_UPRIGHT = 0.01  # the cosine of the dip
_MOST_RISE = 1e3
THICKEST = 12e3  # the last level: below a typical plate with thick sediment


def _rising(values: Array, step: float) -> Array:
    """The least values, no lower than those given, that each grow by `step`."""
    ramp = step * np.arange(len(values))
    return np.asarray(np.maximum.accumulate(values - ramp) + ramp).round()


def _eased(offset: Array) -> Array:
    """Turns upright over a few knots, or the case's curve, which is depth against x, would wave."""
    steps = np.diff(offset)
    for run in (steps, steps[::-1]):
        for i in range(1, len(run)):
            run[i] = max(run[i], min(run[i - 1] // 2, _NEAR_UPRIGHT * _KNOT_SPACING))
    return np.append(offset[0], offset[0] + np.cumsum(steps))


@dataclass(frozen=True)
class Shape:
    """The knots of a case's top, from the trench on, and where each lies along the user's."""

    along: Array
    offset: Array
    depth: Array

    @staticmethod
    def of(top: Top, length: float) -> "Shape":
        along = np.linspace(0, length, int(np.clip(length / _KNOT_SPACING, 8, 999)) + 1)
        offset, depth = np.interp(along, top.along, top.offset), top.at(along)[1]
        step = max(2, _LEAST_SLOPE * along[1])
        shape = Shape(along, _rising(offset, step), _rising(depth.clip(0), step))
        if (turned := shape.offset - offset > _MOST_RISE + 2 * top.scatter).any():
            first = int(turned.argmax())
            raise InputError(
                f"{top.file}:{top.line_at(along[first])}: the top turns back toward the trench, "
                f"at {depth[first] / 1e3:.0f} km deep; list its points in order, or stop above "
                "that with --end-depth"
            )
        if (rise := (shape.depth - depth).max()) > _MOST_RISE:
            warnings.warn(
                f"the top comes back up by {rise / 1e3:.1f} km; the case holds it level there, "
                f"with the field's temperatures and a pressure up to {rise * 3.24e-5:.2f} GPa too "
                "high",
                stacklevel=1,
            )
        shape = shape._rounded(step)
        return replace(shape, offset=_eased(shape.offset))

    def _rounded(self, step: float) -> "Shape":
        """Below a sharp bend a level would rise, and a path has one temperature at each depth."""
        shape, along = self, np.linspace(0, self.along[-1], 12 * len(self.along))
        for _ in range(100):
            depth, cos_dip = shape.at(along)
            rises = np.diff(depth + 1.1 * THICKEST * cos_dip) <= 0
            if not rises.any():
                break
            near = np.rint(along[1:][rises] / self.along[1]).astype(int)
            knots = np.unique(np.add.outer(near, [-1, 0, 1]).clip(1, len(self.along) - 2))
            offset, depth = shape.offset.copy(), shape.depth.copy()
            for values in (offset, depth):
                values[knots] = (values[knots - 1] + 2 * values[knots] + values[knots + 1]) / 4
            shape = Shape(self.along, _rising(offset, step), _rising(depth, step))
        return shape

    def _points(self, places: Array, by_depth: bool) -> Array:
        knots = list(zip(self.offset[1:], self.depth[1:], strict=True))
        return np.array(_core.top_points(self.depth[0], knots, places.tolist(), by_depth)).T

    def at(self, along: Array) -> tuple[Array, Array]:
        """The depth and the cosine of the dip, as a run will have them."""
        own_distances = self._points(self.depth, by_depth=True)[0]
        _, depth, cos_dip, _ = self._points(np.interp(along, self.along, own_distances), False)
        return depth, cos_dip
