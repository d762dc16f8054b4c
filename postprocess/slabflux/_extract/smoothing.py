"""Finds the scatter of a top that was picked from a picture or a grid, and the curve beneath it."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import cho_solve, cholesky

from slabflux._equilibrium import Array

_STRIDE = 5e3  # m: far more than any scatter, and less than any real bend
_LEAST_SCATTER = 20  # m: less moves the dip between a case's knots by under 0.3 degrees
_FEWEST_POINTS = 10
_FEWEST_IN_BEND = 18  # points, among which scatter shows though it never turns the bend around
_LEAST_IN_BEND = 100  # m: a spline may miss so few exact points by nearly as much
_FEWEST_WIGGLES = 5  # a real top changes the sense of its bend less often
_KNOT_SPACING = 3e3
_INDEPENDENT = 2e3  # m: closer points may share their error, as along a pixel's edge
_ORDER = 3  # of the derivative that is penalised, so that a steady bend costs almost nothing


@dataclass(frozen=True)
class Curve:
    points: Array  # rows of x and y
    nearest: np.ndarray  # for each, the index of a given point
    scatter: float  # RMS of the given points, at right angles to the curve
    dip_error: Array  # at each point, the standard error that the scatter leaves, in radians


def _progress(points: Array) -> Array:
    """How far along the top each point is. The sum of the steps would count the scatter too."""
    strides = [0]
    for i, (x, y) in enumerate(rows := points.tolist()):
        if (x - rows[strides[-1]][0]) ** 2 + (y - rows[strides[-1]][1]) ** 2 > _STRIDE**2:
            strides.append(i)
    strides = [*strides[: max(1, len(strides) - 1)], len(points) - 1]
    chords = np.diff(points[strides], axis=0)
    lengths = np.hypot(*chords.T).clip(1)
    own = np.searchsorted(strides[:-1], np.arange(len(points)), side="right") - 1
    within = np.sum((points - points[strides][own]) * chords[own], axis=1) / lengths[own]
    return np.asarray(np.append(0, np.cumsum(lengths))[own] + within)


def _cross(a: Array, b: Array) -> Array:
    return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


def _bulges(points: Array) -> Array:
    """How far each point lies to one side of the line through its neighbours."""
    steps = np.diff(points, axis=0)
    return np.asarray(_cross(steps[:-1], steps[1:]) / np.hypot(*(steps[:-1] + steps[1:]).T).clip(1))


def _zigzags(points: Array) -> bool:
    """Among all the points, or every second, or every fourth, and so on."""
    if len(points) < _FEWEST_POINTS:
        return False
    bulges = _bulges(points)
    senses = np.sign(bulges[np.abs(bulges) > 2 * _LEAST_SCATTER])
    return int(np.count_nonzero(np.diff(senses))) >= _FEWEST_WIGGLES or _zigzags(points[::2])


def _least_scatter(points: Array) -> float | None:
    """The least that a fit must find to be believed.

    None for straight stretches with a few corners, which a spline would miss.
    """
    if _zigzags(points):
        return _LEAST_SCATTER
    if len(points) >= _FEWEST_IN_BEND and np.median(np.abs(_bulges(points))) > _LEAST_SCATTER:
        return _LEAST_IN_BEND
    return None


def _fit(points: Array, along: Array) -> tuple[BSpline, BSpline]:
    """A penalised spline, as stiff as makes the points most likely (restricted likelihood).

    The second spline's values are the first's independent errors, each of one standard deviation.
    """
    length = np.ptp(along)
    spans = int(np.clip(length / _KNOT_SPACING, 4, 200))
    knots = along.min() + length / spans * np.arange(-3, spans + 4)
    basis = BSpline.design_matrix(along, knots, 3, extrapolate=True)
    count = min(len(points), max(_FEWEST_POINTS, length / _INDEPENDENT))
    weight, middle = count / len(points), points.mean(axis=0)
    gram, moments = weight * (basis.T @ basis).toarray(), weight * (basis.T @ (points - middle))
    differences = np.diff(np.eye(spans + 3), _ORDER, axis=0)
    penalty = differences.T @ differences

    def solve(stiffness: float) -> tuple[float, Array, Array]:
        factor = cholesky(gram + stiffness * penalty)
        fitted = cho_solve((factor, False), moments)
        misfit = weight * np.sum((basis @ fitted + middle - points) ** 2)
        misfit += stiffness * np.sum((differences @ fitted) ** 2)
        freedom = 2 * np.log(np.diag(factor)).sum() - len(differences) * np.log(stiffness)
        precision = factor / np.sqrt(misfit / (count - _ORDER))
        return (count - _ORDER) * np.log(misfit) + freedom, fitted + middle, precision

    _, fitted, precision = min(map(solve, np.logspace(-2, 10, 25)), key=lambda fit: fit[0])
    return BSpline(knots, fitted, 3), BSpline(knots, np.linalg.inv(precision), 3)


def smoothed(points: Array) -> Curve | None:
    """None for a top that is smooth already, or has too few points to tell."""
    kept = np.flatnonzero(np.append(True, np.diff(points, axis=0).any(axis=1)))
    points = points[kept]
    if (least := _least_scatter(points)) is None:
        return None
    along = _progress(points)
    for _ in range(3):  # each point slides to its foot on the curve
        curve, errors = _fit(points, along)
        tangent = curve(along, 1)
        along = along + np.sum((points - curve(along)) * tangent, 1) / np.sum(tangent**2, 1)
    scatter = np.sqrt(np.mean(np.sum((points - curve(along)) ** 2, axis=1)))
    if scatter < least:
        return None
    places = np.linspace(along[0], along[-1], 2000)
    nearest = np.searchsorted(np.maximum.accumulate(along)[:-1], places)
    dip_error = np.linalg.norm(errors(places, 1), axis=1)
    return Curve(curve(places), kept[nearest], float(scatter), dip_error)
