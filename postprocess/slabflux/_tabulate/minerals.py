"""Sorts Perple_X's phases into the mineral groups of a table."""

import re

from slabflux import _core

# Each group has the full names of its solutions, and its end-members.
_GROUPS = {
    "garnet": ("garnet", "py alm spss gr andr knor maj"),
    "clinopyroxene": ("clinopyroxene", "di hed jd acm cats"),
    "olivine": ("olivine", "fo fa teph"),
    "amphibole": (
        "clinoamphibole orthoamphibole",
        "tr ftr ts parg gl fgl rieb anth fanth cumm grun ged",
    ),
    "lawsonite": ("", "law"),
    "white_mica": ("white-mica", "mu cel fcel pa ma"),
    "chlorite": ("chlorite", "clin ames afchl daph mnchl"),
    "serpentine": ("serpentine", "atg chr liz"),
    "talc": ("talc", "ta fta tats"),
    "carbonate": ("carbonate", "cc arag mag sid rhc dol ank"),
}
MINERALS = tuple(_core.minerals)  # in the order of a table

_MODEL = re.compile(
    r"^\s*(\S+).*\n(?:\s*(?:\|.*)?\n)*\s*abbreviation.*\n\s*full_name\s+(\S+)", re.M
)


def mineral_groups(solution_models: str) -> dict[str, int]:
    """The group of each phase that has one, given the text of a file of solution models."""
    ordered = [_GROUPS[name] for name in MINERALS]
    kinds = {kind: i for i, (own, _) in enumerate(ordered) for kind in own.split()}
    groups = {name: i for i, (_, own) in enumerate(ordered) for name in own.split()}
    for name, kind in _MODEL.findall(solution_models):
        if kind in kinds:
            groups[name] = kinds[kind]
    return groups
