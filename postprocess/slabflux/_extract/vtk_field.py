"""A field in one of VTK's formats, which VTK itself interpolates, at the cells' own order."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from slabflux._core import InputError
from slabflux._equilibrium import Array
from slabflux._extract import vtk_mesh
from slabflux._extract.field import Field, PointField, check_field, distinct
from slabflux._extract.frame import Frame
from slabflux._extract.units import Unit, Units, agreed, needed
from slabflux._extract.vtk_files import read_step
from slabflux._extract.vtk_library import as_points, filtered, from_vtk, to_vtk, vtk

_TOLERANCE = 5  # m: above the rounding of single precision at the Earth's radius
_MOST_PLANES = 5  # of nodes, across a model that is a cell or two thick
_MOST_AIMS = 6
_PLACES = "places"


class _Probe:
    """Finds a mesh's values at a model's own x and y, in m."""

    def __init__(self, mesh: vtk_mesh.Mesh, axes: list[int], scale: float) -> None:
        self._grid, self._axes = mesh.grid, axes
        xyz = from_vtk(mesh.grid.GetPoints().GetData()) * scale
        thin = 3 - sum(axes)
        # Off the middle, where two cells would meet.
        xyz[:, thin] -= xyz[:, thin].min() + 0.45 * np.ptp(xyz[:, thin])
        if mesh.dimension == 2:
            xyz[:, thin] = 0
        self._grid.SetPoints(as_points(xyz))
        self._grid.GetPointData().AddArray(to_vtk(xyz[:, axes], _PLACES))
        # The default search walks from a near point to its cells, and fails at hanging nodes.
        self._locator = vtk("vtkCommonDataModel").vtkStaticCellLocator()
        self._locator.SetDataSet(self._grid)

    def _once(self, places: Array) -> tuple[Array, Array]:
        """The values, and where VTK really took them."""
        xyz = np.zeros((len(places), 3))
        xyz[:, self._axes] = places
        cloud = vtk("vtkCommonDataModel").vtkPolyData()
        cloud.SetPoints(as_points(xyz))
        probe = vtk("vtkFiltersCore").vtkProbeFilter()
        probe.SetSourceData(self._grid)
        # The first is its name from VTK 9.7 on.
        (getattr(probe, "SetCellLocator", None) or probe.SetCellLocatorPrototype)(self._locator)
        probe.ComputeToleranceOff()
        probe.SetTolerance(_TOLERANCE)
        found = filtered(probe, cloud).GetPointData()
        inside = from_vtk(found.GetArray(probe.GetValidPointMaskArrayName())) != 0
        values = np.where(inside, from_vtk(found.GetArray(vtk_mesh.VALUES)), np.nan)
        return values, from_vtk(found.GetArray(_PLACES))

    def __call__(self, places: Array) -> Array:
        """VTK finds a place in a curved or unevenly noded cell roughly, so aim off by its miss."""
        values, taken = self._once(places)
        aims, misses = places.copy(), places - taken
        again = np.flatnonzero(np.isfinite(values))
        for _ in range(_MOST_AIMS):
            again = again[np.hypot(*misses[again].T) > _TOLERANCE]
            if not len(again):
                break
            aims[again] += misses[again]
            better, taken = self._once(aims[again])
            again, taken = again[np.isfinite(better)], taken[np.isfinite(better)]
            values[again], misses[again] = better[np.isfinite(better)], places[again] - taken
        return values


@dataclass
class _MeshField(Field):
    probe: _Probe
    frame: Frame
    unit: Unit
    centres: PointField | None  # of cells that hold the values

    def sample(self, places: Array) -> Array:
        own = self.at_nodes(places)
        if self.centres is None:
            return own
        between = self.centres.sample(places)
        return np.where(np.isnan(own + between), own, between)

    def sketch(self, places: Array) -> Array:
        return self.at_nodes(places)

    def at_nodes(self, nodes: Array) -> Array:
        return self.unit.to_base(self.probe(self.frame.plane(nodes)))


def _section_axes(grid: Any, file: Path) -> list[int]:
    """The axis across the trench, and the upright one."""
    xyz = from_vtk(grid.GetPoints().GetData())
    if not np.isfinite(xyz).all():
        raise InputError(f"{file}: some of its points lack a coordinate; write it again")
    grain = 1e-5 * np.ptp(xyz, axis=0).max() or 1
    planes = [1 + np.count_nonzero(np.diff(np.sort(axis)) > grain) for axis in xyz.T]
    # In a 3-D mesh with no order, coordinates lie too close to be told apart.
    thin = [
        (planes[i], np.ptp(xyz[:, i]), i)
        for i in range(3)
        if planes[i] <= _MOST_PLANES
        and len(np.unique((xyz[:, i] / grain).round())) <= 4 * planes[i]
    ]
    if not thin:
        raise InputError(
            f"{file}: is a 3-D model, or a slice that is askew; save one slice across the trench, "
            "along x or y"
        )
    return [axis for axis in range(3) if axis != min(thin)[2]]


def read_vtk(file: Path, units: Units, frame: Frame, array: str | None, step: int | None) -> Field:
    length = needed(units.length, file, "length")
    found = read_step(file, step, lambda data: bool(vtk_mesh.matching_arrays([data], array)))
    name = vtk_mesh.choose_array(found.pieces, array, file)
    unit = agreed(vtk_mesh.split_name(name)[1], units.temperature, file, name)
    mesh = vtk_mesh.join(found.pieces, name)
    if not mesh.grid.GetNumberOfPoints() or not np.isfinite(mesh.values).any():
        raise InputError(f"{file}: '{name}' has no values; choose another with --array")
    axes = _section_axes(mesh.grid, file)
    xyz, kelvin = length.to_base(mesh.places), unit.to_base(mesh.values)
    rows = np.column_stack([frame.section(*xyz[:, axes].T), kelvin])
    known = rows[np.isfinite(kelvin)]
    check_field(known, frame, Units(length, unit), file)
    is_thick = np.ptp(xyz[:, 3 - sum(axes)]) > _TOLERANCE
    origin = f"'{name}' of {file.name}{found.which}"
    twice = f"{file}: holds several temperatures at each point; save one time step and one slice"
    if is_thick:
        twice = f"{file}: is a 3-D model, as it varies along the trench; save one slice across it"
    if mesh.dimension < 2:
        return replace(PointField.of(origin, known, twice), note=found.note)
    nodes = (distinct(known, twice) if is_thick else known)[:, :2]
    # Gaps stay among the centres, so that no triangle reaches across them.
    centres = PointField.of(origin, rows, twice) if mesh.on_cells else None
    probe = _Probe(mesh, axes, length.scale)
    return _MeshField(origin, known, nodes, probe, frame, unit, centres, note=found.note)
