"""Reads a problem file that the user made with Perple_X's BUILD."""

import math
from pathlib import Path

from slabflux import _core
from slabflux._core import Node
from slabflux._tabulate.installation import Installation
from slabflux._tabulate.problem import (
    DATA_FILE,
    DRIVING_OPTIONS,
    MODELS_FILE,
    OPTIONS_FILE,
    PROJECT,
    Problem,
    text_file,
)
from slabflux._tabulate.report import VOLATILES

_DATA_LINE, _MODELS_LINE, _OPTIONS_LINE = 0, 3, 5
_USUAL_OPTIONS = "perplex_option.dat"
_LISTS = ("thermodynamic", "saturated", "saturated phase", "independent", "excluded", "solution")


class _ProblemFile:
    def __init__(self, path: Path, named_at: Node, perplex: Installation) -> None:
        self._path = path
        self._perplex = perplex
        self.file = _core.read_text(str(path), named_at)
        self.lines = [line.rstrip() for line in self.file.text.expandtabs().strip("\n").split("\n")]
        self._first = 1 + len(self.file.text) - len(self.file.text.lstrip("\n"))
        self.lists = dict(zip(_LISTS, self._lists(), strict=False))
        if len(self.lists) < len(_LISTS):
            self.fail(
                len(self.lines) - 1,
                "this is cut off, or not a problem file; name the .dat file that BUILD wrote",
            )

    def fail(self, index: int, message: str) -> None:
        self.file.fail(self._first + index, message)

    def words(self, index: int) -> list[str]:
        return self.lines[index].partition("|")[0].split()

    def _lists(self) -> list[list[int]]:
        """The lines of each list, which Perple_X knows by their order."""
        lists: list[list[int]] = []
        current: list[int] | None = None
        for index in range(_OPTIONS_LINE + 1, len(self.lines)):
            first = next(iter(self.words(index)), "")
            if first == "begin":
                current = []
            elif first == "end" and current is not None:
                lists.append(current)
                current = None
            elif first and current is not None:
                current.append(index)
        return lists

    def linked(self, index: int) -> tuple[str, bytes]:
        """The name and contents of a file that is beside this one, or among Perple_X's own."""
        name = next(iter(self.words(index)), "")
        if not name and index != _DATA_LINE:
            return "", b""
        beside = self._path.parent / name.replace("\\", "/")
        found = beside if beside.is_file() else self._perplex.find(name)
        if found is None and name != _USUAL_OPTIONS:
            self.fail(index, f"there is no file '{name}'; put it beside this one")
        return name, found.read_bytes() if found else b""

    def components(self) -> dict[str, float]:
        for kind in _LISTS[1:4]:
            for index in self.lists[kind]:
                self.fail(
                    index,
                    f"{self.words(index)[0]} is saturated or mobile, but a table needs H2O, CO2 "
                    "and all else as thermodynamic components; run BUILD again with none such",
                )
        amounts = {}
        for index in self.lists["thermodynamic"]:
            name, *rest = self.words(index)
            try:
                amounts[name] = float(rest[1].lower().replace("d", "e"))
            except (ValueError, IndexError):
                amounts[name] = math.nan
            if rest[:1] != ["1"] or not math.isfinite(amounts[name]):
                self.fail(index, f"{name} needs one fixed amount, as in '{name} 1 10.5'")
        if missing := [v for v in VOLATILES if v not in map(str.upper, amounts)]:
            self.fail(
                next(iter(self.lists["thermodynamic"]), 0),
                f"the components lack {' and '.join(missing)}; run BUILD again with both H2O and "
                "CO2 as thermodynamic components, and a fluid such as F",
            )
        if not any(amounts[name] > 0 for name in amounts if name.upper() not in VOLATILES):
            self.fail(self.lists["thermodynamic"][0], "there is no rock; give its oxides amounts")
        return amounts


def own_problem(path: Path, named_at: Node, perplex: Installation) -> Problem:
    own = _ProblemFile(path, named_at, perplex)
    amounts = {n: 0 if n.upper() in VOLATILES else x for n, x in own.components().items()}
    (data_name, data), (models_name, models), (_, options) = map(
        own.linked, (_DATA_LINE, _MODELS_LINE, _OPTIONS_LINE)
    )
    ours = {option.split()[0] for option in DRIVING_OPTIONS}
    settings = (line.partition("|")[0].split() for line in options.decode("latin-1").splitlines())
    kept = [" ".join(w) for w in settings if w[1:2] not in ([], ["default"]) and w[0] not in ours]
    heading = [DATA_FILE, "no_print", "no_plot", models and MODELS_FILE, "slabflux", OPTIONS_FILE]
    files = {
        f"{PROJECT}.dat": text_file(
            [*(line or "" for line in heading), *own.lines[len(heading) :]]
        ),
        DATA_FILE: data,
        MODELS_FILE: models,
        OPTIONS_FILE: text_file([*kept, *DRIVING_OPTIONS]),
    }

    def listed(kind: str) -> str:
        return " ".join(own.words(index)[0] for index in own.lists[kind])

    setup = {
        "problem": path.name,
        "data": ", ".join(filter(None, (data_name, models_name))),
        "solutions": listed("solution"),
        "excluded": listed("excluded"),
        "options": ", ".join([*kept, *DRIVING_OPTIONS]),
    }
    return Problem(str(path), files, amounts, setup)
