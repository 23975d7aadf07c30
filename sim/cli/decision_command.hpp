// What the commands `size`, `compare`, `rank` and `uncertainty` add to the API: MPI, checkpoints and printing.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "sim/api/decisions/decisions.hpp"
#include "sim/cli/console.hpp"
#include "sim/cli/options.hpp"

namespace evram::cli {

class DecisionCommand {
 public:
  DecisionCommand(const Arguments& arguments, std::string name);

  api::Context& context() { return context_; }

  /// A function that checks the command's own arguments, and then starts MPI.
  api::Start start();

  /// The leader prints the answer, writes the report if one is asked for, and removes the checkpoints.
  void deliver(const Answer& answer) const;

 private:
  api::Execution begin(const api::InputFiles& inputs);

  const Arguments& arguments_;
  std::string name_;
  std::filesystem::path checkpoints_;  // a folder; empty without --resume
  Console console_;
  api::Context context_;
  std::optional<study::Ranks> ranks_;
};

}  // namespace evram::cli
