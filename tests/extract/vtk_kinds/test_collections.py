"""Which of the files in a .pvd count: times, parts and restarts."""

import pytest
from data_sets import (
    X,
    Y,
    add,
    celsius,
    cloud,
    filled,
    image,
    places,
    rectilinear,
    through,
    unstructured,
    write,
)
from vtkmodules import vtkFiltersCore


def collection(folder, *entries):
    rows = "".join(f'<DataSet {attributes} file="{file}"/>' for attributes, file in entries)
    text = f'<VTKFile type="Collection"><Collection>{rows}</Collection></VTKFile>'
    (folder / "f.pvd").write_text(text)
    return "f.pvd"


def test_the_last_file_with_the_temperature_counts_for_each_part(check, tmp_path):
    write("old.vti", filled(image(), field=lambda x, y: celsius(x, y) + 50))
    write("left.vtu", filled(unstructured(X[:25])))
    write("right.vtu", filled(unstructured(X[24:])))
    write("speed.vti", filled(image(), name="speed"))
    files = [(0, "old.vti"), (1, "old.vti"), (0, "left.vtu"), (1, "right.vtu"), (0, "speed.vti")]
    entries = [(f'timestep="2" part="{part}"', file) for part, file in files]
    assert "counts: left.vtu, right.vtu" in check(collection(tmp_path, *entries))
    files = [(0, "old.vti"), (1, "old.vti"), (2, "old.vti"), (0, "left.vtu"), (1, "right.vtu")]
    entries = [(f'part="{part}"', file) for part, file in files]
    assert "counts: left.vtu, right.vtu" in check(collection(tmp_path, *entries))
    entries = [("", file) for file in ("old.vti", "left.vtu", "right.vtu")]
    assert "repeats the time 0" in check(collection(tmp_path, *entries))
    assert "repeats" not in check(collection(tmp_path, *entries[1:]))


def region(is_inside):
    grid = filled(unstructured())
    add(grid.GetCellData(), "inside", 1.0 * is_inside(*places(grid, on_cells=True)[:2]))
    threshold = vtkFiltersCore.vtkThreshold()
    threshold.SetInputArrayToProcess(0, 0, 0, grid.FIELD_ASSOCIATION_CELLS, "inside")
    threshold.SetLowerThreshold(0.5)
    return through(threshold, grid)


def test_regions_and_tracers_of_one_time_are_no_repeats(check, tmp_path):
    write("slab.vtu", region(lambda x, y: -y > x + 12))
    write("wedge.vtu", region(lambda x, y: -y <= x + 12))
    assert "repeats" not in check(collection(tmp_path, ("", "slab.vtu"), ("", "wedge.vtu")))
    write("cells.vtu", filled(unstructured(), on_cells=True))
    write("tracers.vtp", filled(cloud(), field=lambda x, y: celsius(x, y) + 50))
    assert "repeats" not in check(collection(tmp_path, ("", "cells.vtu"), ("", "tracers.vtp")))


def test_a_restart_counts_though_it_is_listed_otherwise(check, take, tmp_path):
    write("old.vti", filled(image(), field=lambda x, y: celsius(x, y) + 50))
    write("new.vti", filled(image()))

    def listing(old, new):
        return collection(tmp_path, (old, "old.vti"), (new, "new.vti"))

    assert "counts: new.vti" in check(listing('timestep="0.30000000000000004"', 'timestep="0.3"'))
    assert "counts: new.vti" in check(listing('part="0"', ""))
    back = listing('timestep="3"', 'timestep="2.5"')
    assert "warning: f.pvd: goes back from the time 3 to 2.5" in take(back)
    check(back, "--step=0")


@pytest.mark.parametrize(("kelvin", "status"), [(20, 0), (100, 2)])
def test_two_meshes_over_one_region_are_not_blended_in_silence(take, tmp_path, kelvin, status):
    write("0.vti", filled(image()))
    write("1.vtr", filled(rectilinear(X + 1, Y + 1), field=lambda x, y: celsius(x, y) + kelvin))
    both = collection(tmp_path, ('part="0"', "0.vti"), ('part="1"', "1.vtr"))
    assert "has several temperatures at one place" in take(both, status=status)
