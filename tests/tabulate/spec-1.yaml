name: my-rock
oxides: {SiO2: 60 wt%, Al2O3: 17 wt%, FeO: 7 wt%, MgO: 5 wt%, CaO: 8 wt%}
bulk: {h2o: 2 wt%, co2: 0.5 wt%}
pressure_range: [1 GPa, 4 GPa]
temperature_range: [700 K, 1100 K]
nodes: [2, 2]
