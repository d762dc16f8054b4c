name: peridotite
source: oxides of Table 1 of Tian et al. (2019)
oxides: {SiO2: 44.90 wt%, TiO2: 0.20 wt%, Al2O3: 4.44 wt%, FeO: 8.03 wt%,
         MgO: 37.17 wt%, CaO: 3.54 wt%, Na2O: 0.36 wt%, K2O: 0.029 wt%}
bulk: {h2o: 0 wt%, co2: 0 wt%}
nodes: [51, 91]  # closer than usual, as most of a plate's water is in this rock and its like
