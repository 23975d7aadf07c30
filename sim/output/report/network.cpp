// The section for kinds that have too many subjects to show one by one: how they are spread, and the worst few.
#include <fmt/core.h>

#include "sim/output/page/charts.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::output {
namespace {

Figure headline_histogram(const study::Outcome& outcome, model::Kind kind) {
  const std::string measure = headline(kind);
  std::vector<double> values(subject_count(*outcome.scenario, kind));
  for (int subject = 0; subject < std::ssize(values); ++subject)
    values[subject] = best_value(outcome.find(kind, subject, measure));
  const std::string title = name_of(outcome, {kind, study::all_subjects}) + ": " + measure;
  return histogram(title, scale_of(measure, "1"), std::string(plural(kind)), values);
}

Figure worst_subjects_chart(const study::Outcome& outcome, model::Kind kind) {
  const std::string measure = headline(kind);
  std::vector<Bar> bars;
  for (const int subject : subjects_to_show(outcome, kind, false))
    if (const study::Result* result = outcome.find(kind, subject, measure))
      bars.push_back(bar_of(subject_name(*outcome.scenario, kind, subject), *result));
  return bar_chart(fmt::format("The {} {}", worst_word(kind), plural(kind)), scale_of(measure, "1"), bars);
}

}  // namespace

Section network_section(const study::Outcome& outcome) {
  Section section{"Across the network"};
  for (const Subject subject : featured_subjects(outcome)) {
    if (subject.index != study::all_subjects) continue;
    section.figures.push_back(headline_histogram(outcome, subject.kind));
    section.figures.push_back(worst_subjects_chart(outcome, subject.kind));
  }
  return section;
}

}  // namespace evram::output
