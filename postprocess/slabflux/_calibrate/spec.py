"""Reads the spec of a calibration (docs/calibration.md)."""

from dataclasses import dataclass, replace
from pathlib import Path

from slabflux import _core
from slabflux._calibrate.tables import LEAST_NODES, VOLATILES, Bulk, Table, file_names, read_table
from slabflux._core import Node

FORMAT_VERSION = 1
METHODS = ["direct", "paper"]
FORMS = ["auto", "paper", "steps"]

_KEYS = [
    *("format_version", "name", "source", "bulk", "pressure_range", "wet_solidus"),
    *("method", "form", "steps", "orders", "feedback", "tables"),
]
_FITS = {
    "h2o": ["saturation", "enthalpy", "onset", "margules", "content", "midpoint", "width"],
    "co2": ["saturation", "enthalpy", "onset", "margules", "buffering"],
}


@dataclass(frozen=True)
class Spec:
    blank: _core.Rock  # all of the rock but its fits
    tables: list[Table]
    files: list[Path]
    method: str
    form: str
    steps: int
    orders: dict[str, int]  # under names such as h2o.onset
    feedback: float | None  # if it is not to be fitted
    tables_node: Node  # for errors about the tables as a whole

    @property
    def fitted(self) -> list[Table]:
        return [table for table in self.tables if table.fitted]

    def holds(self, volatile: int) -> bool:
        return any(table.solid[volatile].max() > 0 for table in self.fitted)


def read_spec(path: Path, method: str | None = None) -> Spec:
    """`method` overrides the spec's own."""
    root = _core.read_yaml(str(path))
    version = root.find("format_version")
    if version is not None and version.whole_number(1, 10**6) > FORMAT_VERSION:
        version.fail(f"this slabflux reads format_version {FORMAT_VERSION}; upgrade it")
    root.check_keys(_KEYS)
    own_method = _choice(root, "method", METHODS)
    if own_method == "paper":
        for key in ("form", "steps", "feedback"):
            if (given := root.find(key)) is not None:
                given.fail(f"{key} is for the method direct; remove it, or change the method")
    method = method or own_method
    form = _choice(root, "form", FORMS)
    steps = 4 if (given := root.find("steps")) is None else given.whole_number(1, 8)
    orders = _orders(root.find("orders"))
    feedback = None if (given := root.find("feedback")) is None else _share(given)

    entries = root.require("tables")
    tables = [_table(path.parent, entry) for entry in entries.items()]
    files = [path.parent / name.text() for entry in entries.items() for name in file_names(entry)]
    if not any(table.fitted for table in tables):
        entries.fail("list at least one table to fit")
    low, high = _pressure_range(root, tables)
    tables = [t.subset((t.pressure > low - 1e-9) & (t.pressure < high + 1e-9)) for t in tables]
    for table, entry in zip(tables, entries.items(), strict=True):
        if len(table.pressure) < LEAST_NODES:
            entry.fail(f"this table has under {LEAST_NODES} nodes from {low:g} to {high:g} GPa")

    name, source = root.find("name"), root.find("source")
    made = f"slabflux-calibrate, method {method}"
    blank = _core.blank_rock(
        path.stem if name is None else name.name(),
        made if source is None else f"{source.text().strip()}; {made}",
        (low, high),
        _usual_bulk(root, tables),
        root.find("wet_solidus"),
    )
    return Spec(blank, tables, [path, *files], method, form, steps, orders, feedback, entries)


def _choice(mapping: Node, key: str, words: list[str]) -> str:
    given = mapping.find(key)
    return words[0 if given is None else given.choice(words)]


def _share(node: Node) -> float:
    if not 0 <= node.number() <= 1:
        node.fail("this must be from 0 to 1")
    return node.number()


def read_bulk(mapping: Node) -> Bulk:
    h2o, co2 = (0.0 if (n := mapping.find(key)) is None else n.content() for key in VOLATILES)
    if min(h2o, co2) < 0 or h2o + co2 >= 1:
        mapping.fail("h2o and co2 must each be 0 or more, and together under 100 wt%")
    return h2o, co2


def _table(folder: Path, entry: Node) -> Table:
    entry.check_keys(["file", "h2o", "co2", "saturated", "fit", "columns", "where", "matrix"])
    bulk = read_bulk(entry)
    given = entry.find("saturated")
    saturated = None if given is None else given.choice(list(VOLATILES))
    if (saturated is None) == (max(bulk) == 0):
        entry.fail(
            "give either the table's bulk, as in `h2o: 2.58 wt%, co2: 2.84 wt%`, or the one "
            "volatile that is in excess, as in `saturated: h2o`"
        )
    fit = entry.find("fit")
    table = read_table(folder, entry, bulk, saturated)
    return replace(table, fitted=fit is None or fit.boolean())


def _orders(node: Node | None) -> dict[str, int]:
    if node is None:
        return {}
    node.check_keys(list(_FITS))
    orders = {}
    for volatile, names in _FITS.items():
        if (section := node.find(volatile)) is None:
            continue
        section.check_keys(names)
        for name in names:
            if (given := section.find(name)) is not None:
                orders[f"{volatile}.{name}"] = given.whole_number(0, 10)
    return orders


def _pressure_range(root: Node, tables: list[Table]) -> tuple[float, float]:
    low = round(min(float(t.pressure.min()) for t in tables if t.fitted), 9)
    high = round(max(float(t.pressure.max()) for t in tables if t.fitted), 9)
    if low == high:
        root.require("tables").fail(f"every node is at {low:g} GPa; give a range of pressures")
    given = root.find("pressure_range")
    if given is None:
        return low, high
    ends = [item.pressure() for item in given.items()]
    if len(ends) != 2 or not low - 1e-9 <= ends[0] < ends[1] <= high + 1e-9:
        given.fail(f"give two rising pressures within the tables' [{low:g} GPa, {high:g} GPa]")
    return ends[0], ends[1]


def _usual_bulk(root: Node, tables: list[Table]) -> Bulk:
    holds_co2 = any(table.solid[1].max() > 0 for table in tables if table.fitted)
    given = root.find("bulk")
    if given is None:
        h2o, co2 = next((t.bulk for t in tables if t.saturated is None), (0.0, 0.0))
        return h2o, co2 if holds_co2 else 0.0
    given.check_keys(list(VOLATILES))
    bulk = read_bulk(given)
    if bulk[1] > 0 and not holds_co2:
        given.fail("no table has CO2 in the solid, so the rock cannot hold any; remove co2")
    return bulk
