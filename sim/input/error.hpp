// A user's mistake, as opposed to a failure of the program or the machine.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

namespace evram::input {

/// The message names the place and the remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Where something was written: a file and position, or a command-line option, which has no line.
struct Place {
  std::shared_ptr<const std::string> source;
  int line = 0;    // from 1
  int column = 0;  // from 1

  static Place in(const std::string& source) { return {std::make_shared<const std::string>(source)}; }
  Place at(int new_line, int new_column) const { return {source, new_line, new_column}; }

  std::string text() const {
    return line > 0 ? *source + ":" + std::to_string(line) + ":" + std::to_string(column) : *source;
  }

  [[noreturn]] void fail(const std::string& message) const { throw InputError(text() + ": " + message); }
};

}  // namespace evram::input
