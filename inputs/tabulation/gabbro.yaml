name: gabbro
source: oxides of Table 1 of Tian et al. (2019)
oxides: {SiO2: 48.64 wt%, TiO2: 0.87 wt%, Al2O3: 15.48 wt%, FeO: 5.96 wt%,
         MgO: 8.84 wt%, CaO: 12.02 wt%, Na2O: 2.69 wt%, K2O: 0.096 wt%}
bulk: {h2o: 2.58 wt%, co2: 2.84 wt%}
nodes: [51, 61]  # closer than usual, as most of a plate's water is in this rock and its like
