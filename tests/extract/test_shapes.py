"""Sections of a sphere, rough tops, and holes among points."""

import re
from functools import partial

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d

import slabflux
from slabflux._extract.frame import Flat
from slabflux._extract.shape import Shape
from slabflux._extract.top import read_top
from slabflux._extract.units import Units

USUAL = (
    "field.csv",
    "--top=top.csv",
    "--speed=5cm/yr",
    "--units=km,C",
    "-o",
    "case.yaml",
    "--force",
)


@pytest.mark.parametrize(("turn", "way"), [(0, 1), (90, -1), (178, 1)])
def test_a_spiral_in_a_sphere_has_one_dip(extract, table, celsius_in, turn, way):
    radius, dip = 6371, np.radians(30)

    def geocentric(angle, depth):
        angle = np.radians(turn) + way * angle
        return (radius - depth) * np.sin(angle), (radius - depth) * np.cos(angle)

    def top_depth(angle):
        return radius - (radius - 5) * np.exp(-angle * np.tan(dip))

    angle, depth = np.meshgrid(np.arange(-30, 400, 2.5) / radius, np.arange(0, 240, 2.5))
    table("field.csv", "x,y,T", *geocentric(angle, depth), 30 + depth + radius * angle)
    along = np.linspace(0, 370 / radius, 40)
    table("top.csv", "x,y", *geocentric(along, top_depth(along)))
    assert "--radius" in extract(*USUAL, status=2).err
    assert "warning" not in extract(*USUAL, "--radius=6371km").err
    assert slabflux.run("case.yaml").slab_dip.values == pytest.approx(30, abs=0.05)
    at = 300 / radius
    wanted = (
        30
        + top_depth(at)
        + 9 * np.cos(dip)
        + 300
        - 9 * np.sin(dip) * radius / (radius - top_depth(at))
    )
    assert celsius_in("case.yaml", top_depth(at), 9) == pytest.approx(wanted, abs=0.25)


def test_a_flat_box_is_not_taken_for_a_sphere(extract, table, paths):
    x, depth = np.meshgrid(np.arange(-20, 130, 2.5), np.arange(0, 130, 2.5))
    table("field.csv", "x,y,T", x, 6371 - depth, 5 * depth)
    table("top.csv", "x,y", [0, 100], [6366, 6266])
    extract(*USUAL, "--sea-level=6371km")
    assert np.interp(100, *paths()[0].T) == pytest.approx(500, abs=0.25)
    both = extract(*USUAL, "--sea-level=6371km", "--radius=6371km", status=2)
    assert "leave out --sea-level" in both.err


@pytest.fixture
def field(model, table):
    x, depth = model.grid(2)
    table("field.csv", "x,y,T", x, -depth, model.field(x, depth))


@pytest.mark.parametrize(("count", "pixel"), [(40, 0), (400, 0), (3000, 0), (3000, 2)])
def test_a_rough_top_keeps_its_dip(extract, field, model, table, count, pixel):
    top = np.array(model.top(np.linspace(model.first_dip, np.radians(68), count)))
    noise = np.random.default_rng(count).normal(0, 0.5, top.shape)
    x, depth = (top / pixel).round() * pixel if pixel else top + noise
    table("top.csv", "x,y", x, -depth)
    printed = extract(*USUAL).err
    assert "warning" not in printed
    scatter = float(printed.split("scatter by ")[1].split()[0])
    centre = np.add(model.top(0), (0, model.radius))
    off = np.hypot(*(np.unique([x, depth], axis=1).T - centre).T) - model.radius
    assert scatter == pytest.approx(np.sqrt(np.mean(off**2)), rel=0.1)
    run = slabflux.run("case.yaml")
    dips = np.arccos(np.cos(model.first_dip) - (run.slab_depth.values - 5) / model.radius)
    assert run.slab_dip.values == pytest.approx(np.degrees(dips), abs=2.5)


def dip_misses(folder, dips, count, noise):
    """In degrees, for a top with the given dip at each km, and `noise(count)` km of scatter."""
    along = np.arange(0, len(dips) - 0.99, 0.1)
    angles = np.radians(np.interp(along, np.arange(len(dips)), dips))
    exact = 0.1 * np.cumsum([np.cos(angles), np.sin(angles)], axis=1)
    x, depth = (np.interp(np.linspace(0, along[-1], count), along, own) for own in exact)
    np.savetxt(file := folder / "top.txt", np.column_stack([x, noise(count) - 5 - depth]))
    top = read_top(file, Units.parse("km,C"), Flat(0, -1), None)
    shape = Shape.of(top, top.along[-1])
    places = np.linspace(0.1, 0.95, 500) * shape.along[-1]
    wanted = np.interp(places / 1e3, along, angles)
    return top, np.degrees(np.arccos(shape.at(places)[1]) - wanted), places


BENDS = {
    "arc, then straight": np.minimum(15 + 0.4 * np.arange(300), 70),
    "upright": np.minimum(20 + 0.5 * np.arange(280), 90),
    "flat": np.interp(np.arange(700), [0, 140, 210, 420, 525, 700], [10, 30, 1, 1, 35, 45]),
}


def wobbly(width, count):
    """0.5 km of scatter that is shared over `width` points, as a hand's is."""
    errors = gaussian_filter1d(np.random.default_rng(0).normal(size=count), 0.1 + width)
    return 0.5 * errors / errors.std()


@pytest.mark.parametrize("bend", BENDS)
@pytest.mark.parametrize("wobble_km", [0, 1])
def test_scatter_moves_the_dip_little_where_the_bend_changes(tmp_path, bend, wobble_km):
    noise = partial(wobbly, wobble_km * 1000 / len(BENDS[bend]))
    assert abs(dip_misses(tmp_path, BENDS[bend], 1000, noise)[1]).max() < 2.5


@pytest.mark.parametrize("dips", [np.full(400, 35), np.linspace(10, 70, 400)])
def test_a_wobble_over_2_km_is_not_taken_for_the_shape(tmp_path, dips):
    noise = partial(wobbly, 2 * 1000 / len(dips))
    assert abs(dip_misses(tmp_path, dips, 1000, noise)[1]).max() < 2.5


@pytest.mark.parametrize("bend", BENDS)
def test_an_exact_top_is_left_as_it_is(tmp_path, bend):
    assert dip_misses(tmp_path, BENDS[bend], 20, np.zeros)[0].scatter == 0
    assert abs(dip_misses(tmp_path, BENDS[bend], 400, np.zeros)[1]).max() < 1


def test_few_points_in_a_bend_are_smoothed_and_their_error_is_as_stated(tmp_path):
    rng, ratios = np.random.default_rng(0), []
    for _ in range(20):  # the bend is so tight that the scatter seldom turns it around
        top, misses, places = dip_misses(
            tmp_path, np.linspace(5, 85, 400), 20, partial(rng.normal, 0, 0.5)
        )
        ratios += [*misses / np.degrees(np.interp(places, top.along, top.dip_error))]
    assert 0.5 < np.sqrt(np.mean(np.square(ratios))) < 1.5


def test_a_dip_that_the_points_leave_in_doubt_gets_a_warning(extract, field, model, table):
    x, depth = model.top(np.linspace(model.first_dip, np.radians(30), 12))
    table("top.csv", "x,y", x, 0.7 * (-1) ** np.arange(12) - depth)
    assert re.search("warning: .* dip uncertain by .* give more points", extract(*USUAL).err)


def test_corners_are_no_scatter(extract, field, table):
    x = np.linspace(100, 320, 23)
    table("top.csv", "x,y", x, np.interp(x, [100, 160, 220, 320], [-5, -40, -50, -150]).round(2))
    assert "scatter" not in extract(*USUAL).err


def test_two_ends_picked_many_times_give_the_line_between_them(tmp_path):
    picks = np.repeat([[0, -5], [200, -205]], 20, axis=0)
    picks = picks + np.random.default_rng(0).normal(0, 0.1, picks.shape)
    np.savetxt(file := tmp_path / "top.txt", picks)
    top = read_top(file, Units.parse("km,C"), Flat(0, -1), None)
    shape = Shape.of(top, top.along[-1])
    assert shape.at(shape.along[[20]])[1] == pytest.approx(np.sqrt(0.5), abs=0.01)


def test_a_case_that_cannot_run_is_not_written(extract, field, model, table, tmp_path):
    x, depth = model.grid(2)
    table("field.csv", "x,y,T", x, -depth, 3.5 * model.field(x, depth))
    table("top.csv", "x,y", model.top()[0], -model.top()[1])
    assert "cannot run, so none is written" in extract(*USUAL, status=2).err
    assert not list(tmp_path.glob("case.*"))


def test_a_hole_that_spares_the_top_is_placed(extract, model, table):
    x, depth = model.grid(2)
    dip = np.radians(50)
    top_x, top_depth = model.top(dip)
    kept = np.hypot(x - top_x + 8 * np.sin(dip), depth - top_depth - 8 * np.cos(dip)) > 5
    table("field.csv", "x,y,T", x[kept], -depth[kept], model.field(x, depth)[kept])
    table("top.csv", "x,y", model.top()[0], -model.top()[1])
    assert "has a hole 7 to 10 km below the top, where the top is 10" in extract(*USUAL).err


def test_the_rim_of_a_wide_hole_is_no_better(extract, model, table):
    x, depth = model.grid(1)
    below = model.radius - np.hypot(*(np.array([x, depth]).T - model.top(0) - (0, model.radius)).T)
    kept = (below < 10.5) | (abs(depth - 110) > 40)
    table("field.csv", "x,y,T", x[kept], -depth[kept], model.field(x, depth)[kept])
    table("top.csv", "x,y", model.top()[0], -model.top()[1])
    assert "has a hole 12 km below the top" in extract(*USUAL).err


def test_zeros_for_a_gap_get_a_warning(extract, model, table):
    x, depth = model.grid(2)
    table("field.csv", "x,y,T", x, -depth, model.field(x, depth) * (abs(depth - 110) > 5))
    table("top.csv", "x,y", model.top()[0], -model.top()[1])
    assert "warning: the field cools by" in extract(*USUAL).err


@pytest.mark.parametrize("kink", [0, 100])
def test_a_ripple_from_the_grid_is_noted(extract, table, kink):
    """The gradient changes by `kink` K/km at the top."""
    x, depth = np.meshgrid(np.arange(-20, 130, 2.0), np.arange(0, 110, 2.0))
    below = depth - 6 - 0.6 * x
    table("field.csv", "x,y,T", x, -depth, 5 * depth - kink * below.clip(-2.4, 0))
    table("top.csv", "x,y", [0, 110], [-6, -72])
    found = re.findall(r"note: .* ripples by up to (\d+) K", extract(*USUAL).err)
    # Linear interpolation over h misses a kink by a quarter of kink * h, and h is up to 3.2 km.
    assert [kink / 4 < int(size) <= 3.2 * kink / 4 for size in found] == [True] * bool(kink)


def test_two_time_steps_that_differ_in_the_slab_alone_are_refused(extract, model, table):
    x, depth = model.grid(2)
    radius = np.hypot(*(np.array([x, depth]).T - model.top(0) - (0, model.radius)).T)
    steps = model.field(x, depth) + np.multiply.outer([0, 90], abs(model.radius - 6 - radius) < 8)
    table("field.csv", "x,y,T", [x, x], [-depth, -depth], steps)
    table("top.csv", "x,y", model.top()[0], -model.top()[1])
    assert "save one time step" in extract(*USUAL, status=2).err


@pytest.mark.parametrize(
    ("rows", "y", "words"),
    [(slice(30, None), -999, "lacks a coordinate"), (31, -444, "from those before and after it")],
)
def test_a_faulty_point_does_not_end_the_top(extract, field, model, table, rows, y, words):
    x, depth = model.top()
    depth[rows] = -y
    table("top.csv", "x,y", x, -depth)
    assert words in extract(*USUAL, "--end-depth=140km", status=2).err


def test_a_top_may_pass_through_minus_999(extract, table):
    x, depth = np.meshgrid(np.arange(-1030, -900, 2.5), np.arange(0, 100, 2.5))
    table("field.csv", "x,y,T", x, -depth, 6 * depth)
    table("top.csv", "x,y", np.arange(-1009, -938, 10), -np.arange(5, 76, 10))
    assert "warning" not in extract(*USUAL).err


def test_a_flat_cloud_that_looks_like_a_sphere_can_be_declared(extract, table, paths):
    x, depth = np.random.default_rng(0).uniform((-20, 0), (100, 100), (8000, 2)).T
    table("field.csv", "x,y,T", x, 6371 - depth, 6 * depth)
    table("top.csv", "x,y", [0, 74], [6365, 6291])
    assert "--radius none" in extract(*USUAL, "--sea-level=6371km", status=2).err
    extract(*USUAL, "--sea-level=6371km", "--radius=none")
    assert np.interp(50, *paths()[0].T) == pytest.approx(300, abs=0.25)


@pytest.mark.parametrize("turn", [0, 0.35])
def test_scattered_points_in_a_narrow_section_of_a_sphere(extract, table, turn):
    across, depth = np.random.default_rng(0).uniform((-20, 0), (100, 100), (8000, 2)).T
    along = np.linspace(0, 74, 20)
    for name, x, z, *more in [("field", across, depth, 6 * depth), ("top", along, along + 6)]:
        places = (6371 - z) * np.sin(turn + x / 6371), (6371 - z) * np.cos(turn + x / 6371)
        table(f"{name}.csv", "", *places, *more)
    as_flat = extract(*USUAL, f"--sea-level={6371 * np.cos(turn)}km", status=2)
    assert "looks like a section of a sphere" in as_flat.err
    assert "warning" not in extract(*USUAL, "--radius=6371km").err  # chance gaps are no holes


@pytest.mark.parametrize("cell", ["about 100", "#DIV/0!", "NA"])
def test_a_faulty_first_row_is_not_lost_in_silence(extract, field, tmp_path, cell):
    (tmp_path / "top.csv").write_text(f"x,y\n{cell},-5\n102,-6\n200,-50\n300,-150\n")
    assert "top.csv:2: this line is not two numbers" in extract(*USUAL).err
