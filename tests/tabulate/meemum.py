"""Stands in for MEEMUM, with a rock whose answer is known (see conftest.py).

FAULTS, in the environment, maps a temperature to what happens there: fail, die or hang.
"""

import json
import os
import re
import sys
import time
from pathlib import Path

MOLAR_MASS = {"SIO2": 60.084, "MGO": 40.304, "H2O": 18.015, "CO2": 44.01}


def capacities(gigapascals, kelvin):
    """In grams per 100 g. They are bilinear, so any table is exact for a pure fluid."""
    return (1400 - kelvin) / 100, gigapascals * (1500 - kelvin) / 200


def split(gigapascals, kelvin, h2o, co2):
    """The solid holds A (1 - y) and B y. Returns those, and the fluid's amount and y."""
    a, b = capacities(gigapascals, kelvin)
    if h2o / a + co2 / b <= 1:
        return h2o, co2, 0, 0
    half = (h2o + co2 - a - b) / 2
    fluid = half + (half**2 + h2o * b + co2 * a - a * b) ** 0.5
    y = co2 / (b + fluid)
    return a * (1 - y), b * y, fluid, y


def report(names, kelvin, bar, grams):
    rock = sum(mass for name, mass in zip(names, grams, strict=True) if name not in ("H2O", "CO2"))
    whole = dict(zip(names, grams, strict=True))
    a, b, fluid, y = split(bar / 1e4, kelvin, *(100 * whole[v] / rock for v in ("H2O", "CO2")))
    solid = whole | {"H2O": a * rock / 100, "CO2": b * rock / 100}

    def phase(name, share, **contents):
        return f" {name:14} {share:8.2f} 0 0 0.1 " + " ".join(
            f"{contents.get(n, 0):.3f}" for n in names
        )

    lines = ["", "Phase Compositions (weight percentages):", "  wt % vol % mol % mol"]
    lines += [phase("Gt(HP)", 20), phase("Gt(HP)", 10), phase("law", 10), phase("q", 60)]
    lines += [phase("F", 5, H2O=100 - 100 * y, CO2=100 * y)] * (fluid > 0)
    lines += [
        "",
        "Molar Properties and Density:",
        "  N(g)",
        f" System  1 {2000 if fluid else 3300}",
    ]
    lines += [" System - Fluid  1 3300"] * (fluid > 0) + ["", "Bulk Composition:", ""]
    lines += ["  Complete Assemblage   Solid Only"] * (fluid > 0) + ["  mol g wt % mol/kg"]
    for name in names:
        halves = (whole, solid) if fluid else (whole,)
        lines.append(f" {name} " + " ".join(f"0 {half[name]:.3f} 0 0" for half in halves))
    return "\n".join(lines)


def main():
    print("Perple_X release 0.0.1 stand-in")
    problem = Path(f"{input()}.dat").read_text()
    if "NoSuchModel" in problem:
        sys.exit("**error ver025** no such solution model")
    rows = re.search(r"begin thermo.*?\n(.*?)\nend", problem, re.S)[1].split("\n")
    names = [row.split()[0] for row in rows]
    molar = "molar" in rows[0]
    faults = json.loads(os.environ.get("FAULTS", "{}"))
    input()
    while True:
        print("\nEnter (zeroes to quit) T(K)     P(bar)", flush=True)
        kelvin, bar = map(float, input().split())
        print(f"Enter {'molar' if molar else 'weight'} amounts of the components:")
        amounts = map(float, input().split())
        grams = [x * (MOLAR_MASS[n] if molar else 1) for n, x in zip(names, amounts, strict=True)]
        fault = faults.get(f"{kelvin:.0f} {bar:.0f}", faults.get("all"))
        if fault == "die":
            os._exit(3)
        time.sleep({"hang": 1000, "slow": 0.003}.get(fault, 0))
        print("**warning ver042**" if fault == "fail" else report(names, kelvin, bar, grams))


if __name__ == "__main__":
    main()
