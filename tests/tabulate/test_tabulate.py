"""slabflux-tabulate, against a stand-in for MEEMUM and, where there is one, the real program."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import h5py
import pytest

from slabflux import equilibrate

PROBLEM = """\
hp02ver.dat     thermodynamic data file
print
plot
solution_model.dat | models
a title
perplex_option.dat
    5 calculation type

begin thermodynamic component list
SIO2  1  1.0  0.0  0.0  molar amount
H2O   1  0.1  0.0  0.0  molar amount
MGO   1  0.5  0.0  0.0  molar amount
CO2   1  0.1  0.0  0.0  molar amount
end thermodynamic component list
begin saturated component list
end saturated component list
begin saturated phase component list
end saturated phase component list
begin independent potential list
end independent potential list
begin excluded phase list
end excluded phase list
begin solution phase list
Gt(HP)
end solution phase list
"""


@pytest.fixture
def problem(spec):
    lines = [line for line in spec.read_text().splitlines() if not line.startswith("oxides")]
    spec.write_text("\n".join([*lines, "problem: my rock.dat\n"]))
    (spec.parent / "my rock.dat").write_text(PROBLEM)
    return spec.parent / "my rock.dat"


def test_from_oxides_to_a_column_that_repeats_alone(tabulate, check_rock, slabflux, case, tmp_path):
    printed = tabulate()
    check_rock()
    assert "0 nodes filled" in printed.out
    assert "20 of 20 nodes" in printed.err
    text = (tmp_path / "rock.yaml").read_text()
    assert all(part in text for part in ("SiO2: 60 wt%", 'version: "0.0.1"', "GlTrTsPg"))
    assert {file.name for file in tmp_path.glob("rock*")} == {"rock.yaml", "rock.png"}

    settings = [f"--set=layers.{layer}.rock=rock.yaml" for layer in ("basalt", "mantle")]
    slabflux("run", case, *settings, "-o", "a.h5")
    (tmp_path / "rock.yaml").unlink()
    slabflux("run", "a.h5", "-o", "b.h5")
    with h5py.File(tmp_path / "a.h5") as first, h5py.File(tmp_path / "b.h5") as second:
        assert first.attrs["case"].count("data: |") == 1
        assert (first["solid_h2o"][:] == second["solid_h2o"][:]).all()
        assert first["solid_density"][:] == pytest.approx(3300)


def test_from_a_problem_file_in_moles(tabulate, check_rock, problem, tmp_path):
    problem.write_bytes(b"\xef\xbb\xbf" + PROBLEM.replace("\n", "\r\n").encode())
    tabulate()
    check_rock()
    assert "SiO2: 74.884 wt%, MgO: 25.116 wt%" in (tmp_path / "rock.yaml").read_text()


def test_survives_a_meemum_that_fails_dies_or_hangs(tabulate, check_rock, monkeypatch):
    faults = {"800 20000": "fail", "1000 30000": "die", "900 30000": "hang"}
    monkeypatch.setenv("FAULTS", json.dumps(faults))
    assert "3 nodes filled from their neighbours" in tabulate("--timeout", 0.5).out
    check_rock(filled=True)


def test_gives_up_on_one_that_always_fails(tabulate, monkeypatch, tmp_path):
    monkeypatch.setenv("FAULTS", json.dumps({"all": "fail"}))
    assert "finds no equilibrium" in tabulate(status=2).err
    assert not list(tmp_path.glob("rock*"))


def test_goes_on_after_a_kill(tabulate, check_rock, spec, perplex, tmp_path):
    script = Path(sys.executable).with_name("slabflux-tabulate")
    command = [script, spec, "-o", "rock.yaml", "--perplex", perplex, "--jobs", "1"]
    journal = tmp_path / "rock.yaml.progress"
    slow = os.environ | {"FAULTS": '{"all": "slow"}'}
    with subprocess.Popen(command, cwd=tmp_path, env=slow, stderr=subprocess.DEVNULL) as process:
        while not journal.exists() or journal.read_bytes().count(b"\n") < 5:
            assert process.poll() is None
            time.sleep(0.005)
        process.kill()
    journal.write_bytes(journal.read_bytes()[:-9])  # as a power cut leaves it

    text = spec.read_text()
    spec.write_text(text.replace("60 wt%", "61 wt%"))
    assert "unfinished work for another spec" in tabulate(status=2).err
    spec.write_text(text)
    assert "resuming, with" in tabulate().err
    check_rock()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("SiO2", "Si02", "did you mean 'SiO2'?"),
        ("FeO", "Fe2O3", "give all iron as FeO"),
        ("MgO", "NiO", "unknown oxide 'NiO'"),
        ("60 wt%", "6 wt%", "add up to 43 wt%"),
        ("60 wt%", "60,5 wt%", "decimals with a point"),
        ("60 wt%", "60", "needs a unit"),
        ("[1 GPa, 4 GPa]", "[4 GPa, 1 GPa]", "low end and then the high end"),
        ("[4, 5]", "[900, 900]", "at most 20000"),
    ],
)
def test_faults_of_a_spec(tabulate, spec, old, new, message):
    spec.write_text(spec.read_text().replace(old, new))
    error = tabulate(status=2).err
    assert message in error
    assert "spec.yaml:" in error


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("CO2   1  0.1  0.0  0.0  molar amount\n", "", "my rock.dat:10:1: the components lack CO2"),
        ("end saturated phase", "H2O\nend saturated phase", "H2O is saturated"),
        ("SIO2  1", "SIO2  2", "one fixed amount"),
        ("hp02ver", "hp99ver", "no file 'hp99ver.dat'"),
        ("end solution phase list\n", "", "cut off"),
        ("Gt(HP)", "NoSuchModel", "**error ver025**"),
    ],
)
def test_faults_of_a_problem_file(tabulate, problem, old, new, message):
    problem.write_text(PROBLEM.replace(old, new))
    assert message in tabulate(status=2).err


def test_without_perplex(tabulate, perplex):
    (perplex / "datafiles/hp02ver.dat").unlink()
    assert "hp02ver.dat is not near" in tabulate(status=2).err
    (perplex / "bin/meemum").unlink()
    assert "install Perple_X from" in tabulate(status=2).err


def test_replaces_no_file_unasked(tabulate, tmp_path):
    (tmp_path / "rock.yaml").write_text("mine")
    assert "--force" in tabulate(status=2).err
    assert (tmp_path / "rock.yaml").read_text() == "mine"


@pytest.mark.skipif(not shutil.which("meemum"), reason="needs Perple_X's meemum on the path")
def test_the_real_program(root, tmp_path):
    """The first row of tests/cases/tables/points.csv."""
    text = (root / "inputs/tabulation/morb.yaml").read_text().partition("nodes:")[0]
    ranges = "pressure_range: [2.9 GPa, 3.1 GPa]\ntemperature_range: [685 K, 705 K]\n"
    (tmp_path / "spec.yaml").write_text(text + ranges)
    script = Path(sys.executable).with_name("slabflux-tabulate")
    subprocess.run([script, "spec.yaml", "-o", "rock.yaml"], cwd=tmp_path, check=True)
    state = equilibrate(
        tmp_path / "rock.yaml",
        pressure_GPa=3.003,
        temperature_K=694.5,
        h2o_wt_percent=5.404,
        co2_wt_percent=1.126,
    )
    assert state.solid_h2o == pytest.approx(0.05007, abs=0.002)
    assert state.minerals["lawsonite"] == pytest.approx(0.3084, abs=0.02)


def test_a_spec_of_format_1_gives_the_stored_rock(tabulate, spec, root, tmp_path):
    shutil.copy(Path(__file__).with_name("spec-1.yaml"), spec)
    tabulate()
    stored = (root / "tests/input/format-2/rock.yaml").read_text()
    assert (tmp_path / "rock.yaml").read_text().split("data: |")[0] == stored.split("data: |")[0]
