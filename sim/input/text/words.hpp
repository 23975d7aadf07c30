// Small helpers for the words that users type.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace evram::input {

std::string_view trim(std::string_view text);

/// Whether the byte is part of a UTF-8 character that ASCII lacks.
inline bool is_beyond_ascii(char c) { return (c & 0x80) != 0; }

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// The words, in lower case, split at signs and at inner capitals: "UTCStart_time(s)" has utc, start, time and s.
std::vector<std::string> words_in(std::string_view text);

/// Whether the word is one of those in `list`, which has spaces between them.
bool is_listed(std::string_view word, std::string_view list);
bool any_listed(const std::vector<std::string>& words, std::string_view list);

/// Appends the text, unless the list has it already.
void add_once(std::vector<std::string>& list, const std::string& text);

/// The keys of a map, as `suggest` takes them.
template <class Map>
std::vector<std::string> keys_of(const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.push_back(entry.first);
  return keys;
}

/// Writes a number to about four digits, with no exponent at an ordinary size.
std::string rounded(double value);

/// Text from a file that was not decoded, made fit for a terminal, YAML and CSV. A control character becomes "?", and a
/// byte that is not UTF-8 is read as Latin-1.
std::string printable(std::string_view bytes);

/// Puts text in quotes, and shortens it if it would swamp a message.
std::string quote(std::string_view text);

/// The remedy for a word that is not among `known`: `did you mean "depot"?`, or else the choices.
std::string suggest(std::string_view word, const std::vector<std::string>& known);

}  // namespace evram::input
