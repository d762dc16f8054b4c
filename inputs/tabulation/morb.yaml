name: morb
source: oxides of Table 1 of Tian et al. (2019)
oxides: {SiO2: 49.33 wt%, TiO2: 1.46 wt%, Al2O3: 15.31 wt%, FeO: 10.33 wt%,
         MgO: 7.41 wt%, CaO: 10.82 wt%, Na2O: 2.53 wt%, K2O: 0.19 wt%}
bulk: {h2o: 2.61 wt%, co2: 2.88 wt%}
nodes: [51, 61]  # closer than usual, as most of a plate's water is in this rock and its like
