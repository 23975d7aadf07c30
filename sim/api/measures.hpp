// The API's measures from the study's, and the lookup of one by its path.
#pragma once

#include <string>
#include <vector>

#include "sim/api/evram.hpp"
#include "sim/study/observation.hpp"

namespace evram::api {

/// One measure for each point of the result's curve, or the one that it is.
std::vector<Measure> to_measures(const study::Outcome& outcome, const study::Result& result);

Measure to_measure(const model::Metric& metric, const study::Observation& observation);

/// The index of "PATH" or "PATH@TIME". If there is none, the InputError suggests the nearest path.
std::size_t find_measure(const std::vector<Measure>& measures, const std::string& path);

/// The row of a decision whose `key` member is that measure.
template <class Row>
Row find_row(const std::vector<Row>& rows, Measure Row::*key, const std::string& path) {
  std::vector<Measure> keys;
  keys.reserve(rows.size());
  for (const Row& row : rows) keys.push_back(row.*key);
  return rows[find_measure(keys, path)];
}

/// What a sweep is to show, from View::measures. Long-run values are there only if it was `solved`, not simulated.
std::vector<model::Metric> shown_metrics(const std::vector<std::string>& paths, const model::Experiment& experiment,
                                         bool solved);

}  // namespace evram::api
