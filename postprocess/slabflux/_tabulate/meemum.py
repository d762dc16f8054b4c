"""Keeps one MEEMUM running behind a pipe, and starts it again if it dies or hangs."""

import os
import select
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from slabflux._core import InputError
from slabflux._tabulate.minerals import mineral_groups
from slabflux._tabulate.problem import MODELS_FILE, PROJECT, Problem
from slabflux._tabulate.report import Report, read_report

_PROMPT = b"Enter (zeroes to quit)"
_START_SECONDS = 600  # large solution models take minutes to set up
_MOST_BYTES = 1 << 24
_MOLAR_MASS = {"H2O": 18.015, "CO2": 44.01}
_ROCK_GRAMS = 5000  # MEEMUM prints grams to three decimals, so a large sample gives more digits

# Changes to the temperature in K and to the bulk, which get past most failed minimizations.
_NUDGES = ((0, 1), (0.05, 1.001), (-0.3, 0.99))


class _StoppedError(Exception):
    """MEEMUM has died or does not answer. The argument is what it printed."""


class Meemum:
    """For one thread at a time, but any thread may call abort()."""

    def __init__(self, program: Path, problem: Problem, patience: float) -> None:
        self._program = program
        self._problem = problem
        self._patience = patience
        self._groups = mineral_groups(problem.files.get(MODELS_FILE, b"").decode("latin-1"))
        self._folder = tempfile.TemporaryDirectory(prefix="slabflux-meemum-")
        for name, contents in problem.files.items():
            Path(self._folder.name, name).write_bytes(contents)
        self._process: subprocess.Popen[bytes] | None = None
        self._aborted = False
        self._axes: list[str] = []
        self._molar = False
        self._scale = 1.0  # of the problem's amounts, to make _ROCK_GRAMS
        self.version = ""
        self.oxides: dict[str, float] = {}  # wt% of the volatile-free rock

    def open(self) -> None:
        """Starts MEEMUM, and has it weigh the rock. Raises InputError if it cannot."""
        self._start()
        amounts = self._problem.amounts
        self._scale = 50 / sum(amounts.values())
        for pressure, temperature in ((2, 900), (1, 800), (3, 1000), (1.5, 700)):
            if report := self._ask(pressure, temperature, 1e-3, 1e-3):
                grams = {name: report.grams[name] for name in amounts if amounts[name] > 0}
                total = sum(grams.values())
                self.oxides = {name: 100 * mass / total for name, mass in grams.items()}
                self._scale *= _ROCK_GRAMS / total
                return
        raise self._refusal("finds no equilibrium for", "")

    def solve(self, pressure: float, temperature: float, h2o: float, co2: float) -> Report | None:
        """For GPa, K, and grams per 100 g of volatile-free rock. None if MEEMUM cannot."""
        for warmer, factor in _NUDGES:
            if report := self._ask(pressure, temperature + warmer, h2o * factor, co2 * factor):
                return report
        return None

    def abort(self) -> None:
        self._aborted = True
        if process := self._process:
            process.kill()

    def close(self) -> None:
        self._stop()
        self._folder.cleanup()

    def _ask(self, pressure: float, temperature: float, h2o: float, co2: float) -> Report | None:
        if self._aborted:
            return None
        if self._process is None:
            self._start()
        state = {"P(bar)": pressure * 1e4, "T(K)": temperature}
        bulk = []
        for name, amount in self._problem.amounts.items():
            grams = {"H2O": h2o, "CO2": co2}.get(name.upper())
            if grams is None:
                bulk.append(amount * self._scale)
            else:
                unit = _MOLAR_MASS[name.upper()] if self._molar else 1
                bulk.append(grams * _ROCK_GRAMS / 100 / unit)
        lines = [[state[axis] for axis in self._axes], bulk]
        question = "".join(" ".join(f"{value:.9g}" for value in line) + "\n" for line in lines)
        started = time.monotonic()
        try:
            text = self._exchange(question, self._patience)
        except _StoppedError:
            self._stop()
            return None
        self._patience = max(self._patience, 20 * (time.monotonic() - started))
        self._molar = "Enter molar" in text
        return read_report(text, list(self._problem.amounts), self._groups)

    def _start(self) -> None:
        try:
            self._process = subprocess.Popen(
                [self._program],
                cwd=self._folder.name,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                bufsize=0,
                env={**os.environ, "GFORTRAN_UNBUFFERED_PRECONNECTED": "y"},
                start_new_session=True,  # Ctrl-C must not pass for a failure at a point
            )
        except OSError as error:
            raise InputError(
                f"cannot start {self._program}: {error.strerror}; name a working Perple_X with "
                "--perplex"
            ) from None
        try:
            text = self._exchange(f"{PROJECT}\ny\n", _START_SECONDS)
        except _StoppedError as stopped:
            raise self._refusal("cannot start on", stopped.args[0]) from None
        words = text.partition("Perple_X ")[2].split()
        self.version = words[1].rstrip(",") if len(words) > 1 else "unknown"
        self._axes = text.rpartition(_PROMPT.decode())[2].split()
        if sorted(self._axes) != ["P(bar)", "T(K)"]:
            raise InputError(
                f"{self._problem.name}: MEEMUM asks for {' and '.join(self._axes)}, but a table "
                "needs P(bar) and T(K) free and nothing else; set the problem up so in BUILD"
            )

    def _refusal(self, what: str, printed: str) -> InputError:
        at = printed.find("**error")
        lines = [line.strip() for line in printed[max(at, 0) :].split("\n") if line.strip()]
        said = "".join(f"\n  {line}" for line in (lines[:4] if at >= 0 else lines[-4:]))
        return InputError(
            f"{self._program} {what} {self._problem.name}; check the problem, and that the "
            f"program and its data files are of one release{said and '. It said:'}{said}"
        )

    def _exchange(self, question: str, seconds: float) -> str:
        """What MEEMUM prints until it next asks for a pressure and a temperature."""
        process = self._process
        assert process is not None
        assert process.stdin is not None
        assert process.stdout is not None
        with suppress(BrokenPipeError):
            process.stdin.write(question.encode())
        deadline = time.monotonic() + seconds
        printed = bytearray()
        while not (printed.endswith(b"\n") and _PROMPT in printed[-200:]):
            left = deadline - time.monotonic()
            ready = left > 0 and select.select([process.stdout], [], [], left)[0]
            chunk = process.stdout.read(1 << 16) if ready else b""
            if not chunk or len(printed) > _MOST_BYTES:
                raise _StoppedError(printed.decode("latin-1"))
            printed += chunk
        return printed.decode("latin-1").replace("\r", "")

    def _stop(self) -> None:
        if process := self._process:
            self._process = None
            with process:  # closes the pipes, and waits
                process.kill()
