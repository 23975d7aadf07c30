// A progress bar on standard error. It shows only on a terminal, and only once the work has proved long.
#pragma once

#include <chrono>
#include <string>

namespace evram::cli {

class ProgressBar {
 public:
  explicit ProgressBar(bool wanted);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  void show(double share);
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  bool enabled_, visible_ = false;
  Clock::time_point start_ = Clock::now(), next_ = start_ + std::chrono::milliseconds(700);
};

std::string progress_line(double share, double seconds_so_far);

}  // namespace evram::cli
