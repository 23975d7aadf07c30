// Values on the command line.
#pragma once

#include "sim/input/text/field.hpp"
#include "sim/input/text/text_file.hpp"

namespace evram::input {

/// An option's text, to be read with the checks and messages of a scenario's value.
class OptionValue {
 public:
  OptionValue(const std::string& option, const std::string& text) : node_{Node::Type::scalar, Place::in(option)} {
    node_.text = decode(text, node_.place, context_.warnings);
  }

  Field field() { return {node_, "", context_}; }

 private:
  Context context_;
  Node node_;
};

}  // namespace evram::input
