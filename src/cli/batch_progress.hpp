#pragma once

#include <chrono>
#include <cstddef>
#include <optional>

#include "batch/batch.hpp"

namespace slabflux::detail {

/// Tells on standard error how far a batch is and how long it has to go. A terminal gets one line
/// that changes. A log, which is what mpirun gives, gets lines at growing intervals.
class BatchProgress {
 public:
  BatchProgress();
  ~BatchProgress();
  BatchProgress(const BatchProgress&) = delete;
  BatchProgress& operator=(const BatchProgress&) = delete;

  void update(BatchStage stage, std::size_t done, std::size_t total);

 private:
  using Clock = std::chrono::steady_clock;

  void wipe();

  bool on_terminal_;
  bool shown_ = false;
  std::optional<BatchStage> stage_;
  std::size_t done_before_ = 0;  // when the stage began
  Clock::time_point start_;
  Clock::time_point due_;
};

}  // namespace slabflux::detail
