// The answers of `size`, `compare`, `rank` and `uncertainty`, as pages and as JSON. docs/decisions.md gives the fields.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/output/page/page.hpp"
#include "sim/study/decisions/comparison.hpp"
#include "sim/study/decisions/sizing.hpp"
#include "sim/study/decisions/uncertainty.hpp"

namespace evram::output {

/// Long tables are cut short unless `all`.
Page sizing_page(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing, bool all);
std::string sizing_json(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing);

/// What the two scenarios of a comparison are, in words.
struct Sides {
  std::string a;
  std::string b;
};

std::string_view name_of(study::Finding finding);
Page comparison_page(const model::Scenario& scenario, const Sides& sides, const study::Comparison& comparison);
std::string comparison_json(const model::Scenario& scenario, const Sides& sides, const study::Comparison& comparison);

Page ranking_page(const model::Scenario& scenario, const std::vector<study::Ranking>& rankings, bool all);
std::string ranking_json(const model::Scenario& scenario, const std::vector<study::Ranking>& rankings);

Page uncertainty_page(const model::Scenario& scenario, const study::Uncertainty& uncertainty);
std::string uncertainty_json(const model::Scenario& scenario, const study::Uncertainty& uncertainty);

}  // namespace evram::output
