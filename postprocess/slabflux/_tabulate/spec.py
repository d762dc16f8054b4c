"""Reads the spec of a table (docs/table-rocks.md)."""

import difflib
import math
from dataclasses import dataclass
from pathlib import Path

from slabflux import _core
from slabflux._calibrate.spec import read_bulk
from slabflux._core import Node
from slabflux._tabulate.grid import Axis, Grid
from slabflux._tabulate.problem import OXIDES

FORMAT_VERSION = 1

_KEYS = [
    *("format_version", "name", "source", "oxides", "problem", "bulk"),
    *("pressure_range", "temperature_range", "nodes", "wet_solidus"),
]
_MOST_NODES = 20_000
_SUBSCRIPTS = str.maketrans("₂₃₅", "235")
_SPELLINGS = {name.lower(): name for name in OXIDES} | dict.fromkeys(["feot", "feo*"], "FeO")
_CURES = {
    "fe2o3": "give all iron as FeO, adding 0.8998 times the Fe2O3",
    "h2o": "give it under `bulk`",
    "co2": "give it under `bulk`",
    "loi": "give the volatiles under `bulk`, as h2o and co2",
}


@dataclass(frozen=True)
class Spec:
    name: str
    source: str
    oxides: dict[str, float]  # wt%; empty with a problem file
    problem: Node | None  # the name of the user's own
    bulk: tuple[float, float] | None  # mass fractions of H2O and CO2
    grid: Grid
    wet_solidus: list[tuple[float, float]]


def read_spec(path: Path) -> Spec:
    root = _core.read_yaml(str(path))
    if root.find("table") is not None:
        root.fail("this is a finished rock, not a spec; name it as a layer's `rock`")
    version = root.find("format_version")
    if version is not None and version.whole_number(1, 10**6) > FORMAT_VERSION:
        version.fail(f"this slabflux reads format_version {FORMAT_VERSION}; upgrade it")
    root.check_keys(_KEYS)
    name, source, oxides, problem, bulk, solidus = map(
        root.find, ("name", "source", "oxides", "problem", "bulk", "wet_solidus")
    )
    if (oxides is None) == (problem is None):
        (problem or root).fail("give either the rock's `oxides` or a Perple_X `problem` file")
    if bulk is not None:
        bulk.check_keys(["h2o", "co2"])
    contents = None if bulk is None else read_bulk(bulk)
    return Spec(
        path.stem if name is None else name.name(),
        "" if source is None else source.text().strip(),
        {} if oxides is None else _oxides(oxides, 100 * sum(contents or ())),
        problem,
        contents,
        _grid(root),
        [] if solidus is None else solidus.solidus(),
    )


def _oxide_name(key: Node) -> str:
    spelling = key.text().translate(_SUBSCRIPTS).lower()
    if spelling not in _SPELLINGS:
        key.fail(
            f"unknown oxide '{key.text()[:40]}': the set-up has {', '.join(OXIDES)}; "
            + _cure(spelling)
        )
    return _SPELLINGS[spelling]


def _cure(spelling: str) -> str:
    near = difflib.get_close_matches(spelling.replace("0", "o"), _SPELLINGS, 1, 0.85)
    return _CURES.get(spelling) or (
        f"did you mean '{_SPELLINGS[near[0]]}'?"
        if near
        else "leave it out, or give a Perple_X `problem` file that has it"
    )


def _oxides(node: Node, volatiles: float) -> dict[str, float]:
    oxides: dict[str, float] = {}
    entries = node.entries()
    for key, _ in entries:
        if key.text()[:1].isdigit():  # YAML cuts {SiO2: 60,5 wt%} at its comma
            key.fail("write decimals with a point")
    for key, value in entries:
        name = _oxide_name(key)
        if name in oxides:
            key.fail(f"{name} is given twice; keep one")
        oxides[name] = round(100 * value.content(), 9)
        if not 0 <= oxides[name] <= 100:
            value.fail("an oxide must be from 0 to 100 wt%")
    total = sum(oxides.values())
    # An analysis may leave out its volatiles and its minor oxides, but not much more.
    if total > 105 or total + volatiles < 85 or total < 30:
        with_bulk = f", or {total + volatiles:.4g} wt% with the bulk's volatiles" * (volatiles > 0)
        node.fail(
            f"the oxides add up to {total:.4g} wt%{with_bulk}, which is far from 100; check the "
            "values and their units, and give any H2O and CO2 under `bulk`"
        )
    return oxides


def _ends(node: Node, values: list[float], least: float, most: float, rule: str) -> list[float]:
    if len(values) != 2 or not least <= values[0] < values[1] - 1e-3 < most:
        node.fail(f"give the low end and then the high end, within {rule}")
    return [round(value, 9) for value in values]


def _grid(root: Node) -> Grid:
    pressures, temperatures = [0.4, 8.0], [473.15, 1373.15]
    if (given := root.find("pressure_range")) is not None:
        values = [item.pressure() for item in given.items()]
        pressures = _ends(given, values, 1e-4, 30, "1 bar to 30 GPa")
    if (given := root.find("temperature_range")) is not None:
        values = [item.temperature() for item in given.items()]
        temperatures = _ends(given, values, 273.15, 2273.15, "0 to 2000 C")
    counts = [
        1 + math.ceil((high - low) / step - 1e-6)
        for (low, high), step in ((pressures, 0.2), (temperatures, 20))
    ]
    if (given := root.find("nodes")) is not None:
        counts = [item.whole_number(2, 1000) for item in given.items()]
        if len(counts) != 2 or math.prod(counts) > _MOST_NODES:
            given.fail(
                f"give the nodes in pressure and in temperature, as in [39, 46], and at most "
                f"{_MOST_NODES} in all"
            )
    return Grid(
        Axis(pressures[0], pressures[1], counts[0]),
        Axis(temperatures[0], temperatures[1], counts[1]),
    )
