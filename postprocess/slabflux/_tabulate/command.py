"""The command line of slabflux-tabulate."""

import argparse
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import numpy as np

from slabflux import _core
from slabflux._console import Parser, exit_status, printable, show_warning
from slabflux._files import check_target, staged
from slabflux._tabulate import packing, trial
from slabflux._tabulate.compute import compute
from slabflux._tabulate.installation import find_installation
from slabflux._tabulate.journal import Journal, fingerprint
from slabflux._tabulate.own_problem import own_problem
from slabflux._tabulate.problem import OXIDES, Problem, oxide_problem
from slabflux._tabulate.progress import duration
from slabflux._tabulate.spec import Spec, read_spec
from slabflux._tabulate.team import Team

_MOST_JOBS = 512

_EPILOG = """\
a spec gives the rock's oxides, or `problem: my_rock.dat` (docs/table-rocks.md):
  name: my-andesite
  oxides: {SiO2: 60 wt%, TiO2: 0.7 wt%, Al2O3: 17 wt%, FeO: 6 wt%, MgO: 3 wt%,
           CaO: 7 wt%, Na2O: 3.5 wt%, K2O: 1.5 wt%}
  bulk: {h2o: 2 wt%, co2: 0.5 wt%}

example, which goes on where it stopped if it is run again:
  slabflux-tabulate andesite.yaml -o my-andesite.yaml --perplex ~/Perple_X"""


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = Parser(
        prog="slabflux-tabulate",
        description="Makes a rock from its oxides, as a table of Perple_X's equilibria.",
        epilog=_EPILOG,
    )
    add = parser.add_argument
    add("spec", type=Path, metavar="SPEC.yaml", help="the rock's oxides, or its problem file")
    add("-o", "--output", type=Path, metavar="ROCK.yaml", required=True, help="the rock to write")
    add(
        "--perplex",
        type=Path,
        metavar="DIR",
        help="the folder with meemum and its data files; by default meemum is found on the path",
    )
    add("--jobs", type=int, default=_cores(), metavar="N", help="MEEMUMs at once; one a core")
    add(
        "--timeout",
        type=float,
        default=10,
        metavar="SECONDS",
        help="after which a MEEMUM that is silent at a point counts as hung; 10 by default",
    )
    add("--force", action="store_true", help="replace files that exist")
    add("--version", action="version", version=f"slabflux-tabulate {_core.version}")
    options = parser.parse_args(arguments)
    if options.output.suffix.lower() not in (".yaml", ".yml"):
        parser.error(f"{options.output}: the name of a rock file must end in .yaml")
    if not 1 <= options.jobs <= _MOST_JOBS:
        parser.error(f"--jobs must be from 1 to {_MOST_JOBS}")
    if not 0 < options.timeout <= 1e6:
        parser.error("--timeout must be a positive number of seconds")
    return options


def _tabulate(spec: Spec, problem: Problem, team: Team, journal: Journal) -> tuple[str, str]:
    """The text of the rock file, and a line about it."""
    h2o, co2 = spec.bulk or (0, 0)
    levels, values = compute(team, spec.grid, 100 * co2 / (1 - h2o - co2), journal)
    nodes, gaps = len(spec.grid.nodes), int(np.isnan(values[..., 0, 0]).sum())
    setup = {
        "version": team.first.version,
        **problem.setup,
        "co2_levels": f"{' '.join(f'{level:g}' for level in levels)} g per 100 g",
        "nodes": f"{nodes}, of which {gaps} were filled from their neighbours",
    }
    spelt = {name.upper(): name for name in OXIDES}
    oxides = spec.oxides or {spelt.get(k, k): round(v, 3) for k, v in team.first.oxides.items()}
    text = packing.header_yaml(spec, oxides, setup)
    text += packing.table_yaml(spec.grid, packing.filled(values))
    return text, (
        f"{spec.name}: {nodes} nodes of {len(levels) + 2} tie lines; {gaps} nodes filled from "
        "their neighbours"
    )


def _run(options: argparse.Namespace) -> None:
    started = time.monotonic()
    spec = read_spec(options.spec)
    picture = options.output.with_suffix(".png")
    for target in (options.output, picture):
        check_target(target, [options.spec], options.force)
    perplex = find_installation(options.perplex)
    if spec.problem is None:
        problem = oxide_problem(spec.oxides, perplex)
    else:
        problem = own_problem(options.spec.parent / spec.problem.text(), spec.problem, perplex)

    saved = options.output.with_name(f"{options.output.name}.progress")
    with Team(perplex.meemum, problem, options.jobs, options.timeout) as team:
        team.open()
        identity = fingerprint(problem, spec.grid, team.first.version)
        with closing(Journal(saved, identity, options.force)) as journal:
            text, about = _tabulate(spec, problem, team, journal)
        rock = _core.parse_rock(text, str(options.output))
        print("testing and drawing the table", file=sys.stderr, flush=True)
        comparisons = trial.try_table(team, spec, rock)

    from slabflux._tabulate import figure  # Matplotlib is slow to load

    with staged(picture) as drawn, staged(options.output) as written:
        figure.draw(rock, spec.grid, comparisons, drawn)
        written.write_text(text, "utf-8")
    saved.unlink()
    print(f"{printable(about)}\n\n{trial.as_text(comparisons)}\n")
    taken = duration(time.monotonic() - started)
    print(f"Wrote {printable(options.output)} and {printable(picture)}, in {taken}")


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 on success, 2 for bad input and 1 for any other failure."""
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that each MEEMUM is ended
    with warnings.catch_warnings():
        warnings.showwarning = show_warning
        return exit_status(lambda: _run(_parse(arguments)))
