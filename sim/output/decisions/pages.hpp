// The answers of the commands that decide, as pages and as JSON. docs/decisions.md gives the fields.
#pragma once

#include <string>

#include "sim/output/page/page.hpp"
#include "sim/study/decisions/comparison.hpp"
#include "sim/study/decisions/sizing.hpp"
#include "sim/study/decisions/uncertainty.hpp"

namespace evram::output {

/// Long tables are cut short unless `all`.
Page sizing_page(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing, bool all);
std::string sizing_json(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing);

/// What the two scenarios are, in words.
struct Sides {
  std::string a, b;
};

std::string_view name_of(study::Finding finding);
Page comparison_page(const model::Scenario& scenario, const Sides& sides, const study::Comparison& comparison);
std::string comparison_json(const model::Scenario& scenario, const Sides& sides, const study::Comparison& comparison);

Page ranking_page(const model::Scenario& scenario, const std::vector<study::Ranking>& rankings, bool all);
std::string ranking_json(const model::Scenario& scenario, const std::vector<study::Ranking>& rankings);

Page uncertainty_page(const model::Scenario& scenario, const study::Uncertainty& found);
std::string uncertainty_json(const model::Scenario& scenario, const study::Uncertainty& found);

}  // namespace evram::output
