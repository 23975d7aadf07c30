// Every text file is read through here, so that it does not matter how it was saved.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/input/error.hpp"

namespace evram::input {

/// The file's bytes. A failure is reported at `asked_at`.
std::string read_bytes(const std::filesystem::path& file, const Place& asked_at);

/// Gives UTF-8 plain line ends, spaces and hyphens.
void make_plain(std::string& text);

/// UTF-8 with plain line ends, spaces and hyphens, from UTF-8, UTF-16, UTF-32 or Windows-1252.
/// The code page is a guess, which adds a warning.
std::string decode(std::string bytes, const Place& file, std::vector<std::string>& warnings);

}  // namespace evram::input
