"""Each kind of VTK's files gives the same field, and another format is named."""

import numpy as np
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
    polygons,
    rectilinear,
    structured,
    through,
    unstructured,
    write,
)
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import (
    vtkFiltersCore,
    vtkFiltersGeneral,
    vtkFiltersHyperTree,
    vtkFiltersSources,
    vtkIOParallelXML,
)
from vtkmodules import vtkIOXML as xml
from vtkmodules.util.numpy_support import vtk_to_numpy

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
