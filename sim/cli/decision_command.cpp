#include "sim/cli/decision_command.hpp"

#include <fmt/core.h>

#include <cassert>
#include <iostream>
#include <utility>

#include "sim/cli/prepare.hpp"

namespace evram::cli {

DecisionCommand::DecisionCommand(const Arguments& arguments, std::string name)
    : arguments_(arguments), name_(std::move(name)), context_(options_of(arguments, console_)) {
  if (arguments.resume)
    checkpoints_ = fmt::format("{}-{}.checkpoint", std::filesystem::path(arguments.file).stem().string(), name_);
}

api::Start DecisionCommand::start() {
  return [this](const api::InputFiles& inputs) { return begin(inputs); };
}

api::Execution DecisionCommand::begin(const api::InputFiles& inputs) {
  const double seconds = checkpoint_seconds(arguments_);
  if (!arguments_.shard.empty())
    input::Place::in("--shard").fail(
        fmt::format("`{}` needs all its results in one place as it goes; use mpirun, or `sweep --shard`", name_));
  check_report(arguments_.report, inputs);
  ranks_.emplace();
  return {*ranks_, checkpoints_, seconds, arguments_.resume, [this](const std::string& line) { console_.note(line); }};
}

void DecisionCommand::deliver(const Answer& answer) const {
  assert(ranks_);
  if (!ranks_->leads()) return;
  const View view = view_of(arguments_);
  std::cout << (arguments_.json ? answer.json() : answer.text(view)) << std::flush;
  if (!arguments_.report.empty()) {
    answer.save_report(arguments_.report, view);
    std::cerr << "Wrote " << arguments_.report << '\n';
  }
  if (arguments_.resume) api::remove_step_checkpoints(checkpoints_);
}

}  // namespace evram::cli
