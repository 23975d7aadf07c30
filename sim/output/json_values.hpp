// What the writers of JSON share.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "sim/model/experiment.hpp"

namespace evram::output {

using Json = nlohmann::ordered_json;

/// On one line, unless `indent` is 0 or more. What is not UTF-8 is replaced.
inline std::string json_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// A plain number stays a number, and anything else is the text that a scenario would have.
inline Json value_of(const std::string& text) {
  const Json number = Json::parse(text, nullptr, false);
  return number.is_number() ? number : Json(text);
}

/// By key.
inline Json json_values_at(const std::vector<model::Variation>& variations, std::size_t point) {
  Json json = Json::object();
  const std::vector<std::string> values = model::values_at(variations, point);
  for (std::size_t i = 0; i < values.size(); ++i) json[variations[i].key] = value_of(values[i]);
  return json;
}

}  // namespace evram::output
