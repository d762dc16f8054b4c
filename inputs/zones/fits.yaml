# Each zone's own fit, for `temperature.fit: zone`. scripts/fit_slab_top.py wrote this.
# The values are a fit to published temperatures, and no estimate of the real ones.
alaska-peninsula:
  {age: 49.19 Myr, mantle_temperature: 1357 C, diffusivity: 0.7773 mm2/s, coupling_depth: 79.80 km,
   coefficients: {advection: 0.7247, wedge_share: 0.4827, corner_width: 10.34 km, onset_width: 2.93}}
alaska:
  {age: 44.05 Myr, mantle_temperature: 1357 C, diffusivity: 0.7951 mm2/s, coupling_depth: 79.95 km,
   coefficients: {advection: 0.6904, wedge_share: 0.4694, corner_width: 10.22 km, onset_width: 2.25}}
british-columbia:
  {age: 9.237 Myr, mantle_temperature: 1416 C, diffusivity: 0.8117 mm2/s, coupling_depth: 79.38 km,
   coefficients: {advection: 0.7399, wedge_share: 0.4929, corner_width: 38.89 km, onset_width: 4.19}}
cascadia:
  {age: 9.012 Myr, mantle_temperature: 1411 C, diffusivity: 0.8024 mm2/s, coupling_depth: 79.15 km,
   coefficients: {advection: 0.8215, wedge_share: 0.5184, corner_width: 41.48 km, onset_width: 4.67}}
mexico:
  {age: 11.66 Myr, mantle_temperature: 1474 C, diffusivity: 0.8740 mm2/s, coupling_depth: 78.59 km,
   coefficients: {advection: 0.6568, wedge_share: 0.4021, corner_width: 15.89 km, onset_width: 3.75}}
guatelsal:
  {age: 16.18 Myr, mantle_temperature: 1375 C, diffusivity: 0.7595 mm2/s, coupling_depth: 79.93 km,
   coefficients: {advection: 0.813, wedge_share: 0.4939, corner_width: 11.92 km, onset_width: 3.6}}
nicaragua:
  {age: 23.78 Myr, mantle_temperature: 1368 C, diffusivity: 0.7655 mm2/s, coupling_depth: 79.96 km,
   coefficients: {advection: 0.764, wedge_share: 0.4886, corner_width: 10.73 km, onset_width: 3.46}}
costa-rica:
  {age: 24.1 Myr, mantle_temperature: 1381 C, diffusivity: 0.8082 mm2/s, coupling_depth: 79.84 km,
   coefficients: {advection: 0.9021, wedge_share: 0.5213, corner_width: 19.77 km, onset_width: 4.34}}
colombia-ecuador:
  {age: 13.2 Myr, mantle_temperature: 1413 C, diffusivity: 0.7534 mm2/s, coupling_depth: 80.35 km,
   coefficients: {advection: 0.7834, wedge_share: 0.4654, corner_width: 12.19 km, onset_width: 2.42}}
n-peru-gap:
  {age: 23.02 Myr, mantle_temperature: 1338 C, diffusivity: 0.8522 mm2/s, coupling_depth: 79.78 km,
   coefficients: {advection: 1.018, wedge_share: 0.5521, corner_width: 36.19 km, onset_width: 3.74}}
c-peru-gap:
  {age: 35.21 Myr, mantle_temperature: 1459 C, diffusivity: 0.8414 mm2/s, coupling_depth: 79.87 km,
   coefficients: {advection: 0.649, wedge_share: 0.438, corner_width: 9.889 km, onset_width: 2.27}}
peru:
  {age: 35.19 Myr, mantle_temperature: 1359 C, diffusivity: 0.7983 mm2/s, coupling_depth: 79.06 km,
   coefficients: {advection: 0.6625, wedge_share: 0.4956, corner_width: 7.374 km, onset_width: 3.3}}
n-chile:
  {age: 37.52 Myr, mantle_temperature: 1348 C, diffusivity: 0.7907 mm2/s, coupling_depth: 79.89 km,
   coefficients: {advection: 0.6476, wedge_share: 0.5017, corner_width: 5.357 km, onset_width: 1.78}}
nc-chile:
  {age: 35.05 Myr, mantle_temperature: 1345 C, diffusivity: 0.8021 mm2/s, coupling_depth: 80.02 km,
   coefficients: {advection: 0.646, wedge_share: 0.4892, corner_width: 8.592 km, onset_width: 2.6}}
c-chile-gap:
  {age: 35.41 Myr, mantle_temperature: 1423 C, diffusivity: 0.8046 mm2/s, coupling_depth: 79.59 km,
   coefficients: {advection: 0.6766, wedge_share: 0.459, corner_width: 8.099 km, onset_width: 2.29}}
c-chile:
  {age: 27.78 Myr, mantle_temperature: 1377 C, diffusivity: 0.7648 mm2/s, coupling_depth: 80.27 km,
   coefficients: {advection: 0.7632, wedge_share: 0.4727, corner_width: 10.38 km, onset_width: 2.51}}
sc-chile:
  {age: 20.55 Myr, mantle_temperature: 1375 C, diffusivity: 0.7543 mm2/s, coupling_depth: 80.25 km,
   coefficients: {advection: 0.7825, wedge_share: 0.4817, corner_width: 10.62 km, onset_width: 2.68}}
s-chile:
  {age: 9.319 Myr, mantle_temperature: 1398 C, diffusivity: 0.7420 mm2/s, coupling_depth: 80.45 km,
   coefficients: {advection: 0.8168, wedge_share: 0.4878, corner_width: 12.37 km, onset_width: 3.01}}
n-antilles:
  {age: 78.68 Myr, mantle_temperature: 1364 C, diffusivity: 0.7884 mm2/s, coupling_depth: 77.51 km,
   coefficients: {advection: 0.9889, wedge_share: 0.5061, corner_width: 25.99 km, onset_width: 2.84}}
s-antilles:
  {age: 70.54 Myr, mantle_temperature: 1379 C, diffusivity: 0.7799 mm2/s, coupling_depth: 77.94 km,
   coefficients: {advection: 0.9519, wedge_share: 0.5, corner_width: 22.26 km, onset_width: 2.48}}
scotia:
  {age: 52.08 Myr, mantle_temperature: 1315 C, diffusivity: 0.8042 mm2/s, coupling_depth: 76.04 km,
   coefficients: {advection: 0.514, wedge_share: 0.51, corner_width: 9.587 km, onset_width: 11.1}}
aegean:
  {age: 100 Myr, mantle_temperature: 1382 C, diffusivity: 0.8414 mm2/s, coupling_depth: 78.33 km,
   coefficients: {advection: 1.178, wedge_share: 0.5411, corner_width: 57.84 km, onset_width: 3.18}}
n-sumatra:
  {age: 44.89 Myr, mantle_temperature: 1362 C, diffusivity: 0.7782 mm2/s, coupling_depth: 79.45 km,
   coefficients: {advection: 0.7022, wedge_share: 0.47, corner_width: 11.41 km, onset_width: 2.59}}
c-sumatra:
  {age: 51.18 Myr, mantle_temperature: 1361 C, diffusivity: 0.7905 mm2/s, coupling_depth: 79.41 km,
   coefficients: {advection: 0.6574, wedge_share: 0.4622, corner_width: 11.08 km, onset_width: 2.57}}
s-sumatra:
  {age: 68.27 Myr, mantle_temperature: 1355 C, diffusivity: 0.7782 mm2/s, coupling_depth: 79.61 km,
   coefficients: {advection: 0.6469, wedge_share: 0.4686, corner_width: 10.3 km, onset_width: 2.92}}
sunda-strait:
  {age: 80.96 Myr, mantle_temperature: 1352 C, diffusivity: 0.7820 mm2/s, coupling_depth: 79.84 km,
   coefficients: {advection: 0.6771, wedge_share: 0.4816, corner_width: 9.798 km, onset_width: 2.94}}
java:
  {age: 94.92 Myr, mantle_temperature: 1351 C, diffusivity: 0.7776 mm2/s, coupling_depth: 79.94 km,
   coefficients: {advection: 0.6646, wedge_share: 0.4848, corner_width: 9.527 km, onset_width: 2.97}}
bali-lombok:
  {age: 100 Myr, mantle_temperature: 1337 C, diffusivity: 0.7737 mm2/s, coupling_depth: 79.98 km,
   coefficients: {advection: 0.6642, wedge_share: 0.4923, corner_width: 9.459 km, onset_width: 2.83}}
w-banda-sea:
  {age: 91.15 Myr, mantle_temperature: 1352 C, diffusivity: 0.7794 mm2/s, coupling_depth: 80.03 km,
   coefficients: {advection: 0.6621, wedge_share: 0.4843, corner_width: 9.386 km, onset_width: 3.12}}
e-banda-sea:
  {age: 91.74 Myr, mantle_temperature: 1376 C, diffusivity: 0.8778 mm2/s, coupling_depth: 77.96 km,
   coefficients: {advection: 0.5482, wedge_share: 0.4521, corner_width: 13.36 km, onset_width: 2.82}}
new-britain:
  {age: 22.12 Myr, mantle_temperature: 1351 C, diffusivity: 0.7969 mm2/s, coupling_depth: 79.57 km,
   coefficients: {advection: 0.5633, wedge_share: 0.4746, corner_width: 13.14 km, onset_width: 4.56}}
solomon:
  {age: 28.9 Myr, mantle_temperature: 1359 C, diffusivity: 0.7823 mm2/s, coupling_depth: 80.48 km,
   coefficients: {advection: 0.7606, wedge_share: 0.4674, corner_width: 15.77 km, onset_width: 4.19}}
n-vanuatu:
  {age: 43.86 Myr, mantle_temperature: 1321 C, diffusivity: 0.8431 mm2/s, coupling_depth: 79.19 km,
   coefficients: {advection: 0.4472, wedge_share: 0.4631, corner_width: 10.9 km, onset_width: 3.21}}
s-vanuatu:
  {age: 44.54 Myr, mantle_temperature: 1324 C, diffusivity: 0.7948 mm2/s, coupling_depth: 80.02 km,
   coefficients: {advection: 0.4435, wedge_share: 0.4703, corner_width: 11.36 km, onset_width: 3.68}}
tonga:
  {age: 94.77 Myr, mantle_temperature: 1337 C, diffusivity: 0.7780 mm2/s, coupling_depth: 80.47 km,
   coefficients: {advection: 0.4243, wedge_share: 0.472, corner_width: 12.76 km, onset_width: 5.04}}
kermadec:
  {age: 85.8 Myr, mantle_temperature: 1348 C, diffusivity: 0.8003 mm2/s, coupling_depth: 79.56 km,
   coefficients: {advection: 0.5253, wedge_share: 0.4713, corner_width: 12.07 km, onset_width: 3.92}}
new-zealand:
  {age: 90.51 Myr, mantle_temperature: 1363 C, diffusivity: 0.8093 mm2/s, coupling_depth: 78.63 km,
   coefficients: {advection: 0.6276, wedge_share: 0.4711, corner_width: 11.79 km, onset_width: 2.66}}
s-phil:
  {age: 55.43 Myr, mantle_temperature: 1361 C, diffusivity: 0.7782 mm2/s, coupling_depth: 79.48 km,
   coefficients: {advection: 0.6793, wedge_share: 0.4897, corner_width: 10.92 km, onset_width: 3.95}}
n-phil:
  {age: 28.4 Myr, mantle_temperature: 1358 C, diffusivity: 0.7622 mm2/s, coupling_depth: 80.21 km,
   coefficients: {advection: 0.7478, wedge_share: 0.4883, corner_width: 10.26 km, onset_width: 3.49}}
s-marianas:
  {age: 97.02 Myr, mantle_temperature: 1357 C, diffusivity: 0.7549 mm2/s, coupling_depth: 80.28 km,
   coefficients: {advection: 0.7587, wedge_share: 0.4919, corner_width: 8.603 km, onset_width: 2.19}}
n-marianas:
  {age: 100 Myr, mantle_temperature: 1357 C, diffusivity: 0.8040 mm2/s, coupling_depth: 76.66 km,
   coefficients: {advection: 0.8682, wedge_share: 0.5197, corner_width: 24.42 km, onset_width: 2.85}}
bonin:
  {age: 100 Myr, mantle_temperature: 1345 C, diffusivity: 0.8158 mm2/s, coupling_depth: 78.70 km,
   coefficients: {advection: 0.5847, wedge_share: 0.4675, corner_width: 11.82 km, onset_width: 2.74}}
izu:
  {age: 98.01 Myr, mantle_temperature: 1349 C, diffusivity: 0.8048 mm2/s, coupling_depth: 79.74 km,
   coefficients: {advection: 0.6019, wedge_share: 0.4695, corner_width: 11.27 km, onset_width: 2.66}}
kyushu:
  {age: 49.46 Myr, mantle_temperature: 1352 C, diffusivity: 0.7697 mm2/s, coupling_depth: 79.96 km,
   coefficients: {advection: 0.7102, wedge_share: 0.4871, corner_width: 9.658 km, onset_width: 3.22}}
ryukyu:
  {age: 39.03 Myr, mantle_temperature: 1359 C, diffusivity: 0.7710 mm2/s, coupling_depth: 80.04 km,
   coefficients: {advection: 0.7271, wedge_share: 0.4825, corner_width: 10.14 km, onset_width: 3.12}}
nankai:
  {age: 19.24 Myr, mantle_temperature: 1402 C, diffusivity: 0.8352 mm2/s, coupling_depth: 79.83 km,
   coefficients: {advection: 0.8093, wedge_share: 0.4879, corner_width: 21.28 km, onset_width: 2.83}}
c-honshu:
  {age: 99.01 Myr, mantle_temperature: 1351 C, diffusivity: 0.7775 mm2/s, coupling_depth: 80.35 km,
   coefficients: {advection: 0.6486, wedge_share: 0.4795, corner_width: 9.562 km, onset_width: 2.84}}
n-honshu:
  {age: 97.43 Myr, mantle_temperature: 1353 C, diffusivity: 0.7865 mm2/s, coupling_depth: 80.32 km,
   coefficients: {advection: 0.6466, wedge_share: 0.477, corner_width: 9.593 km, onset_width: 2.68}}
hokkaido:
  {age: 91.81 Myr, mantle_temperature: 1355 C, diffusivity: 0.7773 mm2/s, coupling_depth: 79.95 km,
   coefficients: {advection: 0.6458, wedge_share: 0.4806, corner_width: 9.84 km, onset_width: 3.21}}
s-kurile:
  {age: 88.47 Myr, mantle_temperature: 1354 C, diffusivity: 0.7743 mm2/s, coupling_depth: 79.97 km,
   coefficients: {advection: 0.6492, wedge_share: 0.4839, corner_width: 9.642 km, onset_width: 3.29}}
n-kurile:
  {age: 83.96 Myr, mantle_temperature: 1354 C, diffusivity: 0.7764 mm2/s, coupling_depth: 79.96 km,
   coefficients: {advection: 0.6347, wedge_share: 0.4831, corner_width: 9.533 km, onset_width: 3.33}}
kamchatka:
  {age: 86.38 Myr, mantle_temperature: 1352 C, diffusivity: 0.7793 mm2/s, coupling_depth: 79.93 km,
   coefficients: {advection: 0.6638, wedge_share: 0.4859, corner_width: 9.585 km, onset_width: 3.3}}
w-aleut:
  {age: 52.01 Myr, mantle_temperature: 1358 C, diffusivity: 0.7709 mm2/s, coupling_depth: 79.21 km,
   coefficients: {advection: 0.6897, wedge_share: 0.4841, corner_width: 10.95 km, onset_width: 3.52}}
c-aleut:
  {age: 51.4 Myr, mantle_temperature: 1353 C, diffusivity: 0.7687 mm2/s, coupling_depth: 79.84 km,
   coefficients: {advection: 0.7006, wedge_share: 0.4865, corner_width: 9.497 km, onset_width: 2.87}}
e-aleut:
  {age: 51.68 Myr, mantle_temperature: 1356 C, diffusivity: 0.7733 mm2/s, coupling_depth: 79.85 km,
   coefficients: {advection: 0.7153, wedge_share: 0.4845, corner_width: 10.02 km, onset_width: 3.03}}
calabria:
  {age: 100 Myr, mantle_temperature: 1313 C, diffusivity: 0.8202 mm2/s, coupling_depth: 79.47 km,
   coefficients: {advection: 0.5026, wedge_share: 0.4887, corner_width: 10.83 km, onset_width: 2.57}}
