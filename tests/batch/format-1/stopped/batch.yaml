# `out` is what this batch left in format 1, with the end of its journal cut off as by a kill.
case: case.yaml
depth_step: 90 km
vary: {slab.zone: [nicaragua, tonga]}
