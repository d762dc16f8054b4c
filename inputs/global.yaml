# What the typical plates of all 56 subduction zones take down, release and keep.
#   slabflux batch inputs/global.yaml -o global
# global/summary.csv then has a row for each zone, and global/totals.csv their sum in Mt/yr.
# Dissolved carbonate and melt are left out, so the carbon released is a lower bound.
case:
  plate: typical
  slab: {end_depth: 230 km}
  temperature: {fit: zone}
  flow: {model: drained}  # fluid leaves at once, as in the published budgets
vary:
  slab.zone: all
