"""The panels that show minerals, for runs and pseudosections of table rocks."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

from slabflux._equilibrium import Array
from slabflux._plot import maps, style

# Paul Tol's muted colours, which colour-blind readers can tell apart. Carriers of volatiles first.
COLOURS = {
    "serpentine": "#117733",
    "chlorite": "#44aa99",
    "talc": "#999933",
    "amphibole": "#332288",
    "lawsonite": "#88ccee",
    "white_mica": "#ddcc77",
    "carbonate": "#ee7733",
    "garnet": "#882255",
    "clinopyroxene": "#cc6677",
    "olivine": "#aa4499",
}
_OTHER = "#dddddd"
# Roughly each carrier's wt% of H2O, by its formula.
_WATER = {
    "serpentine": 12.3,
    "chlorite": 12.5,
    "talc": 4.7,
    "amphibole": 2.2,
    "lawsonite": 11.5,
    "white_mica": 4.5,
}
_LEAST_SHOWN = 0.005


def _entry(name: str) -> tuple[Patch, str]:
    return Patch(color=COLOURS[name], lw=0), name.replace("_", " ")


def _shares(minerals: xr.DataArray, names: list[str]) -> Array:
    return np.asarray(minerals.sel(mineral=names).transpose("mineral", ...).values)


def carrier_map(ax: Axes, x_edges: Array, y_edges: Array, minerals: xr.DataArray) -> style.Entries:
    """Which group holds most of the solid's water. The first dimension runs along y."""
    names = list(_WATER)
    shares = _shares(minerals, names)
    water = np.nan_to_num(shares) * np.array(list(_WATER.values()))[:, None, None]
    chief = np.where(np.nan_to_num(shares).max(axis=0) < _LEAST_SHOWN, -1, water.argmax(axis=0))
    palette = np.array([*(to_rgb(COLOURS[name]) for name in names), to_rgb(_OTHER)])
    colours = np.where(np.isnan(shares[0])[..., None], 1.0, palette[chief])
    ax.pcolormesh(x_edges, y_edges, colours, rasterized=True)
    ax.set_title("Chief carrier of H₂O")
    entries: style.Entries = [_entry(name) for i, name in enumerate(names) if (chief == i).any()]
    return [*entries, (Patch(color=_OTHER, lw=0), "other, or none")]


def section_map(ax: Axes, section: xr.Dataset) -> style.Entries:
    x, y = maps.edges(maps.TEMPERATURE.shown(section)), maps.edges(section["pressure"].values)
    entries = carrier_map(ax, x, y, section["minerals"])
    ax.set(xlabel=maps.TEMPERATURE.label, ylabel="Pressure (GPa)")
    style.raise_title(ax, 2)
    return entries


def stack(ax: Axes, x: Array, minerals: xr.DataArray) -> None:
    """The groups' shares along one dimension, on top of each other."""
    shares = 100 * _shares(minerals, list(COLOURS))
    ax.set_facecolor(_OTHER)
    ax.stackplot(x, shares, colors=list(COLOURS.values()), lw=0)
    ax.set(xlim=(x[0], x[-1]), ylim=(0, 100), ylabel="Share of the solid (wt%)")


def stack_entries(minerals: xr.DataArray) -> style.Entries:
    shown = [name for name in COLOURS if minerals.sel(mineral=name).max() >= _LEAST_SHOWN]
    return [*map(_entry, shown), (Patch(color=_OTHER, lw=0), "other, or none")]


def share_of(name: str) -> maps.Quantity:
    return maps.Quantity(name, name.replace("_", " ").capitalize(), "wt%", "lapaz_r")
