"""Reads each kind of file that a table may come in."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from slabflux import _core
from slabflux._calibrate import phases
from slabflux._calibrate.failures import failed_nodes
from slabflux._calibrate.nodes import Nodes
from slabflux._calibrate.werami import Werami, is_werami
from slabflux._core import Node
from slabflux._equilibrium import Array


def read_file(path: Path, named_at: Node, entry: Node, index: int, volatiles: list[str]) -> Nodes:
    """The file at `index` in an `entry` of the spec. One of several may lack some `volatiles`."""
    file = _core.read_text(str(path), named_at)
    partial = entry.require("file").is_list()
    if is_werami(file):
        for key in ("columns", "where", "matrix"):
            if (given := entry.find(key)) is not None:
                given.fail(f"a WERAMI table describes itself; remove {key}")
        return _werami(path, file, volatiles, partial)
    if (matrix := entry.find("matrix")) is not None:
        return _nodes(file, _grid(file, entry, matrix, index))
    columns, names = file.nodes(entry, volatiles, partial)
    modes = columns.pop("mode", None)
    rows = _nodes(file, columns)
    if not phases.has_phase_rows(rows, names):
        return rows
    return phases.solid_of(path, rows, names, None if modes is None else np.array(modes))


def _nodes(file: _core.TextFile, columns: dict[str, list[float]]) -> Nodes:
    arrays = {name: np.array(values) for name, values in columns.items()}
    lines, pressure, temperature = map(arrays.pop, ("line", "pressure", "temperature"))
    return Nodes(file, lines, pressure, temperature, arrays)


def _grid(file: _core.TextFile, entry: Node, matrix: Node, index: int) -> dict[str, list[float]]:
    matrix.check_keys(["rows", "columns", "values"])
    for key in ("columns", "where"):
        if (given := entry.find(key)) is not None:
            given.fail(f"`matrix` describes the whole file; remove {key}")
    values, files = matrix.require("values"), entry.require("file")
    if values.is_list():
        if len(values.items()) != (len(files.items()) if files.is_list() else 1):
            values.fail("give one of these for each file")
        values = values.items()[index]
    return file.grid(matrix.require("rows"), matrix.require("columns"), values)


def _werami(path: Path, file: _core.TextFile, volatiles: list[str], partial: bool) -> Nodes:
    werami = Werami(file)

    def present(headings: dict[str, tuple[str, float]]) -> dict[str, Array]:
        found = {name: (werami.column(own), unit) for name, (own, unit) in headings.items()}
        return {name: column * unit for name, (column, unit) in found.items() if column is not None}

    values = present({name: (f"{name},wt%", 0.01) for name in volatiles})
    of_fluid = present({"fluid": ("F,wt%", 0.01), "fluid_co2": ("C[F1]", 1)})
    if len(values) < len(volatiles) and len(of_fluid) >= (1 if partial else 2):
        values = of_fluid
    elif len(values) < (1 if partial else len(volatiles)):
        missing = " or ".join(f"{name.upper()},wt%" for name in volatiles if name not in values)
        file.fail(
            werami.names_line,
            f"there is no column {missing}; have WERAMI write the composition of the system "
            "without the fluid, and by mass: `composition_system wt` and `composition_phase wt` "
            "in its options",
        )
    rows = Nodes(file, werami.lines, werami.state("P"), werami.state("T"), values)
    if phases.has_phase_rows(rows, werami.phases):
        percent = werami.column("wt,%")
        return phases.solid_of(
            path, rows, werami.phases, None if percent is None else percent / 100
        )
    failed = failed_nodes(rows, werami.properties())
    if "fluid" in values:
        values["fluid"] = np.nan_to_num(values["fluid"])  # elsewhere NaN means no fluid
    return replace(rows, values={k: np.where(failed, np.nan, v) for k, v in values.items()})
