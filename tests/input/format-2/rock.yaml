format_version: 2
name: my-rock
source: "Perple_X 0.0.1 (Connolly), by slabflux-tabulate"
pressure_range: [1 GPa, 4 GPa]
temperature_range: [426.85 C, 826.85 C]
bulk: {h2o: 2 wt%, co2: 0.5 wt%}
oxides: {SiO2: 60 wt%, Al2O3: 17 wt%, FeO: 7 wt%, MgO: 5 wt%, CaO: 8 wt%}
perple_x:
  version: "0.0.1"
  data: "hp02ver.dat, solution_model.dat"
  fluid: "equation of state 5 (CORK)"
  solutions: "F Chl(HP) O(HP) Opx(HP) GlTrTsPg Omph(GHP) Do(HP) M(HP) Pheng(HP) Gt(HP) T(F) Bio(HP) feldspar Ctd(HP) St(HP) Atg(PN) B(F) A-phase(F) Sp(HP) IlGkPy"
  excluded: "every end-member that ends in L, and stlp mstl mnsp acti"
  options: "refine_endmembers T, initial_resolution 0.1, auto_refine off, composition_phase wt, melt_is_fluid F, timing F, warn_interactive F, pause_on_error F, seismic_output none, species_output F, structural_formulae F"
  co2_levels: "0.01 0.1 0.3 0.6 1.1 2 13 20 g per 100 g"
  nodes: "4, of which 0 were filled from their neighbours"
table:
  checksum: crc32-2b1ce606
  data: |
    eNoLdgvxYWRgYGBigIEP9hBawAEu9qDVAUwbTHTgAnGPcvz/wNLwkQVIPjrMsfoDy62PLO8/sKzZxHH8Fcu97yxX37PM6eX4
    epflRTNr41uWG9fZJ59maZnC+vsFy6dW9sdrWD6sYO18xPKmna39J/OCvay9V1l2bGda+ZZxzX7mw+3MqzK/R175xPj+HiPM
    AZMY5V14u7i3M51jncy4TGEl+xXBo8yf7O7zvVGZz34pd7b0Po/fvFe2Ml41nDeJsVGmZT/z9+2MLVM5zk5hfrGF5Xgb05fj
    PD8/sgKdvH8H04Fuwf8POUHGLpFZIHBe+QD7jKlMDbMZ+68z3fC6spztwg7m91fZW+4xrlnC8+YQ2/fLfHt2MD/ZIrrnCVf/
    RYkzM9lO7FW+0imw/I/qmTdcP5aHP9jF//mT2pJ1ElNW5LU8YL//VKLjknBDZxXQghPGZBE3WMgiBgM4wUgWMZwBAF1MsHc=
