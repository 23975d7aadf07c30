// Every text file is read through here, so that it does not matter how it was saved.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input {

/// The file's bytes. A failure is reported at `asked_at`.
std::string read_bytes(const std::filesystem::path& file, const Place& asked_at);

/// Replaces the unusual line ends, spaces and hyphens in UTF-8 text with those of ASCII.
void make_plain(std::string& text);

/// Converts UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8, and applies `make_plain`. Windows-1252 is only a guess, so
/// it adds a warning.
std::string decode(std::string bytes, const Place& file, std::vector<std::string>& warnings);

}  // namespace evram::input
