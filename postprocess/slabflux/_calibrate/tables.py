"""The solid's H2O and CO2 at the nodes of a table, read and checked."""

import warnings
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from slabflux import _core
from slabflux._calibrate.files import read_file
from slabflux._calibrate.nodes import Nodes, joined
from slabflux._equilibrium import Array

H2O, CO2 = 0, 1
VOLATILES = ("h2o", "co2")
LEAST_NODES = 20

Bulk = tuple[float, float]

_NODE_ERROR = 0.002  # Perple_X's own, at a single node
_MOLAR = (
    ". C[F1] must be by mass, but is molar by default: put `composition_phase wt` in "
    "Perple_X's options"
)


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    pressure: Array
    temperature: Array
    solid: Array  # a row for each volatile
    bulk: Bulk  # zeros if it is saturated
    saturated: int | None  # the volatile that is in excess, alone
    fitted: bool = True
    drained: bool = False  # see rocks.predict

    @property
    def volatiles(self) -> list[int]:
        return _present(self.bulk, self.saturated)

    @property
    def is_mixed(self) -> bool:
        return min(self.bulk) > 0

    def subset(self, nodes: NDArray[np.bool_] | NDArray[np.intp]) -> "Table":
        return replace(
            self,
            pressure=self.pressure[nodes],
            temperature=self.temperature[nodes],
            solid=self.solid[:, nodes],
        )

    def released(self, solid: Array) -> Array:
        """What the fluid has of each volatile, per mass of the bulk, beside such a solid."""
        solid_share: Array = (1 - sum(self.bulk)) / (1 - solid.sum(axis=0))
        bulk: Array = np.array(self.bulk)[:, None]
        return bulk - solid * solid_share


def _present(bulk: Bulk, saturated: int | None) -> list[int]:
    return [i for i in (H2O, CO2) if bulk[i] > 0 or saturated == i]


def file_names(entry: _core.Node) -> list[_core.Node]:
    given = entry.require("file")
    names = given.items() if given.is_list() else [given]
    if not names:
        given.fail("name at least one file")
    return names


def read_table(folder: Path, entry: _core.Node, bulk: Bulk, saturated: int | None) -> Table:
    """`entry` is the table's item in the spec. Nodes without a value are left out."""
    present = _present(bulk, saturated)
    names = file_names(entry)
    paths = [folder / name.text() for name in names]
    parts = []
    for i, (path, name) in enumerate(zip(paths, names, strict=True)):
        parts.append(read_file(path, name, entry, i, [VOLATILES[v] for v in present]))
        _check_ranges(parts[-1])
    nodes = joined(parts)
    solid = np.zeros((2, len(nodes.lines)))
    solid[present] = _contents(nodes, entry, bulk, present)
    cure = "" if "fluid" not in nodes.values else _MOLAR
    (nodes if len(parts) == 1 else replace(nodes, lines=np.ones_like(nodes.lines))).refuse(
        (solid < -_NODE_ERROR).any(axis=0) | (solid.sum(axis=0) >= 1),
        "the solid's contents must be from 0 to under 100 wt%; check the value and its column's "
        f"unit{cure}",
    )

    label = " + ".join(path.name for path in paths)
    table = Table(label, nodes.pressure, nodes.temperature, solid.clip(min=0), bulk, saturated)
    table = table.subset(np.flatnonzero(np.isfinite(solid).all(axis=0)))
    if len(table.pressure) < LEAST_NODES:
        joining = ". Files are joined at equal pressures and temperatures" * (len(parts) > 1)
        names[0].fail(
            f"only {len(table.pressure)} nodes of this table have values; it takes "
            f"{LEAST_NODES}{joining}"
        )
    if gaps := len(nodes.lines) - len(table.pressure):
        warnings.warn(
            f"{' + '.join(map(str, paths))}: left out {gaps} of {len(nodes.lines)} nodes, which "
            "have no value, or at which the program that made the table failed",
            stacklevel=1,
        )
    _check_contents(table, entry, cure)
    return table


def _check_ranges(nodes: Nodes) -> None:
    p, t = nodes.pressure, nodes.temperature
    cure = "check the value and its column's unit"
    nodes.refuse(~((p > 0) & (p <= 100)), f"a pressure must be above 0 and at most 100 GPa; {cure}")
    nodes.refuse(~((t >= 200) & (t <= 3000)), f"a temperature must be 200 to 3000 K; {cure}")


def _contents(nodes: Nodes, entry: _core.Node, bulk: Bulk, present: list[int]) -> Array:
    """The solid's, as they are given or as they follow from the fluid."""
    missing = [VOLATILES[i].upper() for i in present if VOLATILES[i] not in nodes.values]
    if not missing:
        return np.array([nodes.values[VOLATILES[i]] for i in present])
    if not {"fluid", "fluid_co2"} <= nodes.values.keys() or max(bulk) == 0:
        entry.require("file").fail(
            f"there is no column for the solid's {' or '.join(missing)}; add it, or list the file "
            "that has it"
        )
    share, fluid_co2 = nodes.values["fluid"], nodes.values["fluid_co2"]
    in_fluid = np.where(share == 0, 0, share * np.array([1 - fluid_co2, fluid_co2]))
    solid: Array = (np.array(bulk)[:, None] - in_fluid) / np.maximum(1 - share, 1e-9)
    return solid[present]


def _check_contents(table: Table, entry: _core.Node, cure: str) -> None:
    """Catches a table that is not of the solid, or not of the bulk that the spec gives."""
    if np.ptp(table.solid, axis=1).max() < 1e-7:
        entry.fail(
            f"the contents in {table.name} are the same at every node, so they seem to be the "
            "bulk's; give those of the solid, without the fluid, under a heading such as "
            "solid_h2o_wt%"
        )
    if table.saturated is not None:
        return
    for i, released in enumerate(table.released(table.solid)):
        if np.mean(released < -_NODE_ERROR) > 0.02:
            entry.fail(
                f"the solid in {table.name} holds up to {100 * table.solid[i].max():.3g} wt% "
                f"{VOLATILES[i].upper()}, but the bulk is given {100 * table.bulk[i]:.3g} wt%; "
                f"give the bulk that the table was computed for{cure}"
            )
    # Where there is no fluid, many nodes repeat the bulk itself.
    fullest = table.solid[:, [table.solid.sum(axis=0).argmax()]]
    repeats = np.mean((abs(table.solid - fullest) < 1e-7).all(axis=0))
    if repeats > 0.1 and abs(table.released(fullest)).max() > 2e-4:
        h2o, co2 = 100 * fullest[:, 0]
        warnings.warn(
            f"{table.name}: the bulk seems to be {h2o:.4g} wt% H2O and {co2:.4g} wt% CO2, "
            "which is not what the spec gives",
            stacklevel=1,
        )
