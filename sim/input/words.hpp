// Small helpers for the words that users type.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace evram::input {

std::string_view trim(std::string_view text);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// In quotes, and shortened if it would swamp a message.
std::string quote(std::string_view text);

/// The remedy for a word that is not among `known`: `did you mean "depot"?`, or else the choices.
std::string suggest(std::string_view word, const std::vector<std::string>& known);

}  // namespace evram::input
