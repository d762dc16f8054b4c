#include "cli/damage_guard.hpp"

#include <sys/time.h>
#include <unistd.h>

#include "output/hdf5.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

std::string damage_report;  // made beforehand, since a signal handler may not allocate

void report_damage_and_end(int /*signal*/) {
  [[maybe_unused]] const auto sent =
      write(STDERR_FILENO, damage_report.data(), damage_report.size());
  _exit(2);
}

// Counts processor time, so a slow disk or a busy machine cannot set it off. 0 stops it.
void set_time_limit(int seconds) {
  const itimerval limit{.it_value = {.tv_sec = seconds}};
  setitimer(ITIMER_VIRTUAL, &limit, nullptr);
}

}  // namespace

DamageGuard::DamageGuard(const std::string& file) {
  damage_report = "error: " + printable(file) + ": " + damaged_hdf5 + '\n';
  struct sigaction action {};
  action.sa_handler = report_damage_and_end;
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &action, &previous_[i]);
  set_time_limit(2);  // the largest case takes milliseconds
}

DamageGuard::~DamageGuard() {
  set_time_limit(0);
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &previous_[i], nullptr);
}

}  // namespace slabflux::detail
