// From a scenario file to a validated model. A mistake in the file is an InputError.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "sim/input/error.hpp"
#include "sim/input/setting.hpp"
#include "sim/model/scenario.hpp"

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

}  // namespace evram::input
