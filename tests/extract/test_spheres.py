"""Sections of a sphere, and flat fields that look like them."""

import numpy as np
import pytest

import slabflux


@pytest.mark.parametrize(("turn", "way"), [(0, 1), (90, -1), (178, 1)])
def test_a_spiral_in_a_sphere_has_one_dip(extract_tables, table, celsius_in, turn, way):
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
    assert "--radius" in extract_tables(status=2).err
    assert "warning" not in extract_tables("--radius=6371km").err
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


def test_a_flat_box_is_not_taken_for_a_sphere(extract_tables, table, paths):
    x, depth = np.meshgrid(np.arange(-20, 130, 2.5), np.arange(0, 130, 2.5))
    table("field.csv", "x,y,T", x, 6371 - depth, 5 * depth)
    table("top.csv", "x,y", [0, 100], [6366, 6266])
    extract_tables("--sea-level=6371km")
    assert np.interp(100, *paths()[0].T) == pytest.approx(500, abs=0.25)
    both = extract_tables("--sea-level=6371km", "--radius=6371km", status=2)
    assert "leave out --sea-level" in both.err


def test_a_flat_cloud_that_looks_like_a_sphere_can_be_declared(extract_tables, table, paths):
    x, depth = np.random.default_rng(0).uniform((-20, 0), (100, 100), (8000, 2)).T
    table("field.csv", "x,y,T", x, 6371 - depth, 6 * depth)
    table("top.csv", "x,y", [0, 74], [6365, 6291])
    assert "--radius none" in extract_tables("--sea-level=6371km", status=2).err
    extract_tables("--sea-level=6371km", "--radius=none")
    assert np.interp(50, *paths()[0].T) == pytest.approx(300, abs=0.25)


@pytest.mark.parametrize("turn", [0, 0.35])
def test_scattered_points_in_a_narrow_section_of_a_sphere(extract_tables, table, turn):
    across, depth = np.random.default_rng(0).uniform((-20, 0), (100, 100), (8000, 2)).T
    along = np.linspace(0, 74, 20)
    for name, x, z, *more in [("field", across, depth, 6 * depth), ("top", along, along + 6)]:
        places = (6371 - z) * np.sin(turn + x / 6371), (6371 - z) * np.cos(turn + x / 6371)
        table(f"{name}.csv", "", *places, *more)
    as_flat = extract_tables(f"--sea-level={6371 * np.cos(turn)}km", status=2)
    assert "looks like a section of a sphere" in as_flat.err
    assert "warning" not in extract_tables("--radius=6371km").err  # chance gaps are no holes
