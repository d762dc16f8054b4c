"""Places in a mesh that have no temperature."""

import numpy as np
import pytest
from data_sets import add, celsius, filled, image, places, unstructured, write
from vtkmodules.util.numpy_support import vtk_to_numpy


@pytest.mark.parametrize("gap", [-999, -32768, 1e30, np.inf])
def test_no_data_in_cells_does_not_reach_their_neighbours(take, paths, gap):
    def field(x, y):
        return np.where(-y < x + 4, gap, celsius(x, y))

    take(write("f.vtu", filled(unstructured(), on_cells=True, field=field)))
    depth, found = paths()[0].T
    # Beyond the last centres, a cell's own value stands.
    assert found == pytest.approx(celsius(depth - 6, -depth), abs=6 * 1.25 + 0.1)


@pytest.mark.parametrize(
    ("is_hole", "words"),
    [
        (lambda below, depth: (abs(below - 8) < 2) & (abs(depth - 70) < 3), "covers only a part"),
        (lambda below, depth: abs(below - 8) < 2, "of the usual 18 levels, as the field has no"),
        (lambda below, depth: below > 8, "of the usual 18 levels, as the field"),
    ],
)
def test_a_hole_in_a_mesh_is_placed(take, is_hole, words):
    def field(x, y):
        return np.where(is_hole((-y - 6 - x) / np.sqrt(2), -y), np.nan, celsius(x, y))

    printed = take(write("f.vti", filled(image(), field=field)))
    assert words in printed
    assert "km below the top" in printed


def test_what_resampling_left_empty_is_no_temperature(take):
    grid = filled(image())
    outside = places(grid)[1] < -60
    vtk_to_numpy(grid.GetPointData().GetArray("T"))[outside] = 0
    add(grid.GetPointData(), "vtkValidPointMask", (~outside).astype("i1"))
    assert "the top leaves the field" in take(write("f.vti", grid), status=2)
