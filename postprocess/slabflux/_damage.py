"""Finds damage in the parts of an HDF5 file that have no checksum of HDF5's own."""

import mmap
import struct
import zlib
from collections.abc import Hashable, Mapping
from pathlib import Path

_HEAP = b"GCOL\x01\x00\x00\x00"
_HEADER = 16  # bytes, of a heap and of each object in it
_SEARCHED = 1 << 28  # bytes at each end of a file, where its text is written


def _is_whole(file: mmap.mmap, start: int) -> bool:
    at, end = start + _HEADER, start + int.from_bytes(file[start + 8 : start + _HEADER], "little")
    while at + _HEADER <= end <= len(file):
        index, size = struct.unpack_from("<H6xQ", file, at)
        if index == 0:  # the free space
            return bool(at + size == end)
        at += _HEADER + -(-size // 8) * 8
    return at <= end <= len(file)


def heaps_are_whole(path: Path) -> bool:
    """HDF5 can loop forever on a damaged heap of text, so they are walked here first."""
    with path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as file:
        for at, end in ((0, _SEARCHED), (max(len(file) - _SEARCHED, _SEARCHED), len(file))):
            while (at := file.find(_HEAP, at, end)) >= 0:
                if not _is_whole(file, at):
                    return False
                at += _HEADER
    return True


def texts_are_whole(attributes: Mapping[Hashable, object]) -> bool:
    return all(
        zlib.crc32(text.encode("utf-8", "surrogateescape")) == attributes[f"{name}_crc32"]
        for name, text in attributes.items()
        if isinstance(text, str) and f"{name}_crc32" in attributes
    )
