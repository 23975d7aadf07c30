// From a scenario file to a validated model. A mistake in the file is an InputError.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/error.hpp"
#include "sim/input/files/files.hpp"
#include "sim/input/setting.hpp"
#include "sim/model/experiment.hpp"

namespace evram::input {

struct Reading {
  model::Scenario scenario;
  std::string resolved;  // YAML that gives the same scenario without any other file or setting
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> files;  // that it names
};

Reading read_file(const std::filesystem::path& file, const std::vector<Setting>& settings = {});

/// `file` names the text in messages, and its folder is where tables are looked for.
Reading read_text(std::string_view text, const std::vector<Setting>& settings = {},
                  const std::filesystem::path& file = "scenario.yaml");

/// A scenario that is parsed once and read many times, with changes on top of its settings. Threads may share it.
class Source {
 public:
  Source(const std::filesystem::path& file, const std::vector<Setting>& settings);
  Source(std::string_view text, const std::vector<Setting>& settings, const std::filesystem::path& file);

  Reading read(const std::vector<Setting>& changes = {}) const;

  /// The same but quicker, with no resolved text.
  model::Scenario scenario(const std::vector<Setting>& changes) const;

  /// With its settings and files in place.
  const Node& document() const { return resolved_.document; }

 private:
  struct Draft {
    Node document;
    Files files;

    void change(const Setting& setting);
    Draft with(std::vector<Setting> settings) const;  // and with every file in place
  };

  Draft changed(const std::vector<Setting>& changes) const;

  std::vector<Setting> settings_;
  Draft written_, resolved_;  // before the settings and files, and after
};

/// Changes the number in the scenario and in its text alike.
void set_replications(model::Experiment::Point& point, std::int64_t replications);

}  // namespace evram::input
