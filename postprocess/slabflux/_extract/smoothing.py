"""Finds the scatter of a top that was picked from a picture or a grid, and the curve beneath it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import cho_solve, cholesky
from scipy.sparse import csr_array

from slabflux._equilibrium import Array

_STRIDE = 5e3  # m: far more than any scatter, and less than any real bend
_LEAST_SCATTER = 20  # m: less moves the dip between a case's knots by under 0.3 degrees
_FEWEST_POINTS = 10
_FEWEST_IN_BEND = 18  # points, among which scatter shows though it never turns the bend around
_LEAST_IN_BEND = 100  # m: a spline may miss so few exact points by nearly as much
_FEWEST_WIGGLES = 5  # a real top changes the sense of its bend less often
_KNOT_SPACING = 3e3
_BIN = 2e3  # m: closer points are averaged
_FEWEST_BINS = 20
_WOBBLES = (0, 2e3, 4e3, 8e3)  # m: lengths over which points may share their error, as a hand's do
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


def _shares(points: Array) -> Array:
    """What each point counts for. Those along one row or column of pixels tell as much as one."""
    shares = np.ones(len(points))
    for values in points.T:
        run = np.cumsum(np.append(0, np.diff(values) != 0))
        sizes = np.bincount(run)
        if np.count_nonzero(sizes > 1) >= _FEWEST_WIGGLES:
            shares = np.minimum(shares, 1 / sizes[run])
    return shares


def _binned(points: Array, along: Array) -> tuple[csr_array, Array]:
    """The matrix that averages close points, and the weight of each average."""
    width = min(_BIN, np.ptp(along) / _FEWEST_BINS)
    _, own, sizes = np.unique(
        (along - along.min()) // width, return_inverse=True, return_counts=True
    )
    means = csr_array((1 / sizes[own], (own, np.arange(len(points)))))
    return means, np.sqrt(np.bincount(own, _shares(points)).clip(max=1))


def _fit(points: Array, along: Array) -> tuple[BSpline, BSpline]:
    """A penalised spline, with the stiffness and wobble that make the points most likely.

    The likelihood is the restricted one, and errors are of first-order autoregression.
    The second spline's values are the first's independent errors, each of one standard deviation.
    """
    length = np.ptp(along)
    spans = int(np.clip(length / _KNOT_SPACING, 4, 200))
    knots = along.min() + length / spans * np.arange(-3, spans + 4)
    basis = BSpline.design_matrix(along, knots, 3, extrapolate=True)
    differences = np.diff(np.eye(spans + 3), _ORDER, axis=0)
    penalty, middle = differences.T @ differences, points.mean(axis=0)
    means, weights = _binned(points, along)
    rows = weights[:, None] * np.hstack([(means @ basis).toarray(), means @ (points - middle)])
    gaps, count = np.diff(means @ along, prepend=-np.inf), max(len(rows) - _ORDER, 1)

    def fits(wobble: float) -> Iterator[tuple[float, Array, Array]]:
        shared = np.exp(-gaps / wobble)[:, None] if wobble else np.zeros(1)
        unshared = (rows - shared * np.roll(rows, 1, axis=0)) / np.sqrt(1 - shared**2)
        design, given = unshared[:, :-2], unshared[:, -2:]
        gram, moments = design.T @ design, design.T @ given
        cost = np.log(1 - shared**2).sum() + 2 * bool(wobble)  # 2 for a parameter, after Akaike
        for stiffness in np.logspace(-2, 10, 25):
            factor = cholesky(gram + stiffness * penalty)
            fitted = cho_solve((factor, False), moments)
            misfit = np.sum((design @ fitted - given) ** 2)
            misfit += stiffness * np.sum((differences @ fitted) ** 2)
            freedom = 2 * np.log(np.diag(factor)).sum() - len(differences) * np.log(stiffness)
            precision = factor / np.sqrt(misfit / count)
            yield count * np.log(misfit) + freedom + cost, fitted + middle, precision

    _, fitted, precision = min(chain(*map(fits, _WOBBLES)), key=lambda fit: fit[0])
    return BSpline(knots, fitted, 3), BSpline(knots, np.linalg.inv(precision), 3)


def smoothed(points: Array) -> Curve | None:
    """None for a top that is smooth already, or has too few points to tell."""
    kept = np.flatnonzero(np.append(True, np.diff(points, axis=0).any(axis=1)))
    points = points[kept]
    if (least := _least_scatter(points)) is None:
        return None
    along = _progress(points)
    if np.count_nonzero(np.histogram(along, _FEWEST_BINS)[0]) <= _ORDER:
        return None  # a few corners, each picked many times, fix no curve between them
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
