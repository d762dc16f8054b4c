"""Sums the solid from a table with a row for each phase, as MAGEMin and phemgp files have."""

import re
import warnings
from pathlib import Path

import numpy as np

from slabflux._calibrate.nodes import Nodes
from slabflux._equilibrium import Array

_WHOLE = re.compile(r"system|bulk|sys|solid|total", re.I)
_FLUID = re.compile(r"(fl|flc|fluid|f|h2o|co2|water|coh-fluid\+?|wadih)([_(\d].*)?", re.I)
_MELT = re.compile(r"(liq|p?melt)([_(\d].*)?", re.I)
_MOSTLY_VOLATILE = 0.7  # no mineral is


def has_phase_rows(rows: Nodes, phases: list[str]) -> bool:
    return len(set(phases)) > 1 and len(rows.numbered()[0]) < len(phases)


def solid_of(path: Path, rows: Nodes, phases: list[str], modes: Array | None) -> Nodes:
    """`modes` are the phases' shares by mass. The system's own row may or may not count fluid."""
    if modes is None:
        rows.file.fail(
            int(rows.lines[0]),
            "this table has a row for each phase, but not their shares by mass; export it with "
            "the column mode[wt%], or wt,% from WERAMI",
        )
    whole, fluid, melt = (
        np.array([bool(names.fullmatch(phase)) for phase in phases])
        for names in (_WHOLE, _FLUID, _MELT)
    )
    fluid |= np.nansum(list(rows.values.values()), axis=0) > _MOSTLY_VOLATILE
    firsts, nodes = rows.numbered()
    modes = np.where(whole, 0, np.nan_to_num(modes))
    rows.refuse(
        whole & (np.bincount(nodes, whole)[nodes] > len(_kinds(phases))),
        "the system has a second row for one pressure and temperature; keep one bulk in a file, "
        "or choose the rows with `where`",
    )
    if (melting := np.unique(nodes[melt & (modes > 0)])).size:
        warnings.warn(
            f"{path}: {melting.size} nodes have melt, which is counted with the fluid", stacklevel=1
        )
    weights = np.where(fluid | melt, 0, modes)
    solid = np.bincount(nodes, weights)
    rows.refuse(
        solid[nodes] > 1.02,
        "the solid phases at this pressure and temperature add up to over 100 wt%; list each "
        "phase once, and name a row that sums them `system`",
    )
    # A node whose phases fall short of the whole has lost rows, or has failed.
    total = np.bincount(nodes, modes)
    lost = (solid <= 0) | (total < 0.98 * np.median(total))
    values = {
        name: np.bincount(nodes, np.where(weights > 0, weights * given, 0))
        / np.where(lost, np.nan, solid)
        for name, given in rows.values.items()
    }
    return Nodes(
        rows.file, rows.lines[firsts], rows.pressure[firsts], rows.temperature[firsts], values
    )


def _kinds(phases: list[str]) -> set[str]:
    """The names under which the table sums its phases."""
    return {phase for phase in set(phases) if _WHOLE.fullmatch(phase)}
