// Changes to a scenario from the command line.
#pragma once

#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input {

struct Node;

struct Setting {
  std::string key;     // a dotted path; a list's items count from 0
  std::string value;   // YAML
  std::string option;  // as the user typed it, for messages; "--set key=value" if empty

  Place place() const;
};

/// Reads "key=value". `flag` is the option that gave it, for messages.
Setting parse_setting(const std::string& text, const std::string& flag);

/// Refuses a setting that replaces the whole of what an earlier one changes a part of.
void check_none_undone(const std::vector<Setting>& settings);

/// Changes the document. A value of `null` removes the key, and then the result is false if there was no such key.
bool apply(const Setting& setting, Node& document);

}  // namespace evram::input
