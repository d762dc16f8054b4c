"""Turns computed nodes into the text of a rock file (docs/table-rocks.md has the format)."""

import base64
import struct
import zlib

import numpy as np
from numpy.typing import NDArray

from slabflux._core import yaml_scalar
from slabflux._equilibrium import Array
from slabflux._tabulate.grid import Grid
from slabflux._tabulate.spec import Spec

_H2O, _CO2, _FLUID_CO2, _DENSITY = range(4)
_LINE_WIDTH = 96


def filled(values: Array) -> Array:
    """Each node that is NaN takes the mean of its nearest neighbours that are not."""
    values = values.copy()
    while (gaps := np.isnan(values[..., 0, 0])).any():
        known = np.pad(~gaps, 1)
        padded = np.pad(np.nan_to_num(values), ((1, 1), (1, 1), (0, 0), (0, 0)))
        for i, j in np.argwhere(gaps) + 1:
            near = [at for at in ((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)) if known[at]]
            if near:
                values[i - 1, j - 1] = np.mean([padded[at] for at in near], axis=0)
    return values


def _whole_numbers(values: Array) -> NDArray[np.int64]:
    """In the order of the file: by field, then line, then node."""
    lines = values[:, :, 1:].copy()
    lines[:, :, 0, [_CO2, _FLUID_CO2]] = 0
    lines[:, :, -1, [_H2O, _FLUID_CO2]] = 0, 1
    # Perple_X is a little noisy, but the solve needs the fluid's CO2 never to fall.
    y = lines[..., _FLUID_CO2]
    floor = np.minimum.accumulate(y[..., ::-1], axis=-1)[..., ::-1]
    fields = [
        1e4 * lines[..., _H2O],
        1e4 * lines[..., _CO2],
        1e6 * (np.maximum.accumulate(y, axis=-1) + floor) / 2,
        values[..., _DENSITY],
        *(1e3 * values[..., i] for i in range(_DENSITY + 1, values.shape[-1])),
    ]
    planes = np.concatenate([field.reshape(-1, field.shape[-1]).T for field in fields])
    return np.asarray(np.diff(np.rint(planes).astype(np.int64), prepend=0).ravel())


def _varints(numbers: NDArray[np.int64]) -> bytes:
    """Seven bits a byte, lowest first, with the sign in the lowest bit."""
    words = ((numbers << 1) ^ (numbers >> 63))[:, None] >> 7 * np.arange(6)
    parts = (words[:, :5] & 0x7F) | (words[:, 1:] > 0) << 7
    return bytes(parts[(words[:, :5] > 0) | (np.arange(5) == 0)].astype(np.uint8))


def table_yaml(grid: Grid, values: Array) -> str:
    """`values` is Report.line by pressure, temperature and line, with no gap."""
    payload = struct.pack("<4sI", b"SFTL", 1)
    for axis in (grid.pressure, grid.temperature):
        payload += struct.pack("<Idd", axis.count, axis.low, axis.high)
    payload += struct.pack("<I", values.shape[2] - 1) + _varints(_whole_numbers(values))
    text = base64.b64encode(zlib.compress(payload, 9)).decode()
    lines = (text[i : i + _LINE_WIDTH] for i in range(0, len(text), _LINE_WIDTH))
    data = "".join(f"    {line}\n" for line in lines)
    return f"table:\n  checksum: crc32-{zlib.crc32(payload):08x}\n  data: |\n{data}"


def _celsius(kelvin: float) -> str:
    return f"{round(kelvin - 273.15, 9):.12g} C"


def header_yaml(spec: Spec, oxides: dict[str, float], setup: dict[str, str]) -> str:
    pressure, temperature = spec.grid.pressure, spec.grid.temperature
    h2o, co2 = spec.bulk or (0, 0)
    made = f"Perple_X {setup['version']} (Connolly), by slabflux-tabulate"
    contents = ", ".join(f"{yaml_scalar(name)}: {wt:.6g} wt%" for name, wt in oxides.items())
    solidus = ", ".join(f"[{p:.12g} GPa, {_celsius(t)}]" for p, t in spec.wet_solidus)
    lines = [
        "format_version: 2",
        f"name: {yaml_scalar(spec.name)}",
        f"source: {yaml_scalar(f'{spec.source}; {made}' if spec.source else made)}",
        f"pressure_range: [{pressure.low:.12g} GPa, {pressure.high:.12g} GPa]",
        f"temperature_range: [{_celsius(temperature.low)}, {_celsius(temperature.high)}]",
        f"bulk: {{h2o: {100 * h2o:.12g} wt%, co2: {100 * co2:.12g} wt%}}",
        *([f"wet_solidus: [{solidus}]"] if solidus else []),
        f"oxides: {{{contents}}}",
        "perple_x:",
        *(f"  {key}: {yaml_scalar(value)}" for key, value in setup.items() if value),
    ]
    return "".join(f"{line}\n" for line in lines)
