#include "sim/api/context.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/api/checks.hpp"

namespace evram::api {

Context::Context(Options options) : options_(std::move(options)) {
  if (options_.threads != 0) check_range("--threads", options_.threads, bounds::threads);
  check_range("--min-replications", options_.min_replications, bounds::min_replications);
  check_range("--cut-sets", options_.cut_sets, bounds::cut_sets);
}

void Context::refuse_precision_targets() const {
  if (!options_.until.empty()) input::Place::in("--until").fail("this is for a run or a simulated sweep; leave it out");
}

void Context::warn(const std::vector<std::string>& warnings) {
  const std::lock_guard lock(mutex_);
  for (const std::string& warning : warnings) {
    warnings_.push_back(warning);
    if (options_.on_warning) options_.on_warning(warning);
  }
}

std::vector<std::string> Context::warnings() const {
  const std::lock_guard lock(mutex_);
  return warnings_;
}

void Context::begin_step() {
  const std::lock_guard lock(mutex_);
  progress_ = {progress_.step + 1, 0};
}

void Context::report_progress(double share) {
  const std::lock_guard lock(mutex_);
  assert(progress_.step > 0 && share >= 0 && share <= 1);
  progress_.share = std::max(progress_.share, share);  // threads may report out of order
  if (options_.on_progress) options_.on_progress(progress_);
}

bool Context::should_stop() {
  if (!options_.should_stop) return false;
  const std::lock_guard lock(mutex_);
  if (!stopped_) stopped_ = options_.should_stop();
  return stopped_;
}

void Context::throw_if_stopped() {
  if (should_stop()) throw Stopped();
}

}  // namespace evram::api
