"""A thin bed of carbonate, whose CO2 stays in a skin at the base of the layer above."""

import json
import re

import pytest


def test_cells_that_are_too_thick_for_the_skin_get_a_warning(slabflux, root):
    def run(*settings):
        case = root / "tests/cases/reports/thin-carbonate/case.yaml"
        summary = json.loads(slabflux("run", case, "--json", *settings).stdout)
        return summary["co2"], [text for text in summary["warnings"] if "cell_size" in text]

    _, [warning] = run()
    assert "12% of all the CO2" in warning  # it releases 0.865, for 0.754
    assert "'l1'" in warning
    co2, warnings = run("--set=numerics.cell_size=0.5m", "--set=output.snapshots=2")
    assert abs(co2["released"] / co2["initial"] - 0.754) < 0.002
    assert not warnings


def run_layers(slabflux, tmp_path, zone, layers, *settings):
    (tmp_path / "case.yaml").write_text(f"zone: {zone}\nlayers: [{layers}]\n")
    summary = json.loads(slabflux("run", "case.yaml", "--json", "--force", *settings).stdout)
    said = [text for text in summary["warnings"] + summary["notes"] if "cell_size" in text]
    return summary["co2"]["released_fraction"], said


@pytest.mark.parametrize(
    ("zone", "layers"),
    [
        (
            "nicaragua",
            "{name: cap, rock: peridotite, thickness: 2 km, h2o: 1 wt%, escape_length: 5 m},"
            "{name: lava, rock: morb, thickness: 300 m},"
            "{name: mantle, rock: peridotite, thickness: 1 km, h2o: 3 wt%}",
        ),
        (
            "tonga",
            "{name: cap, rock: peridotite, thickness: 560 m, escape_length: 4.5 m},"
            "{name: bed, rock: terrigenous, thickness: 1.3 m, h2o: 4.3 wt%, co2: 9 wt%}",
        ),
    ],
    ids=["veins", "thin bed"],
)
def test_a_skin_that_the_cells_miss_gets_a_warning(slabflux, tmp_path, zone, layers):
    share, [warning] = run_layers(slabflux, tmp_path, zone, layers)
    assert "of 'cap'" in warning
    stated = int(re.search(r"(\d+)% of all the CO2 more", warning)[1]) / 100
    advised = warning.rpartition("cell_size to ")[2]
    fine, said = run_layers(slabflux, tmp_path, zone, layers, f"--set=numerics.cell_size={advised}")
    assert not said
    assert share - fine == pytest.approx(stated, rel=0.3)


def test_a_cell_size_that_coarsens_a_thin_layer_gets_a_note(slabflux, tmp_path):
    layers = "{name: cap, rock: carbonate, thickness: 18 m}, {name: b, rock: morb, thickness: 1 km}"
    assert not run_layers(slabflux, tmp_path, "tonga", layers)[1]
    _, said = run_layers(slabflux, tmp_path, "tonga", layers, "--set=numerics.cell_size=25m")
    assert "leaves the layer 'cap' only one cell" in said[-1]
