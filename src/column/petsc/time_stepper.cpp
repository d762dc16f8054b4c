#include "column/petsc/time_stepper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "column/pace.hpp"
#include "column/petsc/petsc.hpp"
#include "column/schedule.hpp"
#include "column/watch.hpp"

namespace slabflux::detail {
namespace {

/// Backward Euler on the column's residual, with the sweep as the nonlinear solver.
class TimeStepper {
 public:
  TimeStepper(Column& column, const std::function<void(const Moment&)>& report)
      : column_(column),
        report_(report),
        schedule_(column.conditions().stops(), column.spec().snapshots),
        usual_step_(schedule_.duration() / 600),
        largest_step_(column.spec().numerics.max_step.value_or(usual_step_)),
        pace_(column.conditions(), column.grid().size(), largest_step_ / usual_step_) {
    check(VecCreateSeq(PETSC_COMM_SELF, static_cast<PetscInt>(column.state_size()), state_.out()));
    check(TSCreate(PETSC_COMM_SELF, ts_.out()));
    set_equations();
    set_step_control();
    apply_options();
  }

  std::size_t run() {
    {
      const WriteView state(state_);
      column_.start(state.state());
      report_({0, 0, true, state.state()});
    }
    fit_step(0);
    const PetscErrorCode code = TSSolve(ts_, state_);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    check(code);

    PetscInt steps = 0;
    check(TSGetStepNumber(ts_, &steps));
    if (time() < schedule_.duration()) {
      TSConvergedReason reason{};
      check(TSGetConvergedReason(ts_, &reason));
      throw std::runtime_error(fmt::format(
          "the time stepper stopped after {} steps, {:g} yr into a run of {:g} yr ({}); check the "
          "PETSc options",
          steps, time(), schedule_.duration(), TSConvergedReasons[reason]));
    }
    return static_cast<std::size_t>(steps);
  }

 private:
  /// Exceptions must not pass through PETSc's C frames.
  template <class Action>
  static PetscErrorCode guarded(void* context, Action action) {
    auto& self = *static_cast<TimeStepper*>(context);
    try {
      action(self);
      return PetscErrorCode{};
    } catch (...) {
      self.failure_ = std::current_exception();
      return PETSC_ERR_USER;
    }
  }

  void set_equations() {
    check(TSSetApplicationContext(ts_, this));
    check(TSSetType(ts_, TSBEULER));
    check(TSSetSolution(ts_, state_));
    const TSIFunction residual = [](TS, double time, Vec state, Vec rate, Vec result, void* ctx) {
      return guarded(ctx, [&](TimeStepper& self) {
        self.column_.residual(time, self.length(), ReadView(state).state(), ReadView(rate).state(),
                              WriteView(result).state());
      });
    };
    check(TSSetIFunction(ts_, nullptr, residual, this));
    check(TSSetPostStep(ts_, [](TS ts) {
      void* context = nullptr;
      TSGetApplicationContext(ts, &context);
      return guarded(context, [](TimeStepper& self) { self.finish_step(); });
    }));

    check(TSGetSNES(ts_, &snes_));
    check(SNESSetType(snes_, SNESSHELL));
    check(SNESShellSetContext(snes_, this));
    check(SNESShellSetSolve(snes_, [](SNES snes, Vec next) {
      void* context = nullptr;
      SNESShellGetContext(snes, &context);
      return guarded(context, [&](TimeStepper& self) { self.solve_step(next); });
    }));
  }

  void set_step_control() {
    const double duration = schedule_.duration();
    // The move of z does not shrink with the step, so the error estimate has a floor.
    const double smallest = std::min({1.0, 1e-6 * duration, 0.5 * largest_step_});
    check(TSSetMaxTime(ts_, duration));
    check(TSSetExactFinalTime(ts_, TS_EXACTFINALTIME_STEPOVER));  // fit_step lands on it
    check(TSSetTimeStep(ts_, smallest));                          // the first step is not checked
    check(TSSetMaxStepRejections(ts_, 1000));

    TSAdapt adapt = nullptr;
    check(TSGetAdapt(ts_, &adapt));
    check(TSAdaptSetType(adapt, TSADAPTBASIC));
    check(TSAdaptSetStepLimits(adapt, smallest, largest_step_));
    check(TSAdaptSetSafety(adapt, 0.7, PETSC_DEFAULT));
    check(TSAdaptSetClip(adapt, 0.2, 2));
    check(TSSetTolerances(ts_, 3e-4, nullptr, 0, nullptr));
  }

  void apply_options() {
    try {
      check(TSSetFromOptions(ts_));
    } catch (const std::runtime_error& error) {
      throw InputError(fmt::format("cannot use the options after --: {}", error.what()));
    }
    TSType ts_type = nullptr;
    SNESType snes_type = nullptr;
    check(TSGetType(ts_, &ts_type));
    check(SNESGetType(snes_, &snes_type));
    if (ts_type != std::string_view(TSBEULER) || snes_type != std::string_view(SNESSHELL)) {
      throw InputError(fmt::format(
          "cannot use -ts_type {} with -snes_type {}: the column's solver is a backward-Euler "
          "sweep; leave both options out",
          ts_type, snes_type));
    }
    for (const char* option :
         {"-ts_max_time", "-ts_init_time", "-ts_time_span", "-ts_exact_final_time",
          "-ts_theta_endpoint", "-ts_theta_theta", "-ts_convergence_estimate"}) {
      if (has_option(option)) {
        throw InputError(fmt::format(
            "cannot use {}: the case sets a run's times, and its method is fixed; leave it out",
            option));
      }
    }
    monitor_residual_ = has_option("-snes_monitor") || has_option("-snes_monitor_short");
    if (!(step() > 0)) {
      throw InputError(fmt::format("cannot use -ts_dt {:g}: a step must be above 0 yr", step()));
    }
    TSAdapt adapt = nullptr;
    TSAdaptType adapt_type = nullptr;
    check(TSGetAdapt(ts_, &adapt));
    check(TSAdaptGetType(adapt, &adapt_type));
    if (adapt_type == std::string_view(TSADAPTNONE)) {
      fixed_step_ = has_option("-ts_dt")
                        ? std::min(step(), column_.spec().numerics.max_step.value_or(step()))
                        : largest_step_;
    }

    // The released amounts are in the state so that a rejected step takes them back. They have no
    // say in the step's size.
    double tolerance = 0;
    check(TSGetTolerances(ts_, &tolerance, nullptr, nullptr, nullptr));
    OwnedVec tolerances;
    check(VecDuplicate(state_, tolerances.out()));
    check(VecSet(tolerances, tolerance));
    WriteView(tolerances).state().set_released({1e100, 1e100});
    check(TSSetTolerances(ts_, PETSC_DEFAULT, tolerances, PETSC_DEFAULT, nullptr));
  }

  static bool has_option(const char* name) {
    PetscBool found = PETSC_FALSE;
    check(PetscOptionsHasName(nullptr, nullptr, name, &found));
    return found == PETSC_TRUE;
  }

  [[nodiscard]] double time() const {
    double value = 0;
    check(TSGetTime(ts_, &value));
    return value;
  }

  [[nodiscard]] double step() const {
    double value = 0;
    check(TSGetTimeStep(ts_, &value));
    return value;
  }

  [[nodiscard]] StepLength length() const { return {step(), suited_step_}; }

  // TSSetTimeSpan misses its times under adaptive steps. A rejection only ever shortens a step, so
  // fitting each new one is enough.
  void fit_step(double time) {
    double dt = schedule_.even_step(time, fixed_step_.value_or(step()));
    double usual = usual_step_;
    if (!fixed_step_) {
      const double shortest = 1e-12 * schedule_.duration();  // the clock can tell no less
      double longest = std::max(pace_.longest_step(column_.step().ambient, time, dt), shortest);
      while (dt > 1.1 * longest) {
        dt = schedule_.even_step(time, longest);
        longest = std::max(pace_.longest_step(column_.step().ambient, time, dt), shortest);
      }
      usual = std::min(usual, longest);
    }
    suited_step_ = usual;
    check(TSSetTimeStep(ts_, dt));
  }

  void solve_step(Vec next) {
    solved_ = next;
    show_residual(0, next);
    const double end = time() + step();
    {
      const WriteView after(next);
      column_.sweep(end, length(), ReadView(state_).state(), after.state());
      check_finite(after.state(), end);
    }
    show_residual(1, next);
    check(SNESSetIterationNumber(snes_, 1));
  }

  void check_finite(ConstState state, double time) const {
    // Trouble rises with the fluid, so the deepest bad cell is its source.
    for (std::size_t cell = column_.grid().size(); cell-- > 0;) {
      if (!std::isfinite(state.cell(cell).total())) {
        throw std::runtime_error(fmt::format(
            "the solver cannot go on {}: the contents overflowed at {:.4g} GPa and {:.4g} K; check "
            "the rock, the inflow and the flow",
            whereabouts(column_, cell, time), column_.step().ambient.pressure[cell],
            column_.step().ambient.temperature[cell]));
      }
    }
  }

  /// The sweep needs no residual, so it is evaluated only for -snes_monitor.
  void show_residual(PetscInt iteration, Vec next) {
    if (monitor_residual_) {
      Vec residual = nullptr;
      double norm = 0;
      check(SNESGetFunction(snes_, &residual, nullptr, nullptr));
      check(SNESComputeFunction(snes_, next, residual));
      check(VecNorm(residual, NORM_2, &norm));
      check(SNESMonitor(snes_, iteration, norm));
    }
  }

  void finish_step() {
    bool snapshot_due = false;
    if (schedule_.reached(time())) {
      check(TSSetTime(ts_, schedule_.next()));
      snapshot_due = schedule_.pass();
    }
    // TS rebuilds its solution from the rate, and the rounding can leave a spent content below 0.
    const ReadView state(solved_);
    report_({time(), time() / schedule_.duration(), snapshot_due, state.state()});
    column_.accept();
    if (time() < schedule_.duration()) {
      fit_step(time());
    } else {
      check(TSSetConvergedReason(ts_, TS_CONVERGED_TIME));
    }
  }

  Column& column_;
  const std::function<void(const Moment&)>& report_;
  Schedule schedule_;
  double usual_step_;
  double largest_step_;
  double suited_step_ = 0;
  Pace pace_;
  std::optional<double> fixed_step_;  // with -ts_adapt_type none
  OwnedVec state_;
  OwnedTs ts_;
  SNES snes_ = nullptr;   // belongs to ts_
  Vec solved_ = nullptr;  // the latest sweep's result; belongs to ts_ too
  bool monitor_residual_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::size_t step_through(Column& column, const std::function<void(const Moment&)>& report) {
  return TimeStepper(column, report).run();
}

}  // namespace slabflux::detail
