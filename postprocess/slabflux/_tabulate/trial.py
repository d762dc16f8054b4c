"""Tests a finished table against MEEMUM, at random points that are not its nodes."""

from dataclasses import dataclass

import numpy as np

from slabflux._core import Rock
from slabflux._equilibrium import Array, solve
from slabflux._tabulate.spec import Spec
from slabflux._tabulate.team import Team

_POINTS = 200


@dataclass(frozen=True)
class Comparison:
    name: str
    unit: str
    table: Array
    perplex: Array

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean((self.table - self.perplex) ** 2)))

    @property
    def largest(self) -> float:
        return float(abs(self.table - self.perplex).max())


def try_table(team: Team, spec: Spec, rock: Rock) -> list[Comparison]:
    """Contents run from none to well above the rock's usual ones."""
    random = np.random.default_rng(2026)
    nodes = [spec.grid.within(*shares) for shares in random.random((_POINTS, 2)).tolist()]
    usual = np.array([rock.usual_h2o, rock.usual_co2])
    most = np.maximum(1.3 * 100 * usual / (1 - usual.sum()), 8)
    points = np.column_stack([nodes, most * random.random((_POINTS, 2))])
    reports = list(team.map(lambda meemum, point: meemum.solve(*point), points.tolist()))
    found = [report for report in reports if report]
    if not found:
        return []
    pressure, temperature, h2o, co2 = points[[report is not None for report in reports]].T
    whole = 100 + h2o + co2
    ours = solve(rock, pressure, temperature, h2o / whole, co2 / whole)
    a, b, _, density, *minerals = np.transpose([report.line for report in found])
    wet = np.array([report.fluid > 0 for report in found])
    shares = np.array(list(ours.minerals.values()))
    comparisons = [
        Comparison("H2O in the solid", "wt%", 100 * ours.solid_h2o, 100 * a / (100 + a + b)),
        Comparison("CO2 in the solid", "wt%", 100 * ours.solid_co2, 100 * b / (100 + a + b)),
        Comparison("density, with fluid", "kg/m3", ours.solid_density[wet], density[wet]),
        Comparison(
            "minerals, with fluid",
            "wt%",
            100 * shares[:, wet].ravel(),
            100 * np.array(minerals)[:, wet].ravel(),
        ),
    ]
    return [comparison for comparison in comparisons if comparison.table.size]


def as_text(comparisons: list[Comparison]) -> str:
    if not comparisons:
        return "MEEMUM failed at every fresh point, so the table is untested"
    lines = [f"The table minus MEEMUM, at {comparisons[0].table.size} fresh random points"]
    lines.append(f"{'':30}{'RMS':>8}{'largest':>10}")
    lines += [f"{f'{c.name} ({c.unit})':30}{c.rms:8.3f}{c.largest:10.3f}" for c in comparisons]
    return "\n".join(lines)
