// From a scenario file to a validated model. A mistake in the file is an InputError.
#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/error.hpp"
#include "sim/input/setting.hpp"
#include "sim/input/text/node.hpp"
#include "sim/model/experiment.hpp"

namespace evram::input {

struct Reading {
  model::Scenario scenario;
  std::string resolved;  // YAML that gives the same scenario without any other file or setting
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> tables;  // that were read
};

Reading read_file(const std::filesystem::path& file, const std::vector<Setting>& settings = {});

/// `file` names the text in messages, and its folder is where tables are looked for.
Reading read_text(std::string_view text, const std::vector<Setting>& settings = {},
                  const std::filesystem::path& file = "scenario.yaml");

/// A scenario that is parsed once and read many times, with changes on top of its settings. Threads may share it.
class Source {
 public:
  Source(const std::filesystem::path& file, std::vector<Setting> settings);
  Source(std::string_view text, std::vector<Setting> settings, const std::filesystem::path& file);

  Reading read(const std::vector<Setting>& changes = {}) const;

  /// The same but quicker, with no resolved text, and with the files that it names read only once.
  model::Scenario scenario(const std::vector<Setting>& changes) const;

  /// With its settings and tables in place.
  const Node& document() const;

 private:
  Node resolve(const std::vector<Setting>& changes, Reading& reading) const;

  std::filesystem::path folder_;
  std::vector<Setting> settings_;
  std::vector<std::string> warnings_;  // of decoding
  Node parsed_;
  mutable std::mutex resolving_;
  mutable std::optional<Node> document_;
};

/// Changes the number in the scenario and in its text alike.
void set_replications(model::Experiment::Point& point, std::int64_t replications);

}  // namespace evram::input
