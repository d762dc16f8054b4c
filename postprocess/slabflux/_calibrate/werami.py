"""Reads the .tab and .phm files of Perple_X's WERAMI."""

import math
import re
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from slabflux import _core
from slabflux._equilibrium import Array

_STATE = {"P": ("pressure", "GPa", "P(bar)"), "T": ("temperature", "K", "T(K)")}
_VERSION = re.compile(r"\s*\|\d+\.\d+")
# A title, the number of axes, and the first axis: its name, start, step and count.
_UNVERSIONED = re.compile(r".*\n\s*[12] *\n\s*[A-Za-z]\S* *\n(\s*[-+.\d][-+.\deEdD]* *\n){3}")
_NOT_PROPERTIES = re.compile(r"name|counter|[pt]([(,_\[].*)?", re.I)


def is_werami(file: _core.TextFile) -> bool:
    return bool(_VERSION.match(file.text) or _UNVERSIONED.match(file.text))


def _float(word: str, otherwise: float = math.nan) -> float:
    try:
        return float(word.lower().replace("d", "e"))
    except ValueError:
        return otherwise


@dataclass(frozen=True)
class _Axis:
    name: str
    line: int
    first: float
    step: float
    count: int


class Werami:
    """A table whose rows run through a grid, the first axis fastest. In a phemgp file, each
    node has a row for the system and for each phase.
    """

    def __init__(self, file: _core.TextFile) -> None:
        self._file = file
        lines = enumerate(file.text.split("\n"), 1)
        self._lines = ((number, line.split()) for number, line in lines)
        self._line = 0
        if _VERSION.match(file.text):
            self._take("version")
        self._line, _ = next(self._lines, (self._line, []))  # the title, which may be blank
        self._axes = [self._take_axis() for _ in range(self._take_count("number of axes", 2))]
        width = self._take_count("number of columns", 10_000)
        self.names = self._take("column names")
        self.names_line = self._line
        if len(self.names) != width:
            file.fail(
                self._line,
                f"the header promises {width} columns, but this line names {len(self.names)}; "
                "run WERAMI again",
            )
        self._rows = [(number, words) for number, words in self._lines if words]
        self.phases: list[str] = []  # of each row, in a phemgp file
        if self.names[0].lower() == "name":
            self._rows = [(n, w[1:] if w[:2] == ["Missing", "data"] else w) for n, w in self._rows]
            self.phases = [words[0] for _, words in self._rows]
        self._check_rows()
        self.lines = np.array([number for number, _ in self._rows])

    def column(self, name: str) -> Array | None:
        """The values under a heading, in any letter case."""
        return self._values(name) if name.lower() in map(str.lower, self.names) else None

    def properties(self) -> dict[str, Array]:
        """Every column but those that say where a row belongs. NaN for what is no number."""
        wanted = [i for i, name in enumerate(self.names) if not _NOT_PROPERTIES.fullmatch(name)]
        return {self.names[i]: np.array([_float(row[i]) for _, row in self._rows]) for i in wanted}

    def _values(self, name: str) -> Array:
        found = [i for i, own in enumerate(self.names) if own.lower() == name.lower()]
        if len(found) > 1:
            self._file.fail(self.names_line, f"two columns are named {name}; rename one of them")
        return np.array([self._number(words[found[0]], line) for line, words in self._rows])

    def state(self, letter: str) -> Array:
        """Pressure for "P" and temperature for "T", from its column or else from the grid."""
        noun, unit, example = _STATE[letter]
        pattern = re.compile(rf"{letter}([(,_\[].*)?")
        columns = [name for name in self.names if pattern.fullmatch(name)]
        axes = [axis for axis in self._axes if pattern.fullmatch(axis.name)]
        if columns:
            name, line, values = columns[0], self.names_line, self._values(columns[0])
        elif axes and not self.phases:
            name, line, values = axes[0].name, axes[0].line, self._nodes(axes[0])
        else:
            self._file.fail(
                self.names_line,
                f"no column or axis gives the {noun}; compute the table against P(bar) and T(K)",
            )
        zero, one = (_core.convert(f"{n} {name[1:].strip('(),_[]')}", unit) for n in (0, 1))
        if zero is None or one is None:
            self._file.fail(
                line, f"cannot tell the unit of the {noun} '{name}'; name it like {example}"
            )
        return zero + (one - zero) * values

    def _nodes(self, axis: _Axis) -> Array:
        stride = 1 if axis is self._axes[0] else self._axes[0].count
        return axis.first + axis.step * (np.arange(len(self._rows)) // stride % axis.count)

    def _take(self, what: str) -> list[str]:
        self._line, words = next((row for row in self._lines if row[1]), (self._line, []))
        if not words:
            self._file.fail(
                self._line, f"the table is cut off in its header, before the {what}; copy it again"
            )
        return words

    def _number(self, word: str, line: int) -> float:
        value = _float(word, math.inf)
        if math.isinf(value):
            self._file.fail(line, f"expected a number or NaN, but found '{word[:40]}'; mend it")
        return value

    def _take_number(self, what: str) -> float:
        return self._number(" ".join(self._take(what)), self._line)

    def _take_count(self, what: str, most: int) -> int:
        count = self._take_number(what)
        if not (1 <= count <= most and count.is_integer()):
            self._file.fail(self._line, f"the {what} must be a whole number from 1 to {most}")
        return int(count)

    def _take_axis(self) -> _Axis:
        name = "".join(self._take("name of an axis"))
        line = self._line
        first = self._take_number(f"first value of {name}")
        step = self._take_number(f"step of {name}")
        return _Axis(name, line, first, step, self._take_count("number of nodes", 10**6))

    def _check_rows(self) -> None:
        expected = math.prod(axis.count for axis in self._axes)
        firsts = self._rows
        if self.phases:  # a node starts where its pressure or temperature changes
            firsts = [next(rows) for _, rows in groupby(self._rows, lambda row: row[1][2:4])]
        whole = len(firsts)
        if whole and len(self._rows[-1][1]) < len(self.names):
            whole -= 1
        if whole < expected:
            self._file.fail(
                self._rows[-1][0] if self._rows else self._line,
                f"the table is cut off: its header promises {expected} rows, but it has {whole}; "
                "copy it again, or let WERAMI finish",
            )
        if len(firsts) > expected:
            self._file.fail(
                firsts[expected][0],
                f"the header promises only {expected} rows; keep one table in a file",
            )
        for line, words in self._rows:
            if len(words) != len(self.names):
                self._file.fail(
                    line, f"this row has {len(words)} values for {len(self.names)} columns; mend it"
                )
