"""Tells a file's format by how it begins, and says how to convert one that is not read."""

import re
from pathlib import Path

from slabflux._core import InputError

_VTK_SUFFIX = re.compile(r"\.(p?vt[uprsi]|pvd|vtmb?|vtp[dc]|vthb|p?htg)")
_IN_PARAVIEW = "open it in ParaView, and use File > Save Data to write a .vtu"
_AS_TABLE = "save x, y and T from it as the columns of a .csv"
# The format, its first bytes, its suffixes, and the cure.
_OTHERS = (
    ("XDMF", rb"(?s)\s*<.*<Xdmf", ".xdmf .xmf", _IN_PARAVIEW),
    ("VTK's legacy format", rb"# vtk DataFile", ".vtk", _IN_PARAVIEW),
    ("VTKHDF", None, ".vtkhdf", _IN_PARAVIEW),
    ("Exodus", None, ".e .exo .ex2", _IN_PARAVIEW),
    ("ADIOS2", None, ".bp", _IN_PARAVIEW),
    ("Gmsh's format", rb"\$MeshFormat", ".msh", _IN_PARAVIEW),
    ("DOLFIN's XML", rb"(?s)\s*<.*<dolfin", "", "have DOLFIN write the temperature to a .pvd"),
    ("a list of time steps", None, ".series .visit", "name the file of one step"),
    ("netCDF", rb"CDF[\1\2\5]", ".nc .grd", f"{_IN_PARAVIEW}, or {_AS_TABLE}"),
    ("MATLAB's format", rb"MATLAB \d\.\d MAT", ".mat", _AS_TABLE),
    (
        "HDF5",
        rb"\x89HDF",
        ".h5 .hdf5",
        f"{_AS_TABLE}; or open the .xdmf that names it in ParaView, and save a .vtu",
    ),
    ("NumPy's format", rb"\x93NUMPY", ".npy .npz", _AS_TABLE),
    ("a compressed file", rb"\x1f\x8b", ".gz .zip", "unpack it first"),
)


def vtk_kind(file: Path) -> str | None:
    """The type of a file in VTK's XML, such as UnstructuredGrid; None for what may be a table."""
    start = b""
    if file.is_file():
        with file.open("rb") as stream:
            start = stream.read(1 << 16).removeprefix(b"\xef\xbb\xbf")
    if kind := re.search(rb"<VTKFile\s(?:[^>]*\s)?type\s*=\s*[\"'](\w+)", start):
        return kind[1].decode()
    suffix = file.suffix.lower()
    for name, mark, suffixes, cure in _OTHERS:
        if (mark and re.match(mark, start)) or (suffix in suffixes.split() and file.exists()):
            raise InputError(f"{file}: is {name}, which is not read; {cure}")
    if not file.is_file():
        raise InputError(f"{file}: there is no such file; check its name")
    if _VTK_SUFFIX.fullmatch(suffix):
        raise InputError(f"{file}: is cut off, or is not VTK's XML; copy it again")
    return None
