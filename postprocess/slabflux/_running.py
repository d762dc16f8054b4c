"""Runs cases and batches, from files or from dicts."""

from __future__ import annotations

import json
import os
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from slabflux import _results
from slabflux._core import InputError
from slabflux._files import FileName
from slabflux._program import execute

if TYPE_CHECKING:
    import xarray as xr

Keys = Mapping[str, object]


def run(
    case: FileName | Keys,
    *,
    set: Keys | None = None,
    output: FileName | None = None,
    force: bool = False,
    petsc_options: Sequence[str] = (),
) -> xr.Dataset:
    """Runs a case and returns its result. The run's warnings become Python warnings.

    Args:
        case: A case file, an earlier result, or a dict with a case file's keys.
        set: Values for dotted keys, such as {"layers.mantle.h2o": "4 wt%"}.
        output: Where to keep the result. By default no file is left.
        force: Whether to replace `output` even if it is not a slabflux result.
        petsc_options: Arguments for PETSc, such as ["-ts_monitor"].

    Raises:
        InputError: For a faulty case.
        RuntimeError: If the run fails, or the program is not installed.
    """
    if isinstance(petsc_options, str):
        petsc_options = petsc_options.split()
    with tempfile.TemporaryDirectory(prefix="slabflux-") as name:
        scratch = Path(name)
        target = scratch / "run.h5" if output is None else Path(output)
        source = _source(_named(case), scratch / "case.yaml")
        command = ["run", source, "-o", _operand(target), "--json", *_options(set, force)]
        raised = execute([*command, "--", *petsc_options], scratch)
        result = _results.open(target)
        if output is None:
            result.load().close()
            del result.encoding["source"]
    for warning in raised:
        warnings.warn(warning, stacklevel=2)
    return result


def batch(
    spec: FileName | Keys,
    *,
    set: Keys | None = None,
    ranks: int = 1,
    output: FileName | None = None,
    snapshots: bool = False,
    force: bool = False,
) -> xr.Dataset:
    """Runs a batch and returns its summary, as `open` would. Its warnings become Python warnings.

    Args:
        spec: A batch file, or a dict with its keys, whose "case" may be a dict too.
        set: Values for dotted keys of the case, in every run.
        ranks: How many processes share the runs, under mpiexec.
        output: The folder in which to keep the results, and to resume. By default none is left.
        snapshots: Whether to write each run's result in `output`.
        force: Whether to discard another batch's results in `output`.

    Raises:
        InputError: For a faulty batch or case.
        RuntimeError: If the batch cannot end. A run that fails only gives a warning.
    """
    if not hasattr(ranks, "__index__") or ranks < 1:
        raise InputError(f"ranks is {ranks!r}; give a whole number, 1 or more")
    if snapshots and output is None:
        raise InputError("snapshots need a folder to stay in; name one as output")
    with tempfile.TemporaryDirectory(prefix="slabflux-") as name:
        scratch = Path(name)
        folder = scratch / "batch" if output is None else Path(output)
        command = ["batch", _source(spec, scratch / "batch.yaml"), "-o", _operand(folder)]
        command += _options(set, force) + ["--snapshots"] * snapshots
        try:
            raised = execute(command, scratch, ranks)
        except RuntimeError as error:
            if " runs failed; " not in str(error):
                raise
            raised = [str(error)]
        table = _results.open(folder)
    if output is None:
        del table.encoding["source"]
    for warning in raised:
        warnings.warn(warning, stacklevel=2)
    return table


def _named(case: FileName | Keys) -> FileName | Keys:
    """A dict has no file to take its name from, so it takes its zone's."""
    slab = case.get("slab") if isinstance(case, Mapping) else None
    if (
        isinstance(case, Mapping)
        and isinstance(slab, Mapping)
        and isinstance(slab.get("zone"), str)
    ):
        return {"name": slab["zone"], **case}
    return case


def _source(given: FileName | Keys, file: Path) -> str:
    """The file to run. A dict is first written to `file`."""
    if isinstance(given, Mapping):
        file.write_text(_json(_anchored(given, ""), indent=2) + "\n", "utf-8")
        return str(file)
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"cannot run a {type(given).__name__}; give a file's name, or a dict")
    return _operand(given)


def _anchored(value: object, key: str) -> object:
    """With the names of files made absolute, as they are relative to the current folder."""
    if isinstance(value, Mapping):
        return {str(name): _anchored(item, str(name)) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_anchored(item, "") for item in value]
    if isinstance(value, str) and (key in ("file", "case") or (key == "rock" and "." in value)):
        return Path(value)
    return value


def _options(settings: Keys | None, force: bool) -> list[str]:
    """Text goes as it is, since that is how --set takes it."""
    texts = {k: v if isinstance(v, str) else _json(v) for k, v in (settings or {}).items()}
    return [f"--set={key}={text}" for key, text in texts.items()] + ["--force"] * force


def _operand(file: FileName) -> str:
    name = os.fspath(file)
    return f"./{name}" if name.startswith("-") else name


def _json(value: object, indent: int | None = None) -> str:
    """JSON is YAML."""

    def plain(item: object) -> object:
        if isinstance(item, np.ndarray | np.generic):
            return item.tolist()
        if isinstance(item, Path):
            return str(item.absolute())
        if isinstance(item, range):
            return list(item)
        raise InputError(f"a case cannot take {item!r}; give text, such as '4 wt%', or a number")

    return json.dumps(value, default=plain, ensure_ascii=False, indent=indent)
