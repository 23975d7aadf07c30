// Changes to a scenario from the command line.
#pragma once

#include <string>

namespace evram::input {

struct Node;

struct Setting {
  std::string key;     // a dotted path; a list's items count from 0
  std::string value;   // YAML
  std::string option;  // as the user typed it, for messages; "--set key=value" if empty
};

/// From "key=value", as given to `flag`.
Setting parse_setting(const std::string& text, const std::string& flag);

void apply(const Setting& setting, Node& document);

}  // namespace evram::input
