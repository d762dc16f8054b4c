"""Tables as Perple_X and MAGEMin really write them. tests/cases/reports has one of each kind."""

import shutil

import numpy as np
import pytest

from slabflux import InputError
from slabflux._calibrate.spec import read_spec

KELVIN, BAR = (axis.ravel() for axis in np.meshgrid(np.arange(700, 1001, 50), [1e4, 2e4, 3e4, 4e4]))


@pytest.fixture
def report(root, tmp_path):
    def copy(name):
        return shutil.copytree(root / "tests/cases/reports" / name, tmp_path / name)

    return copy


@pytest.fixture
def werami(tmp_path):
    """Reads a WERAMI table with these columns, for a bulk of 2 wt% of each volatile."""

    def read(columns):
        head = f"|6.6.6\nt\n2\nT(K)\n700\n50\n7\nP(bar)\n1e4\n1e4\n4\n{len(columns)}\n"
        rows = np.transpose(list(columns.values()))
        np.savetxt(tmp_path / "a.tab", rows, header=head + " ".join(columns), comments="")
        (tmp_path / "spec.yaml").write_text("tables: [{file: a.tab, h2o: 2 wt%, co2: 2 wt%}]")
        return read_spec(tmp_path / "spec.yaml").tables[0]

    return read


@pytest.mark.parametrize("name", ["magemin-phase-rows", "phemgp", "matrix-table"])
def test_each_is_the_peridotite_that_it_was_made_from(calibrate, report, name):
    row = calibrate(report(name) / "spec.yaml", "--compare", "peridotite").out.splitlines()[-1]
    assert [abs(float(word)) for word in row.split()[2:5]] == [0, 0, 0]


def test_two_files_are_joined_node_by_node(report):
    folder = report("volatiles-in-two-files")
    lines = (folder / "carbon.dat").read_text().splitlines()
    (folder / "carbon.dat").write_text("\n".join(lines[:12] + lines[:11:-1]))
    found, joined = (read_spec(folder / f"{name}.yaml").tables[0] for name in ("spec", "joined"))
    assert found.solid == pytest.approx(joined.solid)
    (folder / "spec.yaml").write_text("tables: [{file: [water.dat], h2o: 2.4 wt%, co2: 2.9 wt%}]")
    with pytest.raises(InputError, match="no column for the solid's CO2"):
        read_spec(folder / "spec.yaml")


def test_a_matrix_as_a_spreadsheet_saves_it(report):
    folder = report("matrix-table")
    clean = read_spec(folder / "spec.yaml").tables[0]
    text = (folder / "grid.csv").read_text()
    for saved in ("My grid\n" + text.replace(",", ";").replace(".", ","), text[6:], text[7:]):
        (folder / "grid.csv").write_text(saved)
        assert (read_spec(folder / "spec.yaml").tables[0].solid == clean.solid).all()
    for saved, message in ((text.replace("bar", "kbar"), "use its unit"), (text[:-30], "csv:5")):
        (folder / "grid.csv").write_text(saved)
        with pytest.raises(InputError, match=message):
            read_spec(folder / "spec.yaml")


def test_a_node_with_two_values_is_refused(report):
    folder = report("magemin-phase-rows")
    text = (folder / "grid.csv").read_text()
    for changed, message in (
        (text.replace("phase", "what"), "grid.csv:3:1: this gives a second value of h2o"),
        (text.replace("mode[wt%]", "mode[mol%]"), "not their shares by mass"),
        (text + text.partition("\n")[2], "second row"),
        (text.replace("system", "all", 1), "grid.csv:2:1: .* add up to over 100"),
    ):
        (folder / "grid.csv").write_text(changed)
        with pytest.raises(InputError, match=message):
            read_spec(folder / "spec.yaml")


def test_a_failed_node_of_a_phemgp_file_is_left_out(report):
    file = report("phemgp") / "mine_1.phm"
    lines = file.read_text().splitlines()
    file.write_text("\n".join([*lines[:13], "Missing data 0 700 10000 NaN NaN", *lines[16:]]))
    with pytest.warns(UserWarning, match="left out 1 of 28"):
        read_spec(file.with_name("spec.yaml"))
    file.write_text("\n".join(lines[:-9]))
    with pytest.raises(InputError, match="cut off"):
        read_spec(file.with_name("spec.yaml"))


@pytest.mark.filterwarnings("ignore:.*the bulk seems")
@pytest.mark.parametrize("bad", [0, np.nan])
def test_failed_nodes_are_told_from_dry_ones(werami, bad):
    def spoilt(values, *nodes):
        return np.where(np.isin(np.arange(28), nodes), bad, values)

    solid = np.clip((950 - KELVIN) / 150, 0, 1.9)  # truly none at the two hottest
    with pytest.warns(UserWarning, match="left out 2 of 28"):
        werami({"H2O,wt%": spoilt(solid, 0, 9), "CO2,wt%": spoilt(solid, 0, 9)})
    with pytest.warns(UserWarning, match="left out 1 of 28"):
        werami({"H2O,wt%": solid, "CO2,wt%": solid, "rho,kg/m3": spoilt(3000, 6)})

    fluid = np.where(KELVIN > 750, (KELVIN - 750) / 100, bad)  # truly none at the two coldest
    share = np.where(KELVIN > 750, 0.4, bad)
    with pytest.warns(UserWarning, match="left out 2 of 28"):
        table = werami({"F,wt%": spoilt(fluid, 4, 13), "C[F1]": spoilt(share, 4, 13)})
    assert table.solid[:, 0] == pytest.approx(0.02)


def test_a_molar_fluid_is_told_the_option(werami):
    with pytest.raises(InputError, match="composition_phase wt"):
        werami({"F,wt%": (KELVIN - 690) / 80, "C[F1]": np.full(28, 0.29)})


def test_a_fit_that_is_far_from_its_table_says_so(calibrate, tmp_path):
    noise = np.random.default_rng(1).uniform(0, 12, 28)
    rows = np.c_[BAR, KELVIN, noise]
    np.savetxt(tmp_path / "a.csv", rows, "%.3f", ",", header="P_bar,T_K,h2o_wt%", comments="")
    (tmp_path / "spec.yaml").write_text("form: paper\ntables: [{file: a.csv, saturated: h2o}]")
    assert "warning: the fit is far from a.csv" in calibrate("spec.yaml", "-o", "rock.yaml").err


def test_a_table_rock_can_be_compared(calibrate, root, perplex):
    spec = root / "inputs/calibration/gabbro.yaml"
    row = calibrate(spec, "--compare", "perplex2026/gabbro").out.splitlines()[-1]
    assert float(row.split()[3]) < 0.1
