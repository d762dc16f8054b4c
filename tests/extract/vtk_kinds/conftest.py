"""Extracts a case from the field of data_sets.py."""

import numpy as np
import pytest
from data_sets import celsius


@pytest.fixture
def take(extract_field, table):
    table("top.csv", "x,y", [0, 74], [-6, -80])
    return lambda *given, status=0: extract_field(*given, status=status).err


@pytest.fixture
def check(take, paths):
    """That a file gives every level, from 15 km to the end of the top, and no warning."""

    def call(*given):
        printed = take(*given)
        assert "warning" not in printed
        found = paths()
        assert len(found) == 18
        for below, path in found.items():
            depth = np.linspace(15, 79, 100) + below / np.sqrt(2)
            assert path[0, 0] < depth[0] < depth[-1] < path[-1, 0]
            wanted = celsius(depth - 6 - below * np.sqrt(2), -depth)
            assert np.interp(depth, *path.T) == pytest.approx(wanted, abs=0.3)
        return printed

    return call
