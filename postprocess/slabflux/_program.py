"""Starts the slabflux program, which keeps PETSc and MPI out of this process."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from slabflux._core import InputError

_LAUNCHER_MARKS = ("OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "PMI_SIZE")
_LAUNCHER_PREFIXES = ("OMPI_", "OPAL_", "ORTE_", "PRTE_", "PMIX_", "PMI_", "HYDRA_", "MPI_LOCAL")

# Without these Open MPI refuses root, whom a container's user often is, and more ranks than cores.
_OPEN_MPI_SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
}


def _find(variable: str, usual: str, cure: str) -> str:
    """A program that came with this package, even if its environment is not active."""
    schemes = (sysconfig.get_default_scheme(), sysconfig.get_preferred_scheme("user"))
    folders = [sysconfig.get_path("scripts", scheme) for scheme in schemes]
    name = os.environ.get(variable) or usual
    found = shutil.which(name, path=os.pathsep.join([*folders, *os.get_exec_path()]))
    if found is None:
        raise RuntimeError(
            f"the program '{name}' was not found; {cure}, or set {variable} to the program's path"
        )
    return found


def _program() -> str:
    return _find("SLABFLUX_PROGRAM", "slabflux", "install slabflux with pip or scripts/build")


def _environment(ranks: int) -> dict[str, str]:
    """Ours, less what would make the program take itself for a rank of this process's launch."""
    launched = any(mark in os.environ for mark in _LAUNCHER_MARKS)
    own = {
        name: value
        for name, value in os.environ.items()
        if not (launched and name.startswith(_LAUNCHER_PREFIXES)) and name != "SLURM_STEP_NUM_TASKS"
    }
    return _OPEN_MPI_SETTINGS | own if ranks > 1 else own


def execute(arguments: list[str], scratch: Path, ranks: int = 1) -> list[str]:
    """Returns the program's warnings. Its messages do not name the temporary folder `scratch`."""
    command = [_program(), *arguments]
    if ranks > 1:
        launcher = _find("SLABFLUX_MPIEXEC", "mpiexec", "install the MPI that slabflux uses")
        command = [launcher, "-n", str(ranks), *command]
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        env=_environment(ranks),
    ) as process:
        try:
            messages = process.communicate()[1].replace(f"{scratch}{os.sep}", "")
        finally:
            process.terminate()  # after an interrupt; unlike a kill, it leaves no partial file
    if process.returncode == 0:
        lines = messages.splitlines(keepends=True)
        sys.stderr.writelines(line for line in lines if not line.startswith("warning: "))
        return [line[len("warning: ") :].strip() for line in lines if line.startswith("warning: ")]
    # Progress comes before the error, and mpirun's own report after it.
    _, found, error = f"\n{messages}".partition("\nerror: ")
    message = (error if found else messages).partition("\n-----")[0].strip()
    if process.returncode == 2:
        raise InputError(message)
    raise RuntimeError(message or f"slabflux ended with status {process.returncode}")
