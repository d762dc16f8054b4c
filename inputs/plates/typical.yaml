# The layers of `plate: typical`. docs/global-budget.md has their sources and limits.
- {name: sediment, from_zone: true}
- {name: upper-volcanics, rock: morb, thickness: 300 m, h2o: 4.90 wt%, co2: 2.50 wt%}
- {name: lower-volcanics, rock: morb, thickness: 300 m, h2o: 3.32 wt%, co2: 1.90 wt%}
- {name: dikes, rock: morb, thickness: 1.4 km, h2o: 1.73 wt%, co2: 0.138 wt%}
- {name: gabbro, rock: gabbro, thickness: 5 km, h2o: 0.797 wt%, co2: 0.020 wt%}
- {name: mantle, rock: peridotite, thickness: 2 km, h2o: 1.96 wt%, co2: 0 wt%}
