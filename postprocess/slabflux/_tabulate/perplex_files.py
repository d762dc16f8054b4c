"""Reads what is needed of Perple_X's files of thermodynamic data and of solution models."""

import re
from dataclasses import dataclass

_ENTITY = re.compile(r"^ *(\S+) +EoS *= *(\d+).*\n\s*(.*)", re.M)
_TERM = re.compile(r"(\w+)\( *([-+./\dDdEe]+) *\)")
# A model's name is followed by two others, which are optional and may come in any order.
_OTHER_NAMES = r"(?:\s*(?:abbreviation|full_name) .*\n)"
_NAMED_MODEL = re.compile(rf"^ *(\S+).*\n({_OTHER_NAMES}+)", re.M)
_BARE_MODEL = re.compile(r"begin_model.*\s+(\S+).*\n()\s*\d")
_SOLUTE_EQUATIONS = (15, 16)
LONGEST_MODEL_NAME = 10  # Perple_X reads and prints no more


def _without_comments(file: bytes) -> str:
    return re.sub(r"\|.*|\r", "", file.decode("latin-1")).expandtabs()


def _block(text: str, name: str) -> str:
    found = re.search(rf"^ *begin_{name}.*?\n(.*?)^ *end_{name}", text, re.M | re.S)
    return found[1] if found else ""


def _number(text: str) -> float:
    """Such as 2, 1/2 or 1d0/3."""
    above, _, below = text.lower().replace("d", "e").partition("/")
    return float(above) / float(below or 1)


@dataclass(frozen=True)
class Entity:
    equation: int  # of state
    formula: dict[str, float]  # moles of each component, in upper case

    @property
    def carbon(self) -> float:
        return self.formula.get("C", 0) + self.formula.get("CO2", 0)


class Data:
    """A file of thermodynamic data."""

    def __init__(self, file: bytes) -> None:
        text = _without_comments(file)
        rows = re.findall(r"^ *(\S+) +([\d.]+)", _block(text, "components"), re.M)
        self.molar_mass = {name.upper(): float(mass) for name, mass in rows}
        self.entities = {
            name: Entity(int(equation), {c.upper(): _number(x) for c, x in _TERM.findall(formula)})
            for name, equation, formula in _ENTITY.findall(text)
        }
        made = re.findall(r"^ *(\S+) *=", _block(text, "makes"), re.M)
        self.names = list(dict.fromkeys([*made, *self.entities]))
        self.solutes = {n: e for n, e in self.entities.items() if e.equation in _SOLUTE_EQUATIONS}

    def mass_of(self, entity: Entity) -> float:
        return sum(moles * self.molar_mass.get(name, 0) for name, moles in entity.formula.items())


@dataclass(frozen=True)
class Model:
    kind: str  # its full_name, such as garnet or fluid, if it has one
    words: frozenset[str]  # of its entry, among which are its end-members

    @property
    def mixes_volatiles(self) -> bool:
        return self.kind in ("fluid", "") and {"H2O", "CO2"} <= self.words


def read_models(file: bytes) -> dict[str, Model]:
    """The first entry of each name, as Perple_X takes it, under the name that MEEMUM prints."""
    models: dict[str, Model] = {}
    for entry in _without_comments(file).split("end_of_model"):
        if found := _NAMED_MODEL.search(entry) or _BARE_MODEL.search(entry):
            kind = re.search(r"full_name +(\S+)", found[2])
            model = Model(kind[1] if kind else "", frozenset(entry[found.end() :].split()))
            models.setdefault(found[1][:LONGEST_MODEL_NAME], model)
    return models
