"""The files that MEEMUM is given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NoReturn

from slabflux._core import InputError
from slabflux._tabulate.components import Components
from slabflux._tabulate.perplex_files import Data, Model, read_models

PROJECT = "rock"
LISTS = (
    *("thermodynamic component", "saturated component", "saturated phase component"),
    *("independent potential", "excluded phase", "solution phase"),
)

# What it takes to drive MEEMUM through a pipe and to read its answers.
_DRIVING_OPTIONS = (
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
_SOLUTE_OPTIONS = ("aq_species 100",)
# These change what MEEMUM asks or prints, so they keep their defaults.
_DEFAULT_OPTIONS = (
    *("solution_names", "logarithmic_p", "logarithmic_X", "console_messages", "bad_number"),
    *("species_Gibbs_energies", "endmember_Gs", "output_iteration_detai", "output_iteration_G"),
    *("aq_output", "aq_species", "aq_solute_composition", "aq_solvent_composition"),
    *("aq_lagged_speciation", "dependent_potentials", "output_species_props"),
    "aq_bad_results",
)
# With these, MEEMUM's answer is not the whole equilibrium at the pressure and temperature that were
# asked for: it solves at another point, drops phases, or voids a mineral's density.
FALSIFYING_OPTIONS = (
    *("T_stop", "P_stop", "PT_freeze", "zero_mode", "zero_bulk", "poisson_test"),
    *("reject_degenerates", "refinement_points"),
)


def _text_file(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("latin-1", "replace")


def _refuse(_name: str, message: str) -> NoReturn:
    raise InputError(message)


@dataclass(frozen=True)
class Problem:
    name: str  # for messages
    data_file: bytes
    models_file: bytes
    settings: list[str]  # the lines of a problem file from its calculation type to its first list
    amounts: dict[str, float]  # of each component, in order
    excluded: list[str]
    solutions: list[str]
    own_options: list[str]
    electrolyte: bool
    record: Mapping[str, str]  # for the rock's file
    is_users: bool = False
    seismic: bool = False  # whether MEEMUM prints speeds
    # Fails at the line that names a solution model.
    fail: Callable[[str, str], NoReturn] = field(default=_refuse, repr=False)

    @cached_property
    def data(self) -> Data:
        return Data(self.data_file)

    @cached_property
    def models(self) -> dict[str, Model]:
        return read_models(self.models_file)

    @cached_property
    def components(self) -> Components:
        return Components(list(self.amounts), self.data.molar_mass)

    @property
    def options(self) -> list[str]:
        ours = [*_DRIVING_OPTIONS, *(_SOLUTE_OPTIONS if self.electrolyte else ())]
        if self.seismic:
            ours[ours.index("seismic_output none")] = "seismic_output some"
            ours.append("poisson_ratio off")  # or a missing shear modulus is silently guessed
        taken = (
            *_DEFAULT_OPTIONS,
            *FALSIFYING_OPTIONS,
            *(f"{option.split()[0]} " for option in ours),
        )
        return [*(option for option in self.own_options if not option.startswith(taken)), *ours]

    @cached_property
    def files(self) -> dict[str, bytes]:
        """They always get these names, so that no name of the user's reaches Perple_X."""
        models = "models.dat" if self.models_file else ""
        lines = ["data.dat", "no_print", "no_plot", models, "slabflux", "options.dat"]
        components = [f"{name:5} 1 {amount or 1:g} 0 0" for name, amount in self.amounts.items()]
        lines += self.settings
        lists: list[list[str]] = [components, [], [], [], self.excluded, self.solutions]
        for title, items in zip(LISTS, lists, strict=True):
            lines += [f"begin {title} list", *items, f"end {title} list"]
        lines += ["80000 1400 0 0 0", "4000 470 0 0 0", "0 0 0 0 0", "2 1 4 5 3"]
        return {
            f"{PROJECT}.dat": _text_file(lines),
            "data.dat": self.data_file,
            "models.dat": self.models_file,
            "options.dat": _text_file(self.options),
        }
