#include "cli/batch_progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <string>

namespace slabflux::detail {
namespace {

std::string rough_duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

BatchProgress::BatchProgress() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

BatchProgress::~BatchProgress() { wipe(); }

void BatchProgress::wipe() {
  if (shown_) std::fputs("\r\033[K", stderr);
  shown_ = false;
}

void BatchProgress::update(BatchStage stage, std::size_t done, std::size_t total) {
  using namespace std::chrono_literals;
  const auto now = Clock::now();
  if (stage != stage_) {
    stage_ = stage;
    done_before_ = done;
    start_ = now;
    due_ = now + 1s;
    wipe();
    if (stage == BatchStage::running) {
      std::fputs(fmt::format("{} of {} runs to do\n", total - done, total).c_str(), stderr);
    }
    return;
  }
  if (now < due_ || done == total) return;
  due_ = now + (on_terminal_ ? 200ms : std::min<Clock::duration>(now - start_, 1min));

  const double each = std::chrono::duration<double>(now - start_).count() /
                      static_cast<double>(done - done_before_);
  const std::string line = fmt::format("{} of {} runs {}, about {} left", done, total,
                                       stage == BatchStage::running ? "done" : "checked",
                                       rough_duration(each * static_cast<double>(total - done)));
  std::fputs((on_terminal_ ? "\r" + line + "\033[K" : line + '\n').c_str(), stderr);
  shown_ = on_terminal_;
}

}  // namespace slabflux::detail
