#include "sim/api/checks.hpp"

#include <fmt/core.h>

#include "sim/input/error.hpp"
#include "sim/input/text/words.hpp"
#include "sim/output/files/disk.hpp"

namespace evram::api {
namespace {

namespace fs = std::filesystem;
using input::Place;

void refuse_extensions(const fs::path& path, std::string_view extensions, const std::string& remedy) {
  if (input::is_listed(input::lower_case(path.extension().string()), extensions)) Place::in(path.string()).fail(remedy);
}

}  // namespace

void fail_out_of_range(const std::string& option, double value, double least, double most) {
  Place::in(option).fail(fmt::format("Value {} not in range {} to {}", value, least, most));
}

void check_given(const std::string& option, const std::vector<std::string>& values) {
  if (values.empty()) throw input::InputError(option + " is required");
}

void check_not_input(const fs::path& path, const InputFiles& inputs, std::string_view remedy) {
  std::error_code ignored;
  for (const fs::path& input : inputs)
    if (fs::equivalent(path, input, ignored))
      Place::in(path.string())
          .fail(fmt::format("the results would overwrite this input; choose another file{}", remedy));
}

void check_writable(const fs::path& path, const InputFiles& inputs, std::string_view remedy) {
  check_not_input(path, inputs, remedy);
  if (const auto obstacle = output::obstacle_to_writing(path))
    Place::in(path.string())
        .fail(fmt::format("cannot write the results here: {}; choose another file{}", *obstacle, remedy));
}

void check_result_name(const fs::path& path) {
  refuse_extensions(path, ".csv .json .html .xlsx .txt",
                    "a result is HDF5, so name it NAME.h5; `evram show` and `evram report` give it in other forms");
}

void check_report_name(const fs::path& path) {
  refuse_extensions(path, ".pdf .docx .png .json",
                    "a report is a web page, so name it NAME.html; a browser can print it");
}

}  // namespace evram::api
