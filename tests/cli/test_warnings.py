"""Each warning comes once where it is due, and none where it is not."""

import json
import os
import re

import pytest

SEDIMENT = "layers.basalt={name: basalt, rock: sediment, thickness: 300 m, h2o: 1 wt%}"


def warnings(slabflux, case, *settings):
    options = [f"--set={setting}" for setting in settings]
    return json.loads(slabflux("run", case, "--json", *options).stdout)["warnings"]


def test_an_ordinary_case_has_none(slabflux, case):
    assert warnings(slabflux, case) == []


@pytest.mark.parametrize(
    ("mark", "settings"),
    [
        (
            "and below it",
            ["slab.start_depth=5km", "temperature.paths.0.points.0=[5 km, 500 C]"],
        ),
        ("wet solidus", [SEDIMENT, "temperature.paths.0.points.1=[110 km, 1100 C]"]),
        ("porosity is above 0.2", ["flow.model=closed", "layers.mantle.h2o=20wt%"]),
        ("this steep", ["slab.dip=90deg"]),
        ("zone tonga", ["slab.zone=tonga", "slab.age=40Myr"]),
        ("colder than any slab", ["temperature.paths.0.points=[[40 km, 5 C], [400 km, 90 C]]"]),
        ("from the start", ["temperature.paths.0.points.0=[40 km, 750 C]"]),
    ],
)
def test_one_warning_of_its_kind(slabflux, case, mark, settings):
    assert sum(mark in warning for warning in warnings(slabflux, case, *settings)) == 1


def zone_warnings(slabflux, *settings):
    return warnings(slabflux, "--zone=tonga", "numerics.cell_size=200m", *settings)


def test_a_range_is_silent_where_nothing_is_released_beyond_it(slabflux, case):
    cold = ["slab.start_depth=5km", "temperature.paths.0.points.0=[5 km, 5 C]"]
    assert warnings(slabflux, case, *cold) == []


def test_the_deep_end_says_how_much_was_released_beyond_it(slabflux):
    (warning,) = zone_warnings(slabflux, "slab.end_depth=300km")
    assert re.search(r"0.4 to 8 GPa\), and above it.* released \d+.\d% of the H2O", warning)


def test_a_table_warns_when_it_is_too_hot(slabflux, case):
    hot = (
        "equilibrium.rocks=perplex2026",
        "temperature.paths.0.points=[[40 km, 1150 C], [110 km, 1200 C]]",
    )
    assert sum("temperature is outside" in text for text in warnings(slabflux, case, *hot)) == 1


@pytest.mark.parametrize(
    ("options", "mark"),
    [
        ("-ts_atol 0", "turns error control off"),
        ("-ts_adapt_dt_max 1e6", "numerics.max_step"),
        ("-ts_atoll 1e-5", "did not use '-ts_atoll'"),
    ],
)
def test_petsc_options_that_do_not_do_what_they_seem_to(slabflux, case, options, mark):
    (case.parent / "b.yaml").write_text(f"case: {case.name}")
    environment = os.environ | {"PETSC_OPTIONS": options}
    step = "--set=numerics.max_step=1kyr"
    assert mark in slabflux("batch", "b.yaml", "-o", "out", step, env=environment).stderr
    done = slabflux("run", case, step, "--json", env=environment)
    assert mark in done.stderr
    assert json.loads(done.stdout)["steps"] >= 2000
