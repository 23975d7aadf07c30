#include "sim/input/text_file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <fstream>
#include <optional>
#include <system_error>

#include "sim/input/limits.hpp"

namespace evram::input {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  std::string text(3 * bytes.size(), '\0');
  char *in = bytes.data(), *out = text.data();
  std::size_t in_left = bytes.size(), out_left = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// From the byte-order mark, or else from where an ASCII first letter leaves its zero byte.
const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0)) return "UTF-16BE";
  return "UTF-8";
}

void make_plain(std::string& text) {
  constexpr auto changes = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\uFEFF", ""},  // byte-order mark
      {"\u200B", ""},  // zero-width space
      {"\u00A0", " "},
      {"\u2009", " "},
      {"\u202F", " "},
      {"\u2010", "-"},
      {"\u2212", "-"},
  });
  for (const auto& [from, to] : changes) boost::replace_all(text, from, to);
  if (text.ends_with('\x1A')) text.pop_back();  // DOS end of file
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file, const Place& asked_at) {
  const std::string name = *asked_at.source == file.string() ? "it" : fmt::format("\"{}\"", file.string());
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) asked_at.fail(name + " is a folder; name a file in it");
  std::ifstream stream(file, std::ios::binary);
  if (!stream)
    asked_at.fail(fmt::format("cannot read {}: {}; check the path", name, std::generic_category().message(errno)));
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (stream.read(buffer.data(), buffer.size()) || stream.gcount() > 0) {
    bytes.append(buffer.data(), stream.gcount());
    if (std::ssize(bytes) > limits::file_bytes)
      asked_at.fail(fmt::format("{} is larger than the limit of {} MiB", name, limits::file_bytes >> 20));
  }
  if (stream.bad()) asked_at.fail(fmt::format("cannot read {} to its end", name));
  return bytes;
}

std::string decode(std::string bytes, const Place& file, std::vector<std::string>& warnings) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    file.fail("this is a workbook or an archive; save a table as CSV, and a scenario as plain text");
  if (bytes.starts_with("\x89HDF")) file.fail("this is a result file; name the scenario instead");
  const char* encoding = marked_encoding(bytes);
  auto text = to_utf8(bytes, encoding);
  if (!text && encoding == "UTF-8"sv && (text = to_utf8(bytes, "WINDOWS-1252")))
    warnings.push_back(file.text() + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
  if (!text || text->find('\0') != std::string::npos) file.fail("cannot be read as text; save it as UTF-8");
  make_plain(*text);
  return *text;
}

}  // namespace evram::input
