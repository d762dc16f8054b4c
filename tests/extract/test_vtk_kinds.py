"""One field, written by VTK's own writers in each kind of data set. Lengths are in km."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import (
    vtkFiltersCore,
    vtkFiltersGeneral,
    vtkFiltersGeometry,
    vtkFiltersHyperTree,
    vtkFiltersSources,
    vtkIOParallelXML,
)
from vtkmodules import vtkIOXML as xml
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints

X, Y = np.arange(-20, 101, 2.5), np.arange(-100, 1, 2.5)
OPTIONS = ("--top=top.csv", "--speed=5cm/yr", "--units=km,C", "-o", "case.yaml", "--force")


def celsius(x, y):
    return 100 + 4 * x - 2 * y


def through(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def add(data, name, values):
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    data.AddArray(array)


def places(data, on_cells=False):
    if on_cells:
        data = through(vtkFiltersCore.vtkCellCenters(), data)
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())]).T


def filled(data, on_cells=False, name="T", axes=(0, 1), field=celsius):
    holder = data.GetCellData() if on_cells else data.GetPointData()
    add(holder, name, field(*places(data, on_cells)[list(axes)]).astype("f4"))
    return data


def rectilinear(x=X, y=Y, z=(0.0,)):
    grid = model.vtkRectilinearGrid()
    grid.SetDimensions(len(x), len(y), len(z))
    for name, values in zip("XYZ", (x, y, z), strict=True):
        getattr(grid, f"Set{name}Coordinates")(numpy_to_vtk(np.array(values, "f4"), deep=True))
    return grid


def image(kind=model.vtkImageData):
    grid = kind()
    grid.SetDimensions(len(X), len(Y), 1)
    grid.SetOrigin(X[0], Y[0], 0)
    grid.SetSpacing(2.5, 2.5, 2.5)
    return grid


def structured(*axes):
    return through(vtkFiltersGeneral.vtkRectilinearGridToPointSet(), rectilinear(*axes))


def unstructured(*axes):
    return through(vtkFiltersCore.vtkAppendFilter(), structured(*axes))


def polygons():
    return through(vtkFiltersGeometry.vtkGeometryFilter(), unstructured())


def cloud():
    data, points = model.vtkPolyData(), vtkPoints()
    points.SetData(numpy_to_vtk(places(rectilinear()).T.copy(), deep=True))
    data.SetPoints(points)
    return data


def write(name, data, writer=xml.vtkXMLDataSetWriter, settings=()):
    writer = writer()
    writer.SetFileName(name)
    writer.SetInputData(data)
    for setting in settings:
        getattr(writer, setting)()
    assert writer.Write()
    return name


def collection(folder, *entries):
    rows = "".join(f'<DataSet {attributes} file="{file}"/>' for attributes, file in entries)
    text = f'<VTKFile type="Collection"><Collection>{rows}</Collection></VTKFile>'
    (folder / "f.pvd").write_text(text)
    return "f.pvd"


@pytest.fixture
def take(extract, table):
    table("top.csv", "x,y", [0, 74], [-6, -80])
    return lambda *given, status=0: extract(*given, *OPTIONS, status=status).err


@pytest.fixture
def check(take, paths):
    """That a file gives every level, from 15 km to the end of the top, and no warning."""

    def call(*given):
        printed = take(*given)
        assert "warning" not in printed
        found = paths()
        assert len(found) == 18
        for below, path in found.items():
            depth = np.linspace(15, 79, 100) + below / np.sqrt(2)
            assert path[0, 0] < depth[0] < depth[-1] < path[-1, 0]
            wanted = celsius(depth - 6 - below * np.sqrt(2), -depth)
            assert np.interp(depth, *path.T) == pytest.approx(wanted, abs=0.3)
        return printed

    return call


KINDS = {
    "vti": (image, "ImageData"),
    "vtr": (rectilinear, "RectilinearGrid"),
    "vts": (structured, "StructuredGrid"),
    "vtu": (unstructured, "UnstructuredGrid"),
    "vtp": (polygons, "PolyData"),
}


@pytest.mark.parametrize("suffix", KINDS)
def test_each_kind_serial_and_parallel(check, suffix):
    make, kind = KINDS[suffix]
    check(write(f"f.{suffix}", filled(make())))
    parallel = getattr(vtkIOParallelXML, f"vtkXMLP{kind}Writer")
    check(write(f"f.p{suffix}", filled(make(), on_cells=True), parallel))


@pytest.mark.parametrize(
    "settings",
    [
        ["SetDataModeToAscii"],
        ["SetDataModeToBinary", "SetCompressorTypeToLZ4", "SetHeaderTypeToUInt64"],
        ["EncodeAppendedDataOff", "SetCompressorTypeToLZMA"],
        ["EncodeAppendedDataOff", "SetCompressorTypeToNone", "SetByteOrderToBigEndian"],
    ],
)
def test_each_encoding_whole_and_cut_off(check, take, tmp_path, settings):
    check(write("f.vtu", filled(unstructured()), xml.vtkXMLUnstructuredGridWriter, settings))
    whole = (tmp_path / "f.vtu").read_bytes()
    (tmp_path / "f.vtu").write_bytes(whole[: len(whole) * 3 // 4])
    assert "f.vtu: is cut off" in take("f.vtu", status=2)


@pytest.mark.parametrize(
    ("axes", "used", "on_cells"),
    [
        ((X, [-1, 1], Y), (0, 2), False),
        ((X, [0, 20, 40], Y), (0, 2), True),
        (([7], X, Y), (1, 2), False),
        ((X, Y[::-1], [0, 0.1]), (0, 1), False),
    ],
)
def test_a_thin_model_in_any_plane(check, axes, used, on_cells):
    check(write("f.vtr", filled(rectilinear(*axes), on_cells, axes=used)))


def test_a_model_that_varies_along_the_trench_is_refused(take):
    def field(x, y, z):
        return celsius(x, z) + 10 * y

    for y in ([0, 5], np.arange(8)):
        write("f.vtr", filled(rectilinear(X[::4], y, Y[::4]), axes=(0, 1, 2), field=field))
        assert "is a 3-D model" in take("f.vtr", status=2)


def test_cubic_cells_with_uneven_nodes_leave_no_ripple(take, paths, report):
    reader = xml.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(report("cubic-cells") / "model_p0_000000.vtu"))
    reader.Update()
    take(write("f.vtu", filled(reader.GetOutput())))
    depth, found = paths()[7].T
    assert found == pytest.approx(celsius(depth - 6 - 7 * np.sqrt(2), -depth), abs=0.15)


def test_finer_levels_of_a_refined_grid_count(check, tmp_path):
    write("coarse.vti", filled(image(), on_cells=True, field=lambda x, y: 50 + celsius(x, y)))
    fine = image()
    fine.SetSpacing(1.25, 1.25, 1.25)
    fine.SetDimensions(2 * len(X) - 1, 2 * len(Y) - 1, 1)
    write("fine.vti", filled(fine, on_cells=True))
    levels = "".join(
        f'<Block level="{level}" spacing="{size} {size} {size}"><DataSet index="0" file="{file}" '
        f'amr_box="0 {int(120 / size) - 1} 0 {int(100 / size) - 1} 0 -1"/></Block>'
        for level, (size, file) in enumerate([(2.5, "coarse.vti"), (1.25, "fine.vti")])
    )
    (tmp_path / "f.vthb").write_text(
        '<VTKFile type="vtkOverlappingAMR" version="1.1"><vtkOverlappingAMR origin="-20 -100 0" '
        f'grid_description="XY">{levels}</vtkOverlappingAMR></VTKFile>'
    )
    check("f.vthb")


@pytest.mark.filterwarnings("ignore:Call to deprecated class vtkXMLPHyperTreeGridWriter")
def test_a_tree_of_cells(check):
    source = vtkFiltersSources.vtkHyperTreeGridSource()
    source.SetDimensions(25, 21, 1)
    source.SetOrigin(-20, -100, 0)
    source.SetGridScale(5, 5, 1)
    source.SetBranchFactor(2)
    source.SetMaxDepth(2)
    source.SetDescriptor("R" * 480 + "|" + "." * 1920)
    source.Update()
    tree = source.GetOutputDataObject(0)
    add(tree.GetCellData(), "id", np.arange(2400.0))
    leaves = through(vtkFiltersHyperTree.vtkHyperTreeGridToUnstructuredGrid(), tree)
    values = np.zeros(2400)
    ids = vtk_to_numpy(leaves.GetCellData().GetArray("id")).astype(int)
    values[ids] = celsius(*places(leaves, on_cells=True)[:2])
    add(tree.GetCellData(), "T", values)
    check(write("f.htg", tree, xml.vtkXMLHyperTreeGridWriter, ["SetDataModeToBinary"]))
    check(
        write("f.phtg", tree, vtkIOParallelXML.vtkXMLPHyperTreeGridWriter, ["SetDataModeToBinary"])
    )


def test_partitions(check):
    parts = model.vtkPartitionedDataSet()
    for i, x in enumerate((X[:25], X[24:])):
        parts.SetPartition(i, filled(unstructured(x)))
    check(write("f.vtpd", parts, vtkIOParallelXML.vtkXMLPartitionedDataSetWriter))
    (several := model.vtkPartitionedDataSetCollection()).SetPartitionedDataSet(0, parts)
    check(write("f.vtpc", several, vtkIOParallelXML.vtkXMLPartitionedDataSetCollectionWriter))


def test_wedges_give_what_their_triangles_do(take, paths):
    def field(x, y):
        return celsius(x, y) + 50 * (1 + np.tanh((x + y) / 4))

    flat = through(vtkFiltersGeneral.vtkDataSetTriangleFilter(), unstructured())
    take(write("f.vtu", filled(flat, field=field)))
    wanted, count = paths()[4], flat.GetNumberOfPoints()
    corners = vtk_to_numpy(flat.GetCells().GetConnectivityArray()).reshape(-1, 3)
    for order in (1, -1):
        wedges = unstructured(X, Y, [0, 2])
        wedges.Allocate()
        for ids in corners[:, ::order]:
            wedges.InsertNextCell(model.VTK_WEDGE, 6, [*ids, *(ids + count)])
        take(write("f.vtu", filled(wedges, field=field)))
        assert np.interp(wanted[:, 0], *paths()[4].T) == pytest.approx(wanted[:, 1], abs=0.3)


def test_points_with_and_without_vertices(check):
    check(write("f.vtp", filled(cloud())))
    check(write("f.vtp", filled(through(vtkFiltersGeneral.vtkVertexGlyphFilter(), cloud()))))


def test_a_slice_through_a_3d_model(check):
    plane, cutter = model.vtkPlane(), vtkFiltersCore.vtkCutter()
    plane.SetNormal(0, 1, 0)
    cutter.SetCutFunction(plane)
    cutter.GenerateTrianglesOff()
    solid = filled(unstructured(X, [-1, 2], Y), axes=(0, 2))
    check(write("f.vtp", through(cutter, solid)))


@pytest.mark.parametrize("on_cells", [False, True])
def test_blocks_that_meet_at_hanging_nodes(check, on_cells):
    blocks = model.vtkMultiBlockDataSet()
    blocks.SetBlock(0, filled(unstructured(X[:25]), on_cells))
    blocks.SetBlock(
        1, filled(rectilinear(np.arange(40, 90, 1.25), Y[0] + 1.25 * np.arange(81)), on_cells)
    )
    blocks.SetBlock(3, cloud())  # after an empty one, and with no temperature
    check(write("f.vtm", blocks, xml.vtkXMLMultiBlockDataWriter))


@pytest.mark.parametrize("on_cells", [False, True])
def test_ghosts_do_not_count(check, tmp_path, on_cells):
    pieces = ""
    for i, (first, last) in enumerate([(0, 27), (21, 48)]):

        def is_ghost(x, i=i):
            return (x > 40) if i == 0 else (x < 40)

        piece = rectilinear(X[first : last + 1])
        filled(piece, on_cells, field=lambda x, y: np.where(is_ghost(x), 0, celsius(x, y)))
        add(piece.GetCellData(), "vtkGhostType", is_ghost(places(piece, True)[0]).astype("u1"))
        piece.SetExtent(first, last, 0, 40, 0, 0)
        file = tmp_path / write(f"{i}.vtr", piece)
        extent = f'Extent="{first} {last} 0 40 0 0"'
        file.write_text(file.read_text().replace(f"Whole{extent}", 'WholeExtent="0 48 0 40 0 0"'))
        pieces += f'<Piece {extent} Source="{file.name}"/>'
    (tmp_path / "f.pvtr").write_text(
        f'<VTKFile type="PRectilinearGrid"><PRectilinearGrid>{pieces}</PRectilinearGrid></VTKFile>'
    )
    check("f.pvtr")


def test_a_unit_in_the_arrays_name(check, take):
    for name in ("Temperature (°C)", "T_degC", "temperature [ ]"):
        check(write("f.vti", filled(filled(image(), name="T_solidus"), name=name)))
    check(write("f.vti", filled(image(), name="theta [C]")), "--array=theta")
    error = take(write("f.vti", filled(image(), name="T [K]")), status=2)
    assert "gives 'T [K]' in K, but --units says C" in error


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


@pytest.mark.parametrize(
    ("name", "start", "words"),
    [
        ("f.xdmf", b'<?xml version="1.0"?>\n<Xdmf Version="3.0">', "is XDMF"),
        ("f.xml", b'<?xml version="1.0"?>\n<Xdmf Version="3.0">', "Save Data"),
        ("f.vtu", b"# vtk DataFile Version 3.0\n", "is VTK's legacy format"),
        ("f.dat", b"\x89HDF\r\n\x1a\n", "is HDF5"),
        ("f.xml", b'<?xml version="1.0"?>\n<dolfin>', "is DOLFIN's XML"),
        ("f.vtu.series", b'{"files": []}', "name the file of one step"),
        ("f.vts", b"", "is cut off"),
        ("f.pvd", b'<VTKFile type="Collection"><DataSet file="f.pvd"/></VTKFile>', "in a circle"),
    ],
)
def test_other_formats_are_named(take, tmp_path, name, start, words):
    (tmp_path / name).write_bytes(start)
    assert words in take(name, status=2)
