// What an operation knows of its caller, and of where it runs.
#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "sim/api/evram.hpp"
#include "sim/study/ranks.hpp"

namespace evram::api {

/// The options of one operation, and its way back to the caller. Any thread may use it: it calls the callbacks one at a
/// time.
class Context {
 public:
  /// Refuses an option that is out of range.
  explicit Context(Options options);

  const Options& options() const { return options_; }

  /// Refuses Options::until, for an operation that cannot run to a precision.
  void refuse_precision_targets() const;

  /// Passes the warnings on, and keeps them for the result.
  void warn(const std::vector<std::string>& warnings);
  std::vector<std::string> warnings() const;

  void begin_step();
  void report_progress(double share);

  /// Once this is true it stays true, and the caller is not asked again.
  bool should_stop();
  void throw_if_stopped();

 private:
  Options options_;
  mutable std::mutex mutex_;
  std::vector<std::string> warnings_;
  Progress progress_{0, 0};
  bool stopped_ = false;
};

/// What only the command line asks for: MPI and checkpoints. By default there is neither.
struct Execution {
  const study::Ranks& ranks = study::Ranks::single();
  std::filesystem::path checkpoint;  // a file for a run, and a folder for a decision; empty for none
  double checkpoint_seconds = 30;
  bool resume = false;

  /// Takes a line that says what became of a checkpoint.
  std::function<void(const std::string&)> note = [](const std::string&) {};
};

}  // namespace evram::api
