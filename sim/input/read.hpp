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
  std::vector<std::filesystem::path> files;  // those that the scenario names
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

  /// Like `read`, but quicker, since it makes no resolved text.
  model::Scenario scenario(const std::vector<Setting>& changes) const;

  /// The YAML tree, with the settings applied and the files in place.
  const Node& document() const { return resolved_.document; }

 private:
  /// A document on its way to being resolved, with the files that have been read for it.
  struct Draft {
    Node document;
    Files files;

    void change(const Setting& setting);
    Draft with(std::vector<Setting> settings) const;  // a copy with these applied, and every file in place
  };

  Draft changed(const std::vector<Setting>& changes) const;

  std::vector<Setting> settings_;
  Draft written_;   // before the settings and files
  Draft resolved_;  // after them
};

/// Changes the number of replications both in a point's scenario and in its text.
void set_replications(model::Experiment::Point& point, std::int64_t replications);

}  // namespace evram::input
