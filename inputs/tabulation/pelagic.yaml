name: pelagic
source: oxides of van Keken et al. (2011), as compiled in FEniCS-SZ
oxides: {SiO2: 52.81 wt%, TiO2: 0.64 wt%, Al2O3: 15.59 wt%, FeO: 7.74 wt%,
         MgO: 3.29 wt%, CaO: 3.71 wt%, Na2O: 3.29 wt%, K2O: 3.82 wt%}
bulk: {h2o: 6.89 wt%, co2: 0 wt%}
wet_solidus: [[3 GPa, 745 C], [4.5 GPa, 860 C]]
