"""The values that files give at their nodes, before they are made a table of the solid."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from slabflux import _core
from slabflux._equilibrium import Array

_SAME = 1e-6  # of two values for one node


@dataclass(frozen=True, eq=False)
class Nodes:
    file: _core.TextFile
    lines: Array
    pressure: Array
    temperature: Array
    values: dict[str, Array]  # mass fractions: h2o and co2 of the solid, or fluid and fluid_co2

    def refuse(self, wrong: NDArray[np.bool_], message: str) -> None:
        if wrong.any():
            self.file.fail(int(self.lines[wrong][0]), message)

    @property
    def places(self) -> Array:
        """Alike for one node, whatever the units and the digits of its file."""
        return np.column_stack([self.pressure.round(5), self.temperature.round(2)])

    def numbered(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The first row of each node, and the node of each row."""
        return number(self.places)


def number(places: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Counts the nodes in the order in which they first come."""
    _, firsts, nodes = np.unique(places, axis=0, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    return firsts[order], np.argsort(order)[nodes.ravel()]


def joined(parts: list[Nodes]) -> Nodes:
    """One row for each node. A value that no part gives is NaN, and two that differ are refused."""
    firsts, nodes = number(np.concatenate([part.places for part in parts]))
    values: dict[str, Array] = {}
    starts = np.cumsum([len(part.lines) for part in parts])[:-1]
    for part, own in zip(parts, np.split(nodes, starts), strict=True):
        for name, given in part.values.items():
            known = values.setdefault(name, np.full(len(firsts), np.nan))
            new = np.flatnonzero(np.isnan(known[own]) & np.isfinite(given))[::-1]
            known[own[new]] = given[new]  # backward, so that the first row of a node stands
            part.refuse(
                abs(known[own] - given) > _SAME,
                f"this gives a second value of {name} for one pressure and temperature; keep one "
                "bulk and one row for each node, or choose the rows with `where`",
            )
    lines, pressure, temperature = (
        np.concatenate([getattr(part, name) for part in parts])[firsts]
        for name in ("lines", "pressure", "temperature")
    )
    return Nodes(parts[0].file, lines, pressure, temperature, values)
