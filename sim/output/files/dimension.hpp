// The dimensions of a group in the result file, each with the labels that any outcome has along it.
#pragma once

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "sim/output/files/hdf5.hpp"

namespace evram::output {

struct Dimension {
  std::string name;
  std::size_t size = 0;
  std::optional<hdf5::Object> scale;  // written with the first variable that needs it

  std::vector<std::string> texts;  // the labels are these, or the numbers
  std::vector<double> numbers;
  std::string unit;
  std::map<std::string, std::size_t> places;

  void include(const std::string& text) {
    if (places.emplace(text, size).second) texts.push_back(text), ++size;
  }

  /// Numbers are kept in order.
  void include(double number) {
    const auto at = std::ranges::lower_bound(numbers, number);
    if (at == numbers.end() || *at != number) numbers.insert(at, number), ++size;
  }

  std::size_t place(const std::string& text) const { return places.at(text); }
  std::size_t place(double number) const { return std::ranges::lower_bound(numbers, number) - numbers.begin(); }

  /// With no labels, it counts from 0.
  const hdf5::Object& scale_in(const hdf5::Object& group) {
    if (scale) return *scale;
    std::vector<std::int64_t> counts(texts.empty() && numbers.empty() ? size : 0);
    std::iota(counts.begin(), counts.end(), 0);
    scale = !counts.empty() ? group.add(name, {size}, counts)
            : texts.empty() ? group.add(name, {size}, numbers)
                            : group.add(name, {size}, texts);
    scale->make_scale(name);
    if (!unit.empty()) scale->set("units", unit);
    return *scale;
  }
};

}  // namespace evram::output
