// Which subjects a report shows, and how its sections name and draw their results.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/output/page/charts.hpp"
#include "sim/study/observation.hpp"

namespace evram::output {

struct Subject {
  model::Kind kind;
  int index;  // or study::all_subjects
};

/// Returns every subject of a kind that has few. For a kind that has many, it returns their total and the worst one.
std::vector<Subject> featured_subjects(const study::Outcome& outcome);

/// Returns, for example, "Fleet “buses”" or "All 5,000 stations".
std::string name_of(const study::Outcome& outcome, Subject subject);

/// Puts the name of a result's subject before `what`, as in "Fleet “buses”: availability".
std::string title_for(const study::Outcome& outcome, const study::Result& result, const std::string& what);

/// Turns a measure's name into words: "mean down time" for mean_down_time, and "reliability" for reliability_at.
std::string plain_name(std::string_view name);

/// Returns the estimate at one point of a result's curve, or else the exact value.
study::Observation observation_of(const study::Result& result, std::size_t point = 0);

/// Makes a bar of a single number.
Bar bar_of(const std::string& label, const study::Result& result);

}  // namespace evram::output
