# A slab of middling age, with temperatures given as points on three levels.
#   slabflux run inputs/slab.yaml
# The temperatures are illustrative, and belong to no particular subduction zone.
# The paper's contents describe altered rock from the top of the crust, not a whole plate. For a
# budget, start from plate.yaml.
name: slab

# From the top down. Contents are by mass; where one is left out, the rock's usual one applies.
layers:
  - {name: sediment, rock: sediment, thickness: 400 m}
  - {name: basalt, rock: morb, thickness: 2 km}
  - {name: gabbro, rock: gabbro, thickness: 4.5 km, h2o: 1.5 wt%, co2: 0.5 wt%}
  - {name: mantle, rock: peridotite, thickness: 2 km, h2o: 2 wt%}

slab:
  speed: 6 cm/yr  # along the slab
  dip: 45 deg
  start_depth: 20 km  # of the slab top
  end_depth: 170 km

# Each path is the temperature of one level against the depth of that level itself.
# Cells between two levels are interpolated.
temperature:
  model: paths
  paths:
    - below_top: 0 km  # heats quickly near 80 km, where it meets the flowing mantle wedge
      points: [[15 km, 90 C], [70 km, 330 C], [90 km, 660 C], [120 km, 770 C], [180 km, 850 C]]
    - below_top: 2.4 km
      points: [[15 km, 110 C], [75 km, 310 C], [105 km, 560 C], [180 km, 760 C]]
    - below_top: 8.9 km
      points: [[15 km, 210 C], [100 km, 390 C], [180 km, 620 C]]

# The values from here on are the defaults.
flow:
  model: darcy  # or drained (fluid leaves at once), or closed (it stays where it forms)
  reference_permeability: 1e-11 m2  # k0 in k = k0 * porosity^exponent
  exponent: 3
  viscosity: 1e-3 Pa s

equilibrium:
  rocks: tian2019

output:
  snapshots: 201
