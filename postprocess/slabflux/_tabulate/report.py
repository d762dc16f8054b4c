"""Reads what MEEMUM prints for one equilibrium."""

import math
from dataclasses import dataclass

from slabflux._tabulate.minerals import MINERALS

VOLATILES = ("H2O", "CO2")


@dataclass(frozen=True)
class Report:
    """Amounts of volatiles are grams per 100 g of volatile-free rock."""

    h2o: float  # in the solid
    co2: float
    fluid: float
    fluid_co2: float  # a mass fraction; 0 without fluid
    density: float  # of the solid
    minerals: list[float]  # mass fractions of the solid
    grams: dict[str, float]  # of each component of the whole

    @property
    def line(self) -> list[float]:
        return [self.h2o, self.co2, self.fluid_co2, self.density, *self.minerals]


def _rows(text: str, title: str, headings: int, end: int | None = None) -> list[list[str]]:
    """The words of each row of a section, which ends at a blank line or after `end` rows."""
    lines = text[text.index(title) :].split("\n")[1:]
    while not lines[0].strip():
        del lines[0]
    rows = [line.split() for line in lines[headings:]]
    return [row for row in rows if row][:end] if end else rows[: rows.index([])]


def _parse(text: str, components: list[str], groups: dict[str, int]) -> Report:
    h, c = ([name.upper() for name in components].index(name) for name in VOLATILES)
    minerals = [0.0] * len(MINERALS)
    solid_share = in_fluid = co2_in_fluid = 0.0
    for name, share, *rest in _rows(text, "Phase Compositions (weight", 1):
        contents = rest[-len(components) :]
        h2o, co2 = float(contents[h]), float(contents[c])
        if h2o + co2 > 90:  # a fluid goes by many names, and there may be two
            weight = max(float(share), 1e-3)
            in_fluid += weight * (h2o + co2)
            co2_in_fluid += weight * co2
        else:
            solid_share += float(share)
            if name in groups:
                minerals[groups[name]] += float(share)

    bulk = text[text.index("Bulk Composition:") :]
    halves = 2 if "Solid Only" in bulk else 1
    rows = _rows(bulk, "Bulk Composition:", halves, len(components))
    whole = [float(row[2]) for row in rows]
    solid = [float(row[4 * halves - 2]) for row in rows]
    per_rock = 100 / (sum(whole) - whole[h] - whole[c])

    properties = text[text.index("Molar Properties and Density:") :]
    total = properties.index("\n System - Fluid" if halves == 2 else "\n System ")
    return Report(
        h2o=max(solid[h], 0) * per_rock,
        co2=max(solid[c], 0) * per_rock,
        fluid=(whole[h] + whole[c] - solid[h] - solid[c]) * per_rock if in_fluid else 0,
        fluid_co2=min(max(co2_in_fluid / in_fluid, 0), 1) if in_fluid else 0,
        density=float(properties[total:].split("\n")[1].split()[-1]),
        minerals=[min(max(share / solid_share, 0), 1) for share in minerals],
        grams=dict(zip(components, whole, strict=True)),
    )


def read_report(text: str, components: list[str], groups: dict[str, int]) -> Report | None:
    """None if the minimization failed, or what it printed cannot be right."""
    try:
        report = _parse(text, components, groups)
    except (ValueError, IndexError, ZeroDivisionError):
        return None
    sound = all(map(math.isfinite, [*report.line, report.fluid])) and 500 < report.density < 2e4
    return report if sound and max(report.h2o, report.co2) < 1000 else None
