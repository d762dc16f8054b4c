"""Computes the nodes of a table that its journal lacks."""

import random
import sys

import numpy as np
from numpy.typing import NDArray

from slabflux._console import CommandError
from slabflux._tabulate.grid import Grid
from slabflux._tabulate.journal import Journal
from slabflux._tabulate.levels import choose_levels
from slabflux._tabulate.lines import node_lines
from slabflux._tabulate.meemum import Meemum
from slabflux._tabulate.minerals import MINERALS
from slabflux._tabulate.progress import Progress
from slabflux._tabulate.team import Team

_MOST_FAILED = 0.25  # of the nodes


def _give_up(what: str) -> CommandError:
    return CommandError(
        f"MEEMUM failed at {what}; narrow the ranges, or try the problem in MEEMUM by hand. What "
        "is done is kept, and the same command goes on from there"
    )


def compute(
    team: Team, grid: Grid, usual_co2: float, journal: Journal
) -> tuple[list[float], NDArray[np.float64]]:
    """The levels, and Report.line by pressure, temperature and line. A failed node is NaN."""
    if "levels" not in journal.entries:
        print("choosing the levels of CO2", file=sys.stderr, flush=True)
        chosen = choose_levels(team, grid, usual_co2)
        if chosen is None:
            raise _give_up("every node that was tried")
        journal.add("levels", chosen)
    levels: list[float] = journal.entries["levels"]
    nodes = grid.nodes
    missing = [i for i in range(len(nodes)) if str(i) not in journal.entries]
    if len(missing) < len(nodes):
        done = len(nodes) - len(missing)
        print(f"resuming, with {done} of {len(nodes)} nodes done", file=sys.stderr, flush=True)
    random.Random(0).shuffle(missing)  # nodes differ in cost, so this steadies the time left

    def work(meemum: Meemum, index: int) -> list[list[float]] | None:
        lines = node_lines(meemum, nodes[index], levels)
        return [[round(value, 6) for value in line.line] for line in lines] if lines else None

    progress = Progress(len(nodes) - len(missing), len(nodes))
    failed = 0
    for index, lines in zip(missing, team.map(work, missing), strict=True):
        if lines:
            journal.add(str(index), lines)
        elif (failed := failed + 1) > _MOST_FAILED * len(nodes):
            raise _give_up(f"over {_MOST_FAILED:.0%} of the nodes")
        progress.advance()

    values = np.full((len(nodes), len(levels) + 3, 4 + len(MINERALS)), np.nan)
    for index in range(len(nodes)):
        values[index] = journal.entries.get(str(index), np.nan)
    return levels, values.reshape(grid.pressure.count, grid.temperature.count, *values.shape[1:])
