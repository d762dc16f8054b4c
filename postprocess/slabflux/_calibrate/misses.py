"""How far a rock is from the tables."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from slabflux import _core
from slabflux._calibrate.rocks import predict
from slabflux._calibrate.tables import VOLATILES, Table
from slabflux._equilibrium import Array


@dataclass(frozen=True, eq=False)
class Miss:
    """One volatile of one table, in wt%."""

    table: Table
    volatile: int
    fit: Array
    drained_rms: float  # with the onsets that a column would use

    @property
    def given(self) -> Array:
        return np.asarray(100 * self.table.solid[self.volatile])

    @property
    def difference(self) -> Array:
        return self.fit - self.given

    @property
    def rms(self) -> float:
        return _rms(self.difference)

    @property
    def worst_node(self) -> int:
        return int(abs(self.difference).argmax())


def compare(rock: _core.Rock, tables: Sequence[Table]) -> list[Miss]:
    misses = []
    for table in tables:
        closed = 100 * predict(rock, table)
        drained = 100 * (predict(rock, replace(table, drained=True)) - table.solid)
        misses += [Miss(table, i, closed[i], _rms(drained[i])) for i in table.volatiles]
    return misses


def warn_if_far(misses: Sequence[Miss]) -> None:
    for miss in misses:
        if miss.table.fitted and miss.rms > max(1, 0.2 * np.ptp(miss.given)):
            warnings.warn(
                f"the fit is far from {miss.table.name}, by {miss.rms:.2f} wt% "
                f"{VOLATILES[miss.volatile].upper()} RMS; look at the figure, and check that the "
                "table is of the solid, by mass, and for its bulk. slabflux-tabulate needs no fit",
                stacklevel=1,
            )


def _rms(values: Array | list[float]) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def as_text(title: str, misses: Sequence[Miss]) -> str:
    rows = [(title, "", "RMS", "drained", "largest", "at")]
    for miss in misses:
        table, node = miss.table, miss.worst_node
        place = f"{table.pressure[node]:.2f} GPa, {table.temperature[node]:.0f} K"
        numbers = (f"{miss.rms:.3f}", f"{miss.drained_rms:.3f}", f"{miss.difference[node]:+.3f}")
        rows.append((f"  {table.name}", VOLATILES[miss.volatile].upper(), *numbers, place))
    for volatile, name in enumerate(VOLATILES):
        bulks = [m for m in misses if m.volatile == volatile and m.table.saturated is None]
        if len(bulks) > 1:  # each counts equally, however fine its grid
            closed, drained = _rms([m.rms for m in bulks]), _rms([m.drained_rms for m in bulks])
            rows.append(("  all bulks", name.upper(), f"{closed:.3f}", f"{drained:.3f}", "", ""))
    width = max(len(row[0]) for row in rows)
    layout = f"{{:{width}}}  {{:3}}  {{:>6}}  {{:>7}}  {{:>8}}  {{}}"
    return "\n".join(layout.format(*row).rstrip() for row in rows)
