// The section on waits for a charge and for a repair.
#include <algorithm>
#include <array>
#include <cmath>

#include "sim/output/page/charts.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::output {
namespace {

struct WaitStatistic {
  const char* measure;
  const char* words;
};

constexpr auto wait_statistics = std::to_array<WaitStatistic>({
    {"mean_wait", "mean"},
    {"wait_p50", "median"},
    {"wait_p90", "90th percentile"},
    {"wait_p95", "95th percentile"},
    {"spare_wait", "mean, for a spare"},
});

/// Shows the waits in minutes if they are all under two hours.
Figure waits_chart(const std::string& title, std::vector<Bar> bars) {
  const double longest = std::ranges::max(bars, {}, &Bar::value).value;
  if (longest >= 2) return bar_chart(title, {"wait (h)"}, bars);
  for (Bar& bar : bars) bar.text = value_text(60 * bar.value, "min", 3);
  return bar_chart(title, {"wait (min)", 60}, bars);
}

}  // namespace

Section wait_section(const study::Outcome& outcome) {
  std::vector<Bar> for_charge;
  std::vector<Bar> for_repair;
  for (const Subject subject : featured_subjects(outcome)) {
    std::vector<Bar>& bars = subject.kind == model::Kind::workshop ? for_repair : for_charge;
    for (const auto& [measure, words] : wait_statistics) {
      const study::Result* result = outcome.find(subject.kind, subject.index, measure);
      const double wait = best_value(result);
      if (wait > 0 && std::isfinite(wait)) bars.push_back(bar_of(title_for(outcome, *result, words), *result));
    }
  }
  Section section{.title = "Waits", .figures = curves_of(outcome, "waited_within")};
  if (!for_charge.empty()) section.figures.push_back(waits_chart("Waits for a charge", for_charge));
  if (!for_repair.empty()) section.figures.push_back(waits_chart("Waits for a repair to start", for_repair));
  return section;
}

}  // namespace evram::output
