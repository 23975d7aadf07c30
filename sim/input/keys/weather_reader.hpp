// Weather as a scenario writes it: monthly means, or the series that a file was turned into.
#pragma once

#include <map>
#include <memory>

#include "sim/input/text/field.hpp"
#include "sim/model/supply.hpp"

namespace evram::input {

/// The weathers that a scenario defines by name. Stations that name the same one share it.
class Weathers {
 public:
  /// `definitions` are the entries under `weathers`.
  explicit Weathers(const std::vector<Field>& definitions);

  /// Reads a weather that is named, or one that is written in place and then takes the station's name. `sun` and `wind`
  /// say which data the station needs it to have.
  std::shared_ptr<const model::Weather> read(const Field& field, const std::string& station, bool sun, bool wind) const;

 private:
  std::map<std::string, std::pair<Field, std::shared_ptr<const model::Weather>>> named_;
};

}  // namespace evram::input
