// Weather as a scenario writes it: monthly means, or the series that a file was turned into.
#pragma once

#include <map>
#include <memory>

#include "sim/input/text/field.hpp"
#include "sim/model/supply.hpp"

namespace evram::input {

class Weathers {
 public:
  /// `definitions` are the entries under `weathers`.
  explicit Weathers(const std::vector<Field>& definitions);

  /// By name, or in place and named after its station. It must have the sun or the wind that the station needs.
  std::shared_ptr<const model::Weather> read(const Field& field, const std::string& station, bool sun, bool wind) const;

 private:
  std::map<std::string, std::pair<Field, std::shared_ptr<const model::Weather>>> named_;
};

}  // namespace evram::input
