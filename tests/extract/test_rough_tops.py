"""Tops whose points scatter, and exact ones that must stay as they are."""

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


@pytest.mark.parametrize(("count", "pixel"), [(40, 0), (400, 0), (3000, 0), (3000, 2)])
def test_a_rough_top_keeps_its_dip(extract_tables, field, model, table, count, pixel):
    top = np.array(model.top(np.linspace(model.first_dip, np.radians(68), count)))
    noise = np.random.default_rng(count).normal(0, 0.5, top.shape)
    x, depth = (top / pixel).round() * pixel if pixel else top + noise
    table("top.csv", "x,y", x, -depth)
    printed = extract_tables().err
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


def test_a_dip_that_the_points_leave_in_doubt_gets_a_warning(extract_tables, field, model, table):
    x, depth = model.top(np.linspace(model.first_dip, np.radians(30), 12))
    table("top.csv", "x,y", x, 0.7 * (-1) ** np.arange(12) - depth)
    assert re.search("warning: .* dip uncertain by .* give more points", extract_tables().err)


def test_corners_are_no_scatter(extract_tables, field, table):
    x = np.linspace(100, 320, 23)
    table("top.csv", "x,y", x, np.interp(x, [100, 160, 220, 320], [-5, -40, -50, -150]).round(2))
    assert "scatter" not in extract_tables().err


def test_two_ends_picked_many_times_give_the_line_between_them(tmp_path):
    picks = np.repeat([[0, -5], [200, -205]], 20, axis=0)
    picks = picks + np.random.default_rng(0).normal(0, 0.1, picks.shape)
    np.savetxt(file := tmp_path / "top.txt", picks)
    top = read_top(file, Units.parse("km,C"), Flat(0, -1), None)
    shape = Shape.of(top, top.along[-1])
    assert shape.at(shape.along[[20]])[1] == pytest.approx(np.sqrt(0.5), abs=0.01)
