// What the reader says of a scenario.
#pragma once

#include <string>

#include "sim/input/read.hpp"
#include "tests/support/catch.hpp"

inline const std::string start = "evram: 1\nrun: {horizon: 1 year}\n";  // so what follows is on line 3

/// The message with which the scenario is refused, or "accepted".
inline std::string complaint(const std::string& text, const std::vector<evram::input::Setting>& settings = {}) {
  try {
    evram::input::read_text(text, settings, "d.yaml");
  } catch (const evram::input::InputError& error) {
    return error.what();
  }
  return "accepted";
}

/// The warnings about `start` followed by the text, one to a line.
inline std::string warnings(const std::string& text) {
  std::string all;
  for (const std::string& warning : evram::input::read_text(start + text).warnings) all += warning + "\n";
  return all;
}
