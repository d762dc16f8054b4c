"""Problem files of each kind, against the stand-in."""

from pathlib import Path

import pytest

from slabflux import equilibrate
from slabflux._tabulate.minerals import group_of
from slabflux._tabulate.perplex_files import Data, read_models

UNUSED = "    0 unused\n"
PROBLEM = f"""\
hp02ver.dat     thermodynamic data file
print
plot
solution_model.dat | models
a title
perplex_option.dat
    5 calculation type
{UNUSED * 10}   15 components
    0 amounts in moles
{UNUSED * 3}    5 equation of state
    2 dimensions
    0 P and T are independent
 0 0 0 0 0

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
F
Gt(HP)
end solution phase list
"""
WATER, CARBON = (f"{name}   1  0.1  0.0  0.0  molar amount\n" for name in ("H2O", "CO2"))
IN_ELEMENTS = [
    ("hp02ver.dat", "DEW13HP02ver_elements.dat"),
    ("SIO2 ", "O2 1 1.4\nSi"),
    ("MGO ", "Mg"),
    ("H2O ", "H2"),
    ("CO2 ", "C"),
    ("\nF\n", "\nCOH-Fluid\n"),
]


@pytest.fixture
def problem(spec):
    """Writes the problem, with some changes."""
    lines = [line for line in spec.read_text().splitlines() if not line.startswith("oxides")]
    spec.write_text("\n".join([*lines, "problem: my rock.dat\n"]))

    def write(*changes):
        text = PROBLEM
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (spec.parent / "my rock.dat").write_bytes(text.encode())

    return write


def test_in_moles_as_windows_saves_it(tabulate, check_rock, problem, tmp_path):
    problem(("\n", "\r\n"), ("hp02ver", "\ufeffhp02ver"))
    printed = tabulate().err
    check_rock()
    assert "SiO2: 74.884 wt%, MgO: 25.116 wt%" in (tmp_path / "rock.yaml").read_text()
    assert "note: left out h2oL" in printed
    assert "add `refine_endmembers T`" in printed
    assert "warning" not in printed


@pytest.mark.parametrize(
    "changes",
    [
        [("perplex_option.dat\n", "")],
        [("    5 calculation type", "10\npath.dat")],
        [
            (WATER, ""),
            (CARBON, ""),
            ("\nF\n", "\n"),
            ("end saturated p", "H2O\nCO2\nend saturated p"),
        ],
        IN_ELEMENTS,
    ],
    ids=["no option file", "fractionation", "saturated fluid", "elements"],
)
def test_other_layouts_give_the_same_rock(tabulate, check_rock, problem, changes, tmp_path):
    (tmp_path / "perplex_option.dat").write_text("solution_names abb | as in the examples\n")
    problem(*changes)
    assert "warning" not in tabulate().err
    check_rock()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_options_that_stop_the_equilibrium_are_left_out(tabulate, check_rock, problem, encoding):
    options = "T_stop\t1000 | K\r\nP_stop default\r\nPT_freeze=T\r\nreject_degenerates = T"
    Path("perplex_option.dat").write_text(options, encoding)
    problem()
    assert (
        "left out of your options: T_stop 1000, PT_freeze T, reject_degenerates T."
        in tabulate().err
    )
    check_rock()


@pytest.mark.parametrize(
    "names",
    ["abbreviation Amph\nfull_name clinoamphibole", "full_name clinoamphibole\nabbreviation A"],
)
def test_a_long_name_of_a_model_is_cut_as_meemum_prints_it(names):
    models = read_models(f"690\nbegin_model\n\ncAmph_I(DP)\n{names}\n688 | type\n".encode())
    assert group_of("cAmph_I(DP", models) == "amphibole"


def test_a_model_needs_no_other_names_and_a_formula_may_divide():
    assert read_models(b"begin_model\nF\n0\n2\nCO2 H2O\nend_of_model")["F"].mixes_volatiles
    assert Data(b"fo EoS = 2\nMGO(4.0/2)SIO2(1d0)\n").entities["fo"].formula == {
        "MGO": 2,
        "SIO2": 1,
    }


def test_reduced_carbon_gets_a_warning(tabulate, check_rock, problem):
    problem(*IN_ELEMENTS, ("O2 1 1.4", "O2 1 1.3"))
    assert "too little oxygen" in tabulate().err
    check_rock()


def test_a_brine_gets_a_warning(tabulate, problem):
    saturated = (WATER, ""), ("end saturated p", "H2O\nend saturated p")
    problem(*saturated, ("    5 equation of state\n", "   25 equation of state\n1 0 0.0 0.3\n"))
    assert "has a salt or a buffer" in tabulate().err


@pytest.mark.parametrize("saturated", [False, True])
def test_water_alone_makes_a_rock_that_holds_no_co2(tabulate, problem, slabflux, case, saturated):
    moved = [(WATER, ""), ("end saturated p", "H2O\nend saturated p")] * saturated
    problem((CARBON, ""), ("\nF\n", "\n"), *moved)
    assert "0.5 wt% of CO2 under `bulk` is left out" in tabulate().err
    state = equilibrate(
        "rock.yaml", pressure_GPa=2, temperature_K=900, h2o_wt_percent=20, co2_wt_percent=[0, 5]
    )
    assert state.solid_h2o[0] == pytest.approx(5 / 105, abs=1e-5)
    assert state.solid_co2 == pytest.approx(0, abs=1e-15)
    refusal = slabflux("run", case, "--set=layers.basalt.rock=rock.yaml", status=2)
    assert "cannot hold CO2" in refusal.stderr
    slabflux(
        "run",
        case,
        "--set=layers.mantle.rock=rock.yaml",
        "--set=inflow={flux: 1 kg/m2/yr, co2: 9%}",
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (WATER, "", "rock.dat:28:1: the components lack water"),
        ("end saturated component", "AL2O3\nend saturated component", "AL2O3 is saturated"),
        ("end independent", "O2\nend independent", "O2 is mobile"),
        ("SIO2  1", "SIO2  2", "one fixed amount"),
        (WATER, WATER + "MGO 1 0.1\n", "rock.dat:32:1: MGO is listed twice"),
        ("hp02ver", "hp99ver", "no file 'hp99ver.dat'"),
        ("end solution phase list\n", "", "cut off"),
        (UNUSED * 10, "", "lines are missing"),
        (
            "Gt(HP)",
            "Gt(HP)\nAtg",
            "rock.dat:45:1: Perple_X 0.0.1 finds no solution model 'Atg' (it",
        ),
        ("\nF\n", "\n", "no model of the fluid mixes H2O and CO2"),
        ("\nF\n", "\nF\nmelt(HP)\n", "h2oL takes the fluid's place"),
    ],
)
def test_faults(tabulate, problem, old, new, message, tmp_path):
    problem((old, new))
    assert message in tabulate(status=2).err
    assert not (tmp_path / "rock.yaml").exists()


def test_an_electrolyte_needs_aqueous_data(tabulate, problem, spec):
    problem()
    spec.write_text(spec.read_text() + "fluid: electrolyte\n")
    assert "needs data for solutes" in tabulate(status=2).err
