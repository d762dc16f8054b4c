"""Tells the nodes at which Perple_X failed, where WERAMI writes bad_number into every property.

That is NaN or 0, which are also what it writes for no fluid and for a dry solid.
"""

import re

import numpy as np
from numpy.typing import NDArray

from slabflux._calibrate.nodes import Nodes
from slabflux._equilibrium import Array

Mask = NDArray[np.bool_]

# No rock is without these, whereas a phase or a volatile may be missing.
_OF_EVERY_ROCK = re.compile(r"(rho|v|h|g|s|cp|n|vp|v0|ks|sio2|al2o3|mgo|feo),.*", re.I)
_PLENTY = 0.003  # a mass fraction that does not come and go between neighbours
_LONGEST_GAP = 3  # nodes


def _blank(values: Array) -> Mask:
    return np.asarray(np.isnan(values) | (values == 0))


def _out_of_place(nodes: Nodes, blank: Mask, amount: Array, grows_with_heat: bool) -> Mask:
    """Short gaps in an isobar, with plenty on each side or on the side that should have less."""
    found = np.zeros_like(blank)
    for pressure in np.unique(nodes.pressure):
        rows = np.flatnonzero(nodes.pressure == pressure)
        rows = rows[np.argsort(nodes.temperature[rows])][:: 1 if grows_with_heat else -1]
        edges = np.flatnonzero(np.diff(blank[rows], prepend=False, append=False))
        for start, end in edges.reshape(-1, 2):
            sides = rows[[i for i in (start - 1, end) if i < len(rows)]]
            if start > 0 and end - start <= _LONGEST_GAP and (amount[sides] > _PLENTY).all():
                found[rows[start:end]] = True
    return found


def failed_nodes(nodes: Nodes, properties: dict[str, Array]) -> Mask:
    columns = np.array(list(properties.values()))
    blank = _blank(columns).all(axis=0)
    failed = (columns == columns[0]).all(axis=0) & (columns[0] < -1)  # a bad_number such as -99
    fluid = nodes.values.get("fluid")
    if any(
        _OF_EVERY_ROCK.fullmatch(name) and not _blank(values[~blank]).any()
        for name, values in properties.items()
    ):
        return np.asarray(failed | blank)
    if fluid is None:
        amount = np.nansum(list(nodes.values.values()), axis=0)
    else:
        amount = fluid
        if (fluid == 0).any():  # then that is how this table says "no fluid"
            failed |= np.isnan(fluid)
    return np.asarray(failed | _out_of_place(nodes, np.asarray(blank), amount, fluid is not None))
