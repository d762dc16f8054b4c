"""The cases of tests/cases against expected.json, which comes from a separate implementation."""

import json

import pytest

SLABS = ["cold", "warm", "hot", "warm-drained", "nicaragua"]


@pytest.fixture
def largest_miss(root, reference_case, slabflux):
    """Of any released or retained amount, as a share of what started and entered."""

    def run(name, *settings, cells=1, steps=1):
        case = reference_case(name)
        options = [f"--set={setting}" for setting in settings]
        summary = json.loads(slabflux("run", case, "--json", *options).stdout)
        assert summary["cells"] >= cells
        assert summary["steps"] >= steps
        expected = json.loads((root / "tests/cases/expected.json").read_text())[name]
        misses = []
        for volatile in ("h2o", "co2"):
            budget = summary[volatile]
            assert abs(budget["balance_error"]) < 1e-10
            assert budget["initial"] == pytest.approx(expected[volatile]["initial"], rel=1e-12)
            pairs = [(budget["released"], expected[volatile]["released"])] + [
                (found[volatile], wanted[volatile])
                for found, wanted in zip(summary["layers"], expected["layers"], strict=True)
            ]
            misses += [abs(a - b) / (budget["initial"] + budget["inflow"]) for a, b in pairs]
        return max(misses)

    return run


@pytest.mark.parametrize("name", [*SLABS, "infiltration", "heat-then-cool"])
def test_default_numerics(largest_miss, name):
    assert largest_miss(name) < 0.003


@pytest.mark.parametrize("name", SLABS)
def test_fine_numerics(largest_miss, name):
    fine = ("numerics.cell_size=6.25m", "numerics.max_step=1kyr", "output.snapshots=2")
    # The reference is itself good to about 0.001 in its cells, and 0.0001 in its steps.
    assert largest_miss(name, *fine, cells=1488, steps=1500) < 0.001


@pytest.mark.parametrize("heating", ["10 kyr", "1 yr"])
def test_drained_flow_does_not_depend_on_the_rate(largest_miss, heating):
    rows = f"[0 yr, 2 GPa, 400 C], [{heating}, 2 GPa, 750 C], [200 Myr, 2 GPa, 400 C]"
    assert largest_miss("heat-then-cool", f"history=[{rows}]") < 0.003
