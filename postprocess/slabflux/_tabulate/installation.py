"""Finds the user's Perple_X."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from slabflux._core import InputError

_SUBFOLDERS = (".", "bin", "src", "datafiles")
_WHERE = "install Perple_X from https://www.perplex.ethz.ch, and name its folder with --perplex"


@dataclass(frozen=True)
class Installation:
    meemum: Path
    folders: list[Path]  # in which its data files may be

    def find(self, name: str) -> Path | None:
        return next((f / name for f in self.folders if (f / name).is_file()), None)

    def require(self, name: str) -> Path:
        found = self.find(name)
        if found is None:
            raise InputError(
                f"Perple_X's data file {name} is not near {self.meemum}; give --perplex the "
                "folder that holds both, at its top or in bin, src or datafiles"
            )
        return found


def find_installation(folder: Path | None) -> Installation:
    """In `folder`, or else on the path."""
    if folder is None:
        found = shutil.which("meemum")
        if found is None:
            raise InputError(f"there is no meemum on the path; {_WHERE}")
        meemum = Path(found).absolute()
        homes = [meemum.parent, meemum.resolve().parent]
        homes += [home.parent for home in homes]
    else:
        homes = [folder.absolute()]
        programs = [p for sub in _SUBFOLDERS if (p := homes[0] / sub / "meemum").is_file()]
        if not programs:
            raise InputError(f"there is no meemum in {folder}, or in its bin or src; {_WHERE}")
        meemum = programs[0]
        if not os.access(meemum, os.X_OK):
            raise InputError(f"{meemum} may not be run; allow it with chmod +x")
    return Installation(meemum, [home / sub for home in homes for sub in _SUBFOLDERS])
