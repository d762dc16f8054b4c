"""The files that MEEMUM is given, and the set-up for a rock that is known by its oxides."""

import re
from dataclasses import dataclass

from slabflux._tabulate.installation import Installation

# The files always get these names, so that no name of the user's reaches Perple_X.
PROJECT = "rock"
DATA_FILE = "data.dat"
MODELS_FILE = "models.dat"
OPTIONS_FILE = "options.dat"

OXIDES = ("SiO2", "TiO2", "Al2O3", "FeO", "MgO", "CaO", "Na2O", "K2O")

# What it takes to drive MEEMUM through a pipe and to read its answers.
DRIVING_OPTIONS = (
    "auto_refine off",
    "composition_phase wt",
    "melt_is_fluid F",
    "timing F",
    "warn_interactive F",
    "pause_on_error F",
    "seismic_output none",
    "species_output F",
    "structural_formulae F",
)

_DATA = "hp02ver.dat"
_MODELS = "solution_model.dat"
_OPTIONS = ("refine_endmembers T", "initial_resolution 0.1")
_SOLUTIONS = (
    "F Chl(HP) O(HP) Opx(HP) {amphibole} Omph(GHP) Do(HP) M(HP) Pheng(HP) Gt(HP) T(F) Bio(HP) "
    "feldspar Ctd(HP) St(HP) Atg(PN) B(F) A-phase(F) Sp(HP) IlGkPy"
)
_EXCLUDED = ("stlp", "mstl", "mnsp", "acti")
_CORK = 5
_ULTRAMAFIC_MGO = 0.25


@dataclass(frozen=True)
class Problem:
    name: str  # for messages
    files: dict[str, bytes]
    amounts: dict[str, float]  # of each component in the problem's order; 0 for the volatiles
    setup: dict[str, str]  # for the rock's record


def text_file(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("latin-1", "replace")


def _section(title: str, lines: list[str]) -> list[str]:
    return [f"begin {title} list", *lines, f"end {title} list"]


def oxide_problem(oxides: dict[str, float], perplex: Installation) -> Problem:
    """`oxides` are in wt%, under the names of OXIDES."""
    data = perplex.require(_DATA).read_bytes()
    # GlTrTsPg would stay stable in peridotite to 6 GPa.
    ultramafic = oxides.get("MgO", 0) > _ULTRAMAFIC_MGO * sum(oxides.values())
    solutions = _SOLUTIONS.format(amphibole="Amph(DPW)" if ultramafic else "GlTrTsPg")
    # Melts end in L. Left in, h2oL takes the fluid's place at high pressure.
    melts = re.findall(r"^ *(\w+L) +(?:EoS|=)", data.decode("latin-1"), re.M)
    excluded = list(dict.fromkeys([*melts, *_EXCLUDED]))
    amounts = {name.upper(): round(oxides[name], 6) for name in OXIDES if oxides.get(name, 0) > 0}
    amounts |= {"H2O": 0, "CO2": 0}

    lines = [DATA_FILE, "no_print", "no_plot", MODELS_FILE, "slabflux", OPTIONS_FILE]
    lines += ["5", *["0"] * 9]  # gridded minimization
    lines += ["0", "15", "1", "0", "0", "0"]  # no new components, of 15; amounts by mass
    lines += [str(_CORK), "2", "0", "0 0 0 0 0"]  # P and T are independent
    lines += _section(
        "thermodynamic component",
        [f"{name:5} 1 {mass or 1:g} 0 0" for name, mass in amounts.items()],
    )
    for title in ("saturated component", "saturated phase component", "independent potential"):
        lines += _section(title, [])
    lines += _section("excluded phase", excluded) + _section("solution phase", solutions.split())
    lines += ["80000 1400 0 0 0", "4000 470 0 0 0", "0 0 0 0 0", "2 1 4 5 3"]
    files = {
        f"{PROJECT}.dat": text_file(lines),
        DATA_FILE: data,
        MODELS_FILE: perplex.require(_MODELS).read_bytes(),
        OPTIONS_FILE: text_file([*_OPTIONS, *DRIVING_OPTIONS]),
    }
    setup = {
        "data": f"{_DATA}, {_MODELS}",
        "fluid": f"equation of state {_CORK} (CORK)",
        "solutions": solutions,
        "excluded": f"every end-member that ends in L, and {' '.join(_EXCLUDED)}",
        "options": ", ".join([*_OPTIONS, *DRIVING_OPTIONS]),
    }
    return Problem("the set-up for these oxides", files, amounts, setup)
