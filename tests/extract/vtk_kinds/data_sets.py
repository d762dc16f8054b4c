"""One field in VTK's kinds of data set, for its own writers. Lengths are in km."""

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import (
    vtkFiltersCore,
    vtkFiltersGeneral,
    vtkFiltersGeometry,
)
from vtkmodules import vtkIOXML as xml
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints

X, Y = np.arange(-20, 101, 2.5), np.arange(-100, 1, 2.5)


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


def image():
    grid = model.vtkImageData()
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
