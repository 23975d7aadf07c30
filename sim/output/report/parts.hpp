// The parts of a report. Each is empty if the outcome has nothing for it.
#pragma once

#include "sim/output/report/report.hpp"
#include "sim/study/observation.hpp"

namespace evram::output {

struct Subject {
  model::Kind kind;
  int index;  // or study::all_subjects
};

/// All of a kind that has few. Of one that has many, their total and the worst one.
std::vector<Subject> featured(const study::Outcome& outcome);

/// "Fleet buses", or "All 5,000 stations".
std::string name_of(const study::Outcome& outcome, Subject subject);

/// The estimate, or else the exact value.
study::Observation observation_of(const study::Result& result, std::size_t point = 0);

/// "mean down time".
std::string plain_name(std::string_view name);

std::vector<std::string> lead(const study::Outcome& outcome);

/// The curves of this name: one plot for each kind of subject, or for each subject if they have labels.
/// A lone point is left to the table.
std::vector<Figure> curves_of(const study::Outcome& outcome, const std::string& name);

Section time_section(const study::Outcome& outcome);
Section curve_section(const study::Outcome& outcome);
Section detail_section(const study::Outcome& outcome);
Section spread_section(const study::Outcome& outcome, const BatchValues& batches);
Section wait_section(const study::Outcome& outcome);
Section energy_section(const study::Outcome& outcome);
Section crowd_section(const study::Outcome& outcome);
Section diagram_section(const study::Outcome& outcome);

/// Without its inputs.
Page sweep_report(const model::Experiment& experiment, std::span<const study::Outcome> outcomes,
                  std::vector<model::Metric> metrics);

}  // namespace evram::output
