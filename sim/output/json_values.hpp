// What the writers of JSON share.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "sim/model/experiment.hpp"

namespace evram::output {

using Json = nlohmann::ordered_json;

/// The text is on one line, unless `indent` is 0 or more. Bytes that are not valid UTF-8 are replaced.
inline std::string json_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Converts a value as a scenario writes it. A plain number becomes a number, and anything else stays text.
inline Json value_of(const std::string& text) {
  const Json number = Json::parse(text, nullptr, false);
  return number.is_number() ? number : Json(text);
}

/// Returns an object with the value of each varied key at one point of a sweep.
inline Json json_values_at(const std::vector<model::Variation>& variations, std::size_t point) {
  Json json = Json::object();
  const std::vector<std::string> values = model::values_at(variations, point);
  for (std::size_t i = 0; i < values.size(); ++i) json[variations[i].key] = value_of(values[i]);
  return json;
}

}  // namespace evram::output
