# The subduction zones that `slab.zone` names. docs/slabs.md explains the keys.
# The slab top is at each of `depths` at the matching horizontal distance from the trench.
# The kinds of sediment are after van Keken et al. (2011), as compiled in FEniCS-SZ.
source: >-
  Syracuse, van Keken & Abers (2010), with figures from the slab paths of
  Gies, Konrad-Schmolke & Hermann (2024), doi:10.1029/2024GC011507

zones:
  - name: alaska-peninsula
    age: 52.2 Myr
    speed: 59 mm/yr
    sediment: 400 m
    sediment_rock: turbidite
    arc_depth: 108 km
    trench_length: 510 km
    depths: &depths [25 km, 50 km, 75 km, 100 km, 150 km, 200 km]
    distances: [117 km, 195 km, 242 km, 270 km, 316 km, 358 km]
  - name: alaska
    age: 47 Myr
    speed: 49 mm/yr
    sediment: 400 m
    sediment_rock: turbidite
    arc_depth: 97 km
    trench_length: 610 km
    depths: *depths
    distances: [162 km, 270 km, 335 km, 377 km, 429 km, 473 km]
  - name: british-columbia
    age: 10 Myr
    speed: 40 mm/yr
    sediment: 400 m
    sediment_rock: turbidite
    arc_depth: 100 km
    trench_length: 625 km
    depths: *depths
    distances: [120 km, 242 km, 306 km, 348 km, 427 km, 510 km]
  - name: cascadia
    age: 10 Myr
    speed: 30 mm/yr
    sediment: 400 m
    sediment_rock: turbidite
    arc_depth: 90 km
    trench_length: 450 km
    depths: *depths
    distances: [142 km, 209 km, 265 km, 310 km, 372 km, 425 km]
  - name: mexico
    age: 10 Myr
    speed: 47 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 80 km
    trench_length: 1350 km
    depths: *depths
    distances: [106 km, 291 km, 330 km, 350 km, 377 km, 400 km]
  - name: guatelsal
    age: 17.4 Myr
    speed: 67 mm/yr
    sediment: 300 m
    sediment_rock: carbonate
    arc_depth: 142 km
    trench_length: 500 km
    depths: *depths
    distances: [68 km, 112 km, 147 km, 169 km, 198 km, 224 km]
  - name: nicaragua
    age: 27 Myr
    speed: 71 mm/yr
    sediment: 300 m
    sediment_rock: carbonate
    arc_depth: 169 km
    trench_length: 580 km
    depths: *depths
    distances: [60 km, 110 km, 140 km, 160 km, 190 km, 216 km]
  - name: costa-rica
    age: 27 Myr
    speed: 75 mm/yr
    sediment: 300 m
    sediment_rock: carbonate
    arc_depth: 87 km
    trench_length: 280 km
    depths: *depths
    distances: [60 km, 100 km, 123 km, 137 km, 158 km, 175 km]
  - name: colombia-ecuador
    age: 15 Myr
    speed: 60 mm/yr
    sediment: 300 m
    sediment_rock: carbonate
    arc_depth: 155 km
    trench_length: 900 km
    depths: *depths
    distances: [57 km, 117 km, 178 km, 230 km, 299 km, 372 km]
  - name: n-peru-gap
    age: 29 Myr
    speed: 69.5 mm/yr
    sediment: 400 m
    sediment_rock: carbonate
    trench_length: 850 km
    depths: *depths
    distances: [75 km, 138 km, 251 km, 477 km, 706 km, 938 km]
  - name: c-peru-gap
    age: 33.9 Myr
    speed: 66.7 mm/yr
    sediment: 400 m
    sediment_rock: carbonate
    trench_length: 900 km
    depths: *depths
    distances: [82 km, 161 km, 251 km, 342 km, 581 km, 817 km]
  - name: peru
    age: 42.1 Myr
    speed: 65.1 mm/yr
    sediment: 400 m
    sediment_rock: carbonate
    arc_depth: 117 km
    trench_length: 500 km
    depths: *depths
    distances: [55 km, 117 km, 182 km, 234 km, 332 km, 430 km]
  - name: n-chile
    age: 46.1 Myr
    speed: 79 mm/yr
    sediment: 200 m
    sediment_rock: turbidite
    arc_depth: 132 km
    trench_length: 460 km
    depths: *depths
    distances: [54 km, 118 km, 181 km, 240 km, 324 km, 405 km]
  - name: nc-chile
    age: 42.8 Myr
    speed: 77.4 mm/yr
    sediment: 200 m
    sediment_rock: turbidite
    arc_depth: 126 km
    trench_length: 490 km
    depths: *depths
    distances: [56 km, 116 km, 184 km, 245 km, 364 km, 483 km]
  - name: c-chile-gap
    age: 37.7 Myr
    speed: 73.8 mm/yr
    sediment: 1300 m
    sediment_rock: turbidite
    trench_length: 640 km
    depths: *depths
    distances: [62 km, 120 km, 198 km, 301 km, 528 km, 755 km]
  - name: c-chile
    age: 32.4 Myr
    speed: 71.6 mm/yr
    sediment: 1300 m
    sediment_rock: turbidite
    arc_depth: 118 km
    trench_length: 500 km
    depths: *depths
    distances: [56 km, 117 km, 179 km, 231 km, 320 km, 407 km]
  - name: sc-chile
    age: 23.5 Myr
    speed: 74.7 mm/yr
    sediment: 1300 m
    sediment_rock: turbidite
    arc_depth: 100 km
    trench_length: 490 km
    depths: *depths
    distances: [63 km, 130 km, 199 km, 248 km, 313 km, 378 km]
  - name: s-chile
    age: 10.3 Myr
    speed: 74.9 mm/yr
    sediment: 600 m
    sediment_rock: turbidite
    arc_depth: 114 km
    trench_length: 360 km
    depths: *depths
    distances: [59 km, 117 km, 176 km, 215 km, 262 km, 309 km]
  - name: n-antilles
    age: 85 Myr
    speed: 17.6 mm/yr
    sediment: 250 m
    sediment_rock: terrigenous
    arc_depth: 122 km
    trench_length: 430 km
    depths: *depths
    distances: [88 km, 141 km, 171 km, 195 km, 234 km, 271 km]
  - name: s-antilles
    age: 85 Myr
    speed: 17.9 mm/yr
    sediment: 500 m
    sediment_rock: turbidite
    arc_depth: 141 km
    trench_length: 430 km
    depths: *depths
    distances: [50 km, 115 km, 171 km, 204 km, 244 km, 278 km]
  - name: scotia
    age: 59.1 Myr
    speed: 60.8 mm/yr
    sediment: 200 m
    sediment_rock: diatom
    arc_depth: 118 km
    trench_length: 700 km
    depths: *depths
    distances: [64 km, 111 km, 138 km, 153 km, 176 km, 198 km]
  - name: aegean
    age: 200 Myr
    speed: 15 mm/yr
    sediment: 1000 m
    sediment_rock: terrigenous
    arc_depth: 120 km
    trench_length: 1200 km
    depths: *depths
    distances: [79 km, 129 km, 178 km, 219 km, 299 km, 379 km]
  - name: n-sumatra
    age: 48.3 Myr
    speed: 41.5 mm/yr
    sediment: 1400 m
    sediment_rock: turbidite
    arc_depth: 132 km
    trench_length: 760 km
    depths: *depths
    distances: [127 km, 219 km, 266 km, 298 km, 343 km, 383 km]
  - name: c-sumatra
    age: 54.8 Myr
    speed: 40 mm/yr
    sediment: 850 m
    sediment_rock: turbidite
    arc_depth: 117 km
    trench_length: 600 km
    depths: *depths
    distances: [123 km, 226 km, 272 km, 302 km, 348 km, 388 km]
  - name: s-sumatra
    age: 70 Myr
    speed: 48.7 mm/yr
    sediment: 300 m
    sediment_rock: turbidite
    arc_depth: 105 km
    trench_length: 650 km
    depths: *depths
    distances: [145 km, 240 km, 272 km, 296 km, 339 km, 380 km]
  - name: sunda-strait
    age: 85 Myr
    speed: 61 mm/yr
    sediment: 300 m
    sediment_rock: turbidite
    arc_depth: 105 km
    trench_length: 605 km
    depths: *depths
    distances: [133 km, 210 km, 246 km, 272 km, 314 km, 352 km]
  - name: java
    age: 110 Myr
    speed: 67.8 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 168 km
    trench_length: 605 km
    depths: *depths
    distances: [109 km, 184 km, 223 km, 251 km, 296 km, 337 km]
  - name: bali-lombok
    age: 135 Myr
    speed: 69.8 mm/yr
    sediment: 300 m
    sediment_rock: pelagic
    arc_depth: 186 km
    trench_length: 640 km
    depths: *depths
    distances: [107 km, 184 km, 224 km, 253 km, 297 km, 337 km]
  - name: w-banda-sea
    age: 100 Myr
    speed: 73.6 mm/yr
    sediment: 200 m
    sediment_rock: pelagic
    arc_depth: 126 km
    trench_length: 780 km
    depths: *depths
    distances: [141 km, 212 km, 247 km, 271 km, 308 km, 342 km]
  - name: e-banda-sea
    age: 100 Myr
    speed: 25.3 mm/yr
    sediment: 200 m
    sediment_rock: pelagic
    arc_depth: 159 km
    trench_length: 1065 km
    depths: *depths
    distances: [73 km, 159 km, 211 km, 237 km, 275 km, 310 km]
  - name: new-britain
    age: 25 Myr
    speed: 100.4 mm/yr
    sediment: 600 m
    sediment_rock: terrigenous
    arc_depth: 137 km
    trench_length: 690 km
    depths: *depths
    distances: [64 km, 111 km, 130 km, 142 km, 162 km, 181 km]
  - name: solomon
    age: 31 Myr
    speed: 93.6 mm/yr
    sediment: 200 m
    sediment_rock: terrigenous
    arc_depth: 155 km
    trench_length: 450 km
    depths: *depths
    distances: [83 km, 119 km, 134 km, 144 km, 161 km, 178 km]
  - name: n-vanuatu
    age: 44 Myr
    speed: 51.8 mm/yr
    sediment: 200 m
    sediment_rock: terrigenous
    arc_depth: 172 km
    trench_length: 760 km
    depths: *depths
    distances: [79 km, 101 km, 111 km, 119 km, 135 km, 151 km]
  - name: s-vanuatu
    age: 50 Myr
    speed: 112.7 mm/yr
    sediment: 200 m
    sediment_rock: terrigenous
    arc_depth: 94 km
    trench_length: 850 km
    depths: *depths
    distances: [57 km, 83 km, 95 km, 105 km, 126 km, 147 km]
  - name: tonga
    age: 110 Myr
    speed: 165.8 mm/yr
    sediment: 200 m
    sediment_rock: pelagic
    arc_depth: 123 km
    trench_length: 1110 km
    depths: *depths
    distances: [77 km, 128 km, 160 km, 181 km, 216 km, 248 km]
  - name: kermadec
    age: 105 Myr
    speed: 64.6 mm/yr
    sediment: 200 m
    sediment_rock: carbonate
    arc_depth: 171 km
    trench_length: 1545 km
    depths: *depths
    distances: [49 km, 96 km, 118 km, 129 km, 153 km, 180 km]
  - name: new-zealand
    age: 100 Myr
    speed: 30.4 mm/yr
    sediment: 400 m
    sediment_rock: carbonate
    arc_depth: 153 km
    trench_length: 800 km
    depths: *depths
    distances: [75 km, 133 km, 174 km, 200 km, 232 km, 259 km]
  - name: s-phil
    age: 59.8 Myr
    speed: 69 mm/yr
    sediment: 200 m
    sediment_rock: pelagic
    arc_depth: 193 km
    trench_length: 1750 km
    depths: *depths
    distances: [59 km, 98 km, 121 km, 133 km, 152 km, 169 km]
  - name: n-phil
    age: 32.4 Myr
    speed: 87.7 mm/yr
    sediment: 300 m
    sediment_rock: pelagic
    arc_depth: 142 km
    trench_length: 740 km
    depths: *depths
    distances: [65 km, 120 km, 153 km, 177 km, 215 km, 251 km]
  - name: s-marianas
    age: 150 Myr
    speed: 50 mm/yr
    sediment: 200 m
    sediment_rock: terrigenous
    arc_depth: 169 km
    trench_length: 500 km
    depths: *depths
    distances: [63 km, 135 km, 195 km, 230 km, 263 km, 291 km]
  - name: n-marianas
    age: 150 Myr
    speed: 15.3 mm/yr
    sediment: 200 m
    sediment_rock: terrigenous
    arc_depth: 185 km
    trench_length: 500 km
    depths: *depths
    distances: [67 km, 117 km, 142 km, 159 km, 183 km, 204 km]
  - name: bonin
    age: 145 Myr
    speed: 31.6 mm/yr
    sediment: 200 m
    sediment_rock: diatom
    arc_depth: 164 km
    trench_length: 630 km
    depths: *depths
    distances: [63 km, 122 km, 160 km, 183 km, 210 km, 234 km]
  - name: izu
    age: 135 Myr
    speed: 45.6 mm/yr
    sediment: 200 m
    sediment_rock: diatom
    arc_depth: 134 km
    trench_length: 680 km
    depths: *depths
    distances: [68 km, 138 km, 174 km, 199 km, 245 km, 291 km]
  - name: kyushu
    age: 53 Myr
    speed: 72 mm/yr
    sediment: 200 m
    sediment_rock: pelagic
    arc_depth: 122 km
    trench_length: 550 km
    depths: *depths
    distances: [99 km, 155 km, 186 km, 209 km, 243 km, 276 km]
  - name: ryukyu
    age: 43 Myr
    speed: 69.5 mm/yr
    sediment: 200 m
    sediment_rock: pelagic
    arc_depth: 87 km
    trench_length: 1090 km
    depths: *depths
    distances: [77 km, 137 km, 174 km, 200 km, 248 km, 296 km]
  - name: nankai
    age: 20 Myr
    speed: 43 mm/yr
    sediment: 300 m
    sediment_rock: turbidite
    trench_length: 520 km
    depths: *depths
    distances: [129 km, 200 km, 261 km, 310 km, 385 km, 458 km]
  - name: c-honshu
    age: 130 Myr
    speed: 82.7 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 104 km
    trench_length: 530 km
    depths: *depths
    distances: [106 km, 206 km, 248 km, 284 km, 354 km, 425 km]
  - name: n-honshu
    age: 130 Myr
    speed: 81.6 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 114 km
    trench_length: 250 km
    depths: *depths
    distances: [89 km, 201 km, 257 km, 298 km, 381 km, 469 km]
  - name: hokkaido
    age: 115 Myr
    speed: 74.7 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 116 km
    trench_length: 450 km
    depths: *depths
    distances: [73 km, 149 km, 180 km, 204 km, 256 km, 313 km]
  - name: s-kurile
    age: 110 Myr
    speed: 77.4 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 100 km
    trench_length: 510 km
    depths: *depths
    distances: [63 km, 129 km, 163 km, 188 km, 234 km, 280 km]
  - name: n-kurile
    age: 105 Myr
    speed: 78.3 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 106 km
    trench_length: 570 km
    depths: *depths
    distances: [57 km, 146 km, 190 km, 216 km, 259 km, 299 km]
  - name: kamchatka
    age: 95 Myr
    speed: 75.1 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 111 km
    trench_length: 530 km
    depths: *depths
    distances: [92 km, 159 km, 195 km, 219 km, 259 km, 296 km]
  - name: w-aleut
    age: 56.1 Myr
    speed: 50.2 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 107 km
    trench_length: 1650 km
    depths: *depths
    distances: [72 km, 129 km, 159 km, 177 km, 205 km, 232 km]
  - name: c-aleut
    age: 55.9 Myr
    speed: 63.4 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 96 km
    trench_length: 360 km
    depths: *depths
    distances: [76 km, 129 km, 163 km, 187 km, 218 km, 244 km]
  - name: e-aleut
    age: 55.3 Myr
    speed: 64.2 mm/yr
    sediment: 300 m
    sediment_rock: diatom
    arc_depth: 105 km
    trench_length: 610 km
    depths: *depths
    distances: [86 km, 141 km, 176 km, 201 km, 245 km, 286 km]
  - name: calabria
    age: 190 Myr
    speed: 45 mm/yr
    sediment: 1000 m
    sediment_rock: terrigenous
    trench_length: 400 km
    depths: *depths
    distances: [70 km, 109 km, 144 km, 177 km, 235 km, 285 km]
