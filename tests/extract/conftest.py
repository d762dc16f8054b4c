"""Thermal models of our own, whose temperatures have a closed form."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from scipy.special import erf

import slabflux
from slabflux import _core, _extract


@dataclass
class Model:
    """A top that bends along a circle, from a trench at x = 100 km. Lengths are in km."""

    radius: float = 300
    first_dip: float = np.radians(10)

    def top(self, dips=None):
        dips = np.linspace(self.first_dip, np.radians(70), 120) if dips is None else dips
        x = 100 + self.radius * (np.sin(dips) - np.sin(self.first_dip))
        return x, 5 + self.radius * (np.cos(self.first_dip) - np.cos(dips))

    @staticmethod
    def celsius(top_depth, below):
        at_top = 3 * (top_depth - 5) + 300 * (1 + np.tanh((top_depth - 80) / 8)) / 2
        inside = at_top * np.exp(-np.abs(below) / 8) + 1000 * erf(np.abs(below) / 30)
        return np.clip(inside, 0, 1400)

    def field(self, x, depth):
        right = x - 100 + self.radius * np.sin(self.first_dip)
        up = 5 + self.radius * np.cos(self.first_dip) - depth
        return self.celsius(self.top(np.arctan2(right, up))[1], self.radius - np.hypot(right, up))

    @staticmethod
    def grid(step=1.0):
        return np.meshgrid(np.arange(60, 360, step), np.arange(0, 215, step))


@pytest.fixture
def model():
    return Model()


@pytest.fixture
def extract(in_process, skip_drawing):
    skip_drawing(_extract)
    return in_process(_extract.main)


@pytest.fixture
def extract_field(extract):
    """Makes case.yaml from top.csv and a field that is given in km and C."""
    files = "--top=top.csv", "-o", "case.yaml", "--force"
    return partial(extract, *files, "--speed=5cm/yr", "--units=km,C")


@pytest.fixture
def extract_tables(extract_field):
    return partial(extract_field, "field.csv")


@pytest.fixture
def table(tmp_path):
    def write(name, header, *columns, delimiter=","):
        rows = np.column_stack([np.ravel(column) for column in columns])
        np.savetxt(tmp_path / name, rows, "%.9g", delimiter, header=header, comments="")
        return name

    return write


@pytest.fixture
def field(model, table):
    x, depth = model.grid(2)
    table("field.csv", "x,y,T", x, -depth, model.field(x, depth))


@pytest.fixture
def paths(tmp_path):
    """Reads case.yaml: for each level in km, rows of its depth in km and its temperature in C."""

    def call():
        levels = _core.read_yaml(str(tmp_path / "case.yaml")).require("temperature")
        return {
            number(path.require("below_top")): np.array(
                [list(map(number, point.items())) for point in path.require("points").items()]
            )
            for path in levels.require("paths").items()
        }

    def number(node):
        return float(node.text().split()[0])

    return call


@pytest.fixture
def report(root):
    """The folder of a reported input. The large ones are in ../shared only."""

    def find(name):
        for folder in (Path(__file__).parent / "reports", root.parent / "shared/cases/reports"):
            if (folder / name).is_dir():
                return folder / name
        pytest.skip("needs the reported inputs in ../shared")

    return find


@pytest.fixture
def celsius_in():
    """A case's temperatures in a run, at depths of the top and distances below it, in km."""

    def call(case, top_depth, below):
        run = slabflux.run(case, set={"output.snapshots": 401})
        axes = run.slab_depth.values, run.below_top.values / 1e3
        between = RegularGridInterpolator(axes, run.temperature.values, "linear", False, None)
        return between((top_depth, below)) - 273.15

    return call


@pytest.fixture
def miss(model, celsius_in):
    """The RMS of a case's temperatures less the model's."""

    def call(case):
        places = np.meshgrid(np.arange(20, 180, 5), [0.5, 2, 4.5, 7, 9])
        return np.sqrt(np.mean((celsius_in(case, *places) - model.celsius(*places)) ** 2))

    return call
