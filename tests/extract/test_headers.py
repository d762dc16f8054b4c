"""Headers as ASPECT and deal.II write them."""

import pytest

from slabflux._extract.tables import read_points
from slabflux._extract.units import Units


@pytest.mark.parametrize(
    "header",
    [
        "# 1: T\n# 2: x (m)\n# 3: strain rate\n# 4: y (m)\n",
        "# invented field\n# \n# <T> <x> <strain rate> <y> \n",
        "# <T [K]> <x [m]> <p [Pa]> <y [m]>\n",
        "# POINTS: 3 1\n# Columns: T x p y\n",
        "# Fields: T, x, p, y\n",
        "[T] [x] [p] [y]\n",
        "T x <T> y\n",
    ],
)
def test_headings_that_are_numbered_or_in_brackets(header, tmp_path):
    file = tmp_path / "field.txt"
    file.write_text(header + "300 0 9 40\n400 10 9 30\n\n500 20 9 10\n")
    points = read_points(file, Units.parse("m,K"), ["T"])
    assert list(points.x) == [0, 10, 20]
    assert list(points.y) == [40, 30, 10]
    assert list(points.temperature) == [300, 400, 500]
