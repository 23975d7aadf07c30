// What an operation says on standard error while it works: warnings, notes and a progress bar.
#pragma once

#include <chrono>
#include <string>

#include "sim/api/evram.hpp"

namespace evram::cli {

/// Under mpirun only the leader prints it, since every rank has the same warnings.
void print_warning(const std::string& warning);

class Console {
 public:
  Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { clear_progress(); }

  /// Prints a line in place of the progress bar.
  void note(const std::string& line);

  /// The bar shows only on the leader's terminal, and only once a step has proved long. It goes when the step ends.
  void show_progress(const Progress& progress);
  void clear_progress();

 private:
  using Clock = std::chrono::steady_clock;

  bool has_bar_;
  bool is_bar_visible_ = false;
  int step_ = 0;
  Clock::time_point step_start_;
  Clock::time_point next_drawing_;
};

}  // namespace evram::cli
