/* The C interface of the shared library. The examples check its values against the paper. */
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <slabflux/equilibrium/equilibrium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)

enum { thread_count = 8, point_count = 1001, fields = 5 };

static void expect(int holds, const char* condition, int line) {
  if (!holds) {
    fprintf(stderr, "line %d: %s\nlast error: %s\n", line, condition, slabflux_last_error());
    exit(1);
  }
}

static int refused(int status, const char* cause) {
  return status == SLABFLUX_BAD_INPUT && strstr(slabflux_last_error(), cause) != NULL;
}

static double pressure[point_count], temperature[point_count], h2o[point_count], co2[point_count];

static void make_points(void) {
  for (int i = 0; i < point_count; ++i) {
    pressure[i] = 0.5 + 0.25 * (i % 23);
    temperature[i] = 500 + i;
    h2o[i] = 0.01 * (i % 5);
    co2[i] = 0.01 * (i % 3);
  }
}

static int solve_all(const slabflux_rock* rock, double out[fields][point_count]) {
  return slabflux_equilibrate_arrays(rock, point_count, pressure, temperature, h2o, co2, out[0],
                                     out[1], out[2], out[3], out[4]);
}

static void expect_points_match(const slabflux_rock* rock, double out[fields][point_count]) {
  for (int i = 0; i < point_count; ++i) {
    slabflux_equilibrium s;
    EXPECT(!slabflux_equilibrate(rock, pressure[i], temperature[i], h2o[i], co2[i], &s));
    const double one[] = {s.fluid_fraction, s.fluid_co2, s.solid_h2o, s.solid_co2, s.porosity};
    for (int k = 0; k < fields; ++k) {
      EXPECT(isnan(one[k]) ? isnan(out[k][i]) : fabs(one[k] - out[k][i]) < 1e-10);
    }
  }
}

static pthread_barrier_t together;

/* These are the first calls of the process, so the threads also race to set the library up. */
static void* work(void* results) {
  pthread_barrier_wait(&together);
  slabflux_rock* rock = NULL;
  EXPECT(slabflux_rock_builtin("gabbro", &rock) == SLABFLUX_OK);
  EXPECT(solve_all(rock, results) == SLABFLUX_OK);
  expect_points_match(rock, results);

  char own_name[32];
  snprintf(own_name, sizeof own_name, "%p", results);
  const int status = slabflux_rock_builtin(own_name, &rock);
  pthread_barrier_wait(&together);
  EXPECT(refused(status, own_name));
  slabflux_rock_free(rock);
  return NULL;
}

static void test_threads(void) {
  static double results[thread_count][fields][point_count];
  pthread_t threads[thread_count];
  pthread_barrier_init(&together, NULL, thread_count);
  for (int i = 0; i < thread_count; ++i) {
    EXPECT(pthread_create(&threads[i], NULL, work, results[i]) == 0);
  }
  for (int i = 0; i < thread_count; ++i) pthread_join(threads[i], NULL);
  EXPECT(strcmp(slabflux_last_error(), "") == 0);
}

static void test_callers_traps_and_flags_are_left_alone(const slabflux_rock* rock) {
  static double results[fields][point_count];
  const int faults = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(faults);
  const int traps = fegetexcept(); /* not every processor has them */
  EXPECT(solve_all(rock, results) == SLABFLUX_OK);
  expect_points_match(rock, results);
  EXPECT(fegetexcept() == traps && !fetestexcept(faults));
  fedisableexcept(faults);
}

static void test_bad_input(slabflux_rock* rock) {
  slabflux_rock* other = NULL;
  EXPECT(refused(slabflux_rock_builtin("gabro", &other), "gabbro"));
  EXPECT(refused(slabflux_rock_builtin(NULL, &other), "name"));
  EXPECT(refused(slabflux_rock_builtin("gabbro", NULL), "rock"));
  EXPECT(refused(slabflux_rock_from_file("absent.yaml", &other), "absent.yaml"));
  EXPECT(other == NULL);
  slabflux_rock_free(other);

  slabflux_equilibrium state;
  EXPECT(refused(slabflux_equilibrate(NULL, 3, 1000, 0, 0, &state), "rock"));
  EXPECT(refused(slabflux_equilibrate(rock, 3, 1000, 0, 0, NULL), "result"));
  EXPECT(refused(slabflux_equilibrate(rock, 3, NAN, 0, 0, &state), "temperature"));
  EXPECT(refused(slabflux_equilibrate(rock, 3, 1000, 2.58, 0, &state), "H2O"));

  const double bad[] = {3, -3};
  double out[] = {7, 7};
  const double* t = temperature;
  EXPECT(
      refused(slabflux_equilibrate_arrays(rock, 2, bad, t, h2o, co2, out, 0, 0, 0, 0), "index 1"));
  EXPECT(out[0] == 7);
  EXPECT(refused(slabflux_equilibrate_arrays(rock, 1, bad, t, 0, co2, out, 0, 0, 0, 0), "h2o"));
  EXPECT(refused(slabflux_equilibrate_arrays(rock, 1, bad, t, h2o, co2, 0, 0, 0, 0, 0), "result"));
  EXPECT(slabflux_equilibrate_arrays(rock, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0) == SLABFLUX_OK);
}

int main(void) {
  make_points();
  test_threads();

  slabflux_rock* rock = NULL;
  EXPECT(!slabflux_rock_from_file(SLABFLUX_SOURCE_DIR "/inputs/rocks/tian2019/morb.yaml", &rock));
  test_callers_traps_and_flags_are_left_alone(rock);
  test_bad_input(rock);
  slabflux_rock_free(rock);

  EXPECT(slabflux_rock_builtin("perplex2026/morb", &rock) == SLABFLUX_OK);
  test_callers_traps_and_flags_are_left_alone(rock);
  slabflux_rock_free(rock);
  return 0;
}
