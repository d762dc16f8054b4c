layers: [{name: basalt, rock: morb, thickness: 1 km}]
slab: {zone: nicaragua}
numerics: {cell_size: 250 m}
