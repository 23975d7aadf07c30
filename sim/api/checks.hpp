// Checks of options and of output files. Each throws an InputError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace evram::api {

template <class Number>
struct Bounds {
  Number least;
  Number most;
};

/// The command line's parser holds its options to these too.
namespace bounds {
inline constexpr Bounds<int> threads{1, 4096};
inline constexpr Bounds<std::int64_t> min_replications{2, 1'000'000'000};
inline constexpr Bounds<int> cut_sets{0, 64};
inline constexpr Bounds<double> step{0.001, 90};
inline constexpr Bounds<int> draws{10, 100'000};
}  // namespace bounds

[[noreturn]] void fail_out_of_range(const std::string& option, double value, double least, double most);

template <class Number>
void check_range(const std::string& option, Number value, Bounds<Number> range) {
  const bool is_within = value >= range.least && value <= range.most;
  if (!is_within) fail_out_of_range(option, value, range.least, range.most);
}

/// Refuses an option that needs values and has none.
void check_given(const std::string& option, const std::vector<std::string>& values);

/// The files that an operation has read, which its output must not replace.
using InputFiles = std::set<std::filesystem::path>;

/// `remedy` completes the advice to "choose another file".
void check_not_input(const std::filesystem::path& path, const InputFiles& inputs, std::string_view remedy);

/// Refuses a file that would overwrite an input, or could not be written. It lets a mistake show before the work.
void check_writable(const std::filesystem::path& path, const InputFiles& inputs, std::string_view remedy = " with -o");

// These refuse a name that promises another format, so that "results.csv" does not quietly get HDF5.
void check_result_name(const std::filesystem::path& path);
void check_report_name(const std::filesystem::path& path);

}  // namespace evram::api
