#include "sim/input/text/text_file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <fstream>
#include <optional>
#include <span>
#include <system_error>

#include "sim/input/limits.hpp"

namespace evram::input {
namespace {

using namespace std::string_view_literals;

/// Converts from one encoding to UTF-8.
class Converter {
 public:
  explicit Converter(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1)
      throw std::system_error(errno, std::generic_category(), encoding);
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Appends as much as is valid to `text`, as UTF-8, and returns how many bytes that was.
  std::size_t append(std::span<char> bytes, std::string& text) {
    char* in = bytes.data();
    std::size_t in_left = bytes.size();
    for (bool buffer_full = true; buffer_full;) {
      std::array<char, 4096> buffer;
      char* out = buffer.data();
      std::size_t out_left = buffer.size();
      const std::size_t result = iconv(handle_, &in, &in_left, &out, &out_left);
      buffer_full = result == static_cast<std::size_t>(-1) && errno == E2BIG;
      text.append(buffer.data(), out);
    }
    return bytes.size() - in_left;
  }

 private:
  iconv_t handle_;
};

/// Tells the encoding from the byte-order mark, or else from where UTF-16 puts the zero byte of an ASCII first letter.
const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0)) return "UTF-16BE";
  return "UTF-8";
}

void refuse_binary_formats(std::string_view bytes, const Place& file) {
  const bool is_zip = bytes.starts_with("PK\x03\x04");
  const bool is_old_workbook = bytes.starts_with("\xD0\xCF\x11\xE0");
  if (is_zip || is_old_workbook)
    file.fail("this is a workbook or an archive; save a table as CSV, and a scenario as plain text");
  if (bytes.starts_with("\x89HDF")) file.fail("this is a result file; name the scenario instead");
}

}  // namespace

void make_plain(std::string& text) {
  constexpr auto changes = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\uFEFF", ""},   // byte-order mark
      {"\u200B", ""},   // zero-width space
      {"\u00A0", " "},  // no-break space
      {"\u2009", " "},  // thin space
      {"\u202F", " "},  // narrow no-break space
      {"\u2010", "-"},  // hyphen
      {"\u2212", "-"},  // minus sign
  });
  for (const auto& [from, to] : changes) boost::replace_all(text, from, to);
  if (text.ends_with('\x1A')) text.pop_back();  // DOS end of file
}

std::string read_bytes(const std::filesystem::path& file, const Place& asked_at) {
  const std::string name = *asked_at.source == file.string() ? "it" : fmt::format("\"{}\"", file.string());
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) asked_at.fail(name + " is a folder; name a file in it");
  std::ifstream stream(file, std::ios::binary);
  if (!stream)
    asked_at.fail(fmt::format("cannot read {}: {}; check the path", name, std::generic_category().message(errno)));
  const auto check_size = [&](std::uintmax_t size) {
    if (size > limits::file_bytes)
      asked_at.fail(fmt::format("{} is larger than the limit of {} MiB; split it", name, limits::file_bytes >> 20));
  };
  if (std::filesystem::is_regular_file(file, ignored)) check_size(std::filesystem::file_size(file));
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (stream.read(buffer.data(), buffer.size()) || stream.gcount() > 0) {
    bytes.append(buffer.data(), stream.gcount());
    check_size(bytes.size());  // a pipe's size is not known in advance
  }
  if (stream.bad()) asked_at.fail(fmt::format("cannot read {} to its end", name));
  return bytes;
}

std::string decode(std::string bytes, const Place& file, std::vector<std::string>& warnings) {
  refuse_binary_formats(bytes, file);
  const char* encoding = marked_encoding(bytes);
  Converter marked(encoding);
  std::optional<Converter> code_page;  // for each byte that is not UTF-8, so that one stray byte spoils nothing else
  std::string text;
  std::span<char> rest(bytes);
  while (!rest.empty()) {
    const std::size_t converted = marked.append(rest, text);
    rest = rest.subspan(converted);
    if (rest.empty() || encoding != "UTF-8"sv) break;
    if (!code_page) code_page.emplace("WINDOWS-1252");
    if (code_page->append(rest.first(1), text) == 0) break;
    rest = rest.subspan(1);
  }
  if (const std::size_t bad = text.find('\0'); !rest.empty() || bad != std::string::npos)
    file.fail(fmt::format("cannot be read as text from line {}; save it as UTF-8",
                          1 + std::ranges::count(std::string_view(text).substr(0, bad), '\n')));
  if (code_page)
    warnings.push_back(file.text() + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
  make_plain(text);
  return text;
}

}  // namespace evram::input
