# A typical plate beneath Nicaragua: what `slabflux run --zone nicaragua` runs.
#   slabflux run inputs/plate.yaml
#   slabflux run inputs/plate.yaml --set slab.zone=tonga --set layers.mantle.h2o=4wt%
name: nicaragua-plate  # a zone's name within it follows --set slab.zone

# The zone's own sediment, 7 km of crust that is altered mostly at its top, and 2 km of wet mantle.
# `slabflux check inputs/plate.yaml` lists the layers. Their rocks are tables from Perple_X.
plate: typical

slab:
  zone: nicaragua  # `slabflux zones` lists the others
  end_depth: 230 km  # beyond every arc

temperature:
  fit: zone  # the zone's own fit to its published temperatures
