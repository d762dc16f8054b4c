"""Sorts Perple_X's phases into the mineral groups of a table."""

import re
from collections.abc import Mapping

from slabflux._tabulate.perplex_files import Model

# Each group has the full names of its solutions, beside its own name, and its end-members.
_GROUPS = {
    "garnet": ("", "py alm spss gr andr knor maj skiag"),
    "clinopyroxene": ("", "di hed jd acm cats kos cen cfs"),
    "olivine": ("", "fo fa teph"),
    "amphibole": (
        "clinoamphibole orthoamphibole",
        "tr ftr ts parg gl fgl rieb mrie anth fanth cumm grun ged acti",
    ),
    "lawsonite": ("", "law"),
    "white_mica": ("", "mu cel fcel pa ma"),
    "chlorite": ("", "clin ames afchl daph mnchl"),
    "serpentine": ("", "atg fatg chr liz"),
    "talc": ("", "ta fta tats"),
    "carbonate": ("", "cc arag mag sid rhc dol ank"),
    "epidote": ("", "zo cz ep fep"),
    "feldspar": ("binary_feldspar ternary_feldspar", "ab abh an san mic"),
    "silica": ("", "q trd crst coe stv"),
    "orthopyroxene": ("", "en fs mgts odi"),
    "phase_a": ("alphabet_phase", "phA fphA"),
    "biotite": ("", "phl ann east mnbi naph"),
    "brucite": ("", "br fbr"),
    "chloritoid": ("", "mctd fctd mnctd"),
    "staurolite": ("", "mst fst mnst"),
    "carpholite": ("", "mcar fcar"),
    "clinohumite": ("", "chum fchum"),
    "cordierite": ("", "crd hcrd fcrd mncrd"),
    "sudoite": ("", "sud fsud"),
    "pumpellyite": ("", "pump mpm fpm fpum ffpu jgd"),
    "prehnite": ("", "pre fpre"),
    "zeolite": ("", "lmt wrk heu stlb anl"),
    "clay": ("", "kao prl"),
    "aluminosilicate": ("", "ky sill and"),
    "topaz": ("", "tpz"),
    "diaspore": ("", "dsp"),
    "k_cymrite": ("", "kcym kcm"),
    "vesuvianite": ("", "vsv"),
    "wollastonite": ("", "wo pswo"),
    "calc_silicate": ("", "lrn rnk spu ty merw mont ak geh"),
    "feldspathoid": ("", "ne kals kls lc"),
    "titanite": ("", "sph"),
    "rutile": ("", "ru"),
    "ilmenite": ("", "ilm geik pnt hem"),
    "spinel": ("", "sp herc mt mft usp picr"),
    "oxide": ("wuestite", "lime per fper wu mang cor esk"),
    "graphite": ("", "gph diam"),
    "melt": ("liquid", ""),
}
RELEASED = tuple(_GROUPS)[:10]  # every table has these, first
_KINDS = {kind: group for group, (own, _) in _GROUPS.items() for kind in own.split()}
_END_MEMBERS = {name: group for group, (_, own) in _GROUPS.items() for name in own.split()}


def _plain(name: str) -> str:
    return re.sub("[^a-z0-9]+", "_", name.lower()).strip("_") or "other"


def group_of(phase: str, models: Mapping[str, Model]) -> str:
    """`models` are those in use. A phase of no known group makes one under its own name."""
    if phase in models and models[phase].kind not in ("special_purpose", ""):
        kind = _plain(models[phase].kind)
        return _KINDS.get(kind, kind)
    name = phase.partition("_")[0]  # Perple_X marks an adjusted end-member with a suffix
    return _END_MEMBERS.get(name, "melt" if name.endswith("L") else _plain(phase))


def in_order(groups: set[str]) -> list[str]:
    """With the released ones, whether they occur or not."""
    known = [group for group in _GROUPS if group in groups or group in RELEASED]
    return known + sorted(groups - set(known))
