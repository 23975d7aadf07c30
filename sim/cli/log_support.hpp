// What the commands that read logs share.
#pragma once

#include <string>

#include "sim/input/logs/log_file.hpp"
#include "sim/input/text/field.hpp"
#include "sim/input/text/text_file.hpp"

namespace evram::cli {

/// An option's text, to be read with the checks and messages of a scenario's value.
class OptionValue {
 public:
  OptionValue(const std::string& option, const std::string& text)
      : node_{input::Node::Type::scalar, input::Place::in(option)} {
    node_.text = input::decode(text, node_.place, context_.warnings);
  }

  input::Field field() { return {node_, "", context_}; }

 private:
  input::Context context_;
  input::Node node_;
};

/// What was understood of a file, as a list under its name.
inline std::string notes_text(const std::string& file, const input::Notes& notes) {
  std::string text = file + ":\n";
  for (const std::string& note : notes) text += "  " + note + "\n";
  return text;
}

}  // namespace evram::cli
