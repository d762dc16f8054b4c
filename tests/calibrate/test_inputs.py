"""The readers of specs and tables."""

import numpy as np
import pytest

from slabflux import InputError
from slabflux._calibrate.spec import read_spec

AXES = {"T": ("T(K)", 600, 50, 6), "P": ("P(bar)", 10_000, 5000, 5)}
SPEC = "tables:\n  - {file: table.txt, h2o: 3 wt%, co2: 2 wt%}\n"


def h2o(pressure, temperature):
    return 2.9 - (temperature - 600) / 200 - pressure / 10


def co2(pressure, temperature):
    return 1 - (temperature - 600) / 500 + pressure / 10


def nodes(order="TP"):
    fast, slow = (
        [first + step * i for i in range(n)] for _, first, step, n in map(AXES.get, order)
    )
    return [dict(zip(order, (a, b), strict=True)) for b in slow for a in fast]


def werami(order="TP", spreadsheet=True):
    lines = ["|6.6.6", "a title.tab   ", "   2"]
    for letter in order:
        lines += [f"  {item}" for item in AXES[letter]]
    names = [AXES[letter][0] for letter in order] * spreadsheet + ["H2O,wt%", "CO2,wt%"]
    lines += [f"  {len(names)}", "    ".join(names)]
    for node in nodes(order):
        state = (node["P"] / 1e4, node["T"])
        values = [*node.values()] * spreadsheet + [h2o(*state), co2(*state)]
        lines.append("".join(f"{value:15.6E}".replace("E+", "E+0") for value in values))
    return "\n".join(lines) + "\n"


def csv():
    rows = ["point,P[kbar],T[°C],H2O[wt%],CO2[wt%]"]
    for i, node in enumerate(nodes()):
        p, t = node["P"] / 1e4, node["T"]
        rows.append(f"{i},{10 * p},{t - 273.15:.2f},{h2o(p, t):.4f},{co2(p, t):.4f}")
    return "\n".join(rows) + "\n"


def replaced(text, line, new):
    lines = text.split("\n")
    lines[line - 1] = new
    return "\n".join(lines)


@pytest.fixture
def read(tmp_path):
    def call(table, spec=SPEC, encoding="utf-8"):
        (tmp_path / "table.txt").write_text(table, encoding)
        (tmp_path / "spec.yaml").write_text(spec)
        return read_spec(tmp_path / "spec.yaml")

    return call


def assert_is_the_table(spec, count=30):
    (table,) = spec.tables
    assert len(table.pressure) == count
    assert np.unique(table.pressure) == pytest.approx([1, 1.5, 2, 2.5, 3])
    expected = [function(table.pressure, table.temperature) for function in (h2o, co2)]
    np.testing.assert_allclose(100 * table.solid, expected, atol=1e-6)


@pytest.mark.parametrize("spreadsheet", [True, False])
@pytest.mark.parametrize("order", ["TP", "PT"])
def test_werami_in_each_layout(read, order, spreadsheet):
    assert_is_the_table(read(werami(order, spreadsheet)))


@pytest.mark.parametrize("text", [werami(), csv(), csv().replace(",", ";").replace(".", ",")])
def test_as_windows_saves_it(read, text):
    assert_is_the_table(read(text.replace("\n", "\r\n"), encoding="utf-16"))


def test_the_solid_is_preferred_to_the_bulk_beside_it(read):
    header, *rows = csv().replace("H2O[", "solid_H2O[").splitlines()
    assert_is_the_table(read("\n".join([f"{header},h2o_wt%", *(f"{row},3" for row in rows)])))


@pytest.mark.parametrize(
    "text",
    [
        replaced(werami(), 15, "650 10000 NaN NaN"),
        replaced(csv(), 3, "1,10,376.85,NaN,1"),
        replaced(csv(), 3, "1,10,376.85,,"),
    ],
)
def test_nodes_without_a_value_are_left_out_and_counted(read, text):
    with pytest.warns(UserWarning, match="left out 1 of 30 nodes"):
        assert_is_the_table(read(text), count=29)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (werami()[:-30], r"txt:43:.*cut off.*promises 30 rows, but it has 29"),
        (werami()[:900], r"cut off.*promises 30 rows"),
        (werami()[:45], r"cut off in its header"),
        (werami() + "1 2 3 4\n", r"txt:44:.*only 30 rows"),
        (replaced(werami(), 20, "600 15000 1"), r"txt:20:.*3 values for 4 columns"),
        (replaced(werami(), 20, "600 15000 ***** 1"), r"txt:20:.*found '\*\*\*\*\*'"),
        (replaced(werami(), 7, "many"), r"txt:7:.*found 'many'"),
        (werami().replace("CO2,wt%", "CO2,mol"), r"txt:13:.*no column CO2,wt%"),
        (werami().replace("P(bar)", "P"), r"txt:13:.*unit of the pressure 'P'"),
        (werami("PT", False).replace("(bar)", "(psi)"), r"txt:4:.*unit of the pressure 'P\(psi"),
        (werami().replace("P(bar)", "X(CO2)"), r"no column or axis gives the pressure"),
        (werami().replace("P(bar)", "P(GPa)"), r"txt:14:.*at most 100 GPa"),
        (csv().replace("P[kbar]", "P"), r"txt:1:.*'P' needs one of the units"),
        (csv().replace("CO2[wt%]", "MgO[wt%]"), r"txt:1:.*no column for .*co2"),
        (csv()[:-15], r"txt:31:.*this row has 3 values"),
        (replaced(csv(), 9, "1,10,400,-3,1"), r"txt:9:.*from 0 to under 100 wt%"),
        (csv()[: csv().index("\n9,")], r"yaml:2:.*only 9 nodes"),
        (
            "P_GPa,T_K,h2o_wt%,co2_wt%\n" + "".join(f"1,{700 + i},3,2\n" for i in range(30)),
            r"yaml:2:.*same at every node",
        ),
    ],
    ids=lambda value: value if len(value) < 70 else "",
)
def test_faults_of_a_table(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (SPEC + "metod: paper", r"yaml:3:.*did you mean 'method'"),
        (SPEC + "format_version: 2\nnew: 1", r"yaml:3:.*upgrade"),
        (SPEC + "feedback: 2", r"yaml:3:.*from 0 to 1"),
        (SPEC + "method: paper\nsteps: 2", r"yaml:4:.*for the method direct"),
        (SPEC + "orders: {h2o: {onset: 1.5}}", r"yaml:3:.*whole number"),
        (SPEC + "pressure_range: [1 GPa, 6 GPa]", r"yaml:3:.*within the tables' \[1 GPa, 3 GPa\]"),
        (SPEC.replace("3 wt%", "3"), r"yaml:2:.*needs a unit"),
        (SPEC.replace("3 wt%", "2 wt%"), r"yaml:2:.*up to 2.8 wt% H2O, but the bulk is given 2"),
        (SPEC.replace("}", ", saturated: h2o}"), r"yaml:2:.*give either"),
        (SPEC.replace("}", ", fit: false}"), r"at least one table to fit"),
        (SPEC.replace("}", ", columns: [a]}"), r"yaml:2:.*describes itself"),
        (SPEC.replace("table.txt", "absent.tab"), r"yaml:2:.*absent.tab"),
        ("name: x", r"'tables' is missing"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faults_of_a_spec(read, spec, message):
    with pytest.raises(InputError, match=message):
        read(werami(), spec)


def test_a_plateau_shows_up_a_wrong_bulk(spec_of):
    spec = spec_of("gabbro")
    spec.write_text(spec.read_text().replace("h2o: 2.6", "h2o: 2.9"))
    with pytest.warns(UserWarning, match="bulk0.csv: the bulk seems to be 2.6 wt% H2O"):
        read_spec(spec)


def test_every_layout_of_one_perplex_run_agrees(perplex, tmp_path):
    stem = "gabbro_h2.58_c2.84"
    names = [
        f"{stem}_solid",
        f"{stem}_solid_nospreadsheet",
        f"{stem}_fluid",
        "gabbro_full_allprops",
    ]
    items = [f"- {{file: '{perplex / name}.tab', h2o: 2.58 wt%, co2: 2.84 wt%}}" for name in names]
    (tmp_path / "spec.yaml").write_text("\n".join(["tables:", *items]))
    solid, bare, fluid, coarse = read_spec(tmp_path / "spec.yaml").tables
    for other, tolerance in ((bare, 0), (fluid, 0.0015)):
        np.testing.assert_allclose(other.pressure, solid.pressure)
        np.testing.assert_allclose(other.temperature, solid.temperature)
        np.testing.assert_allclose(other.solid, solid.solid, atol=tolerance)
    # The two grids share their corners.
    np.testing.assert_allclose(
        coarse.solid[:, [0, 9, 90, 99]], solid.solid[:, [0, 80, -81, -1]], atol=0.0015
    )
