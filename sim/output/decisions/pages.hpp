// The answers of the commands that decide, as pages and as JSON. docs/decisions.md gives the fields.
#pragma once

#include <string>

#include "sim/output/page/page.hpp"
#include "sim/study/sizing.hpp"

namespace evram::output {

/// Long tables are cut short unless `all`.
Page sizing_page(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing, bool all);
std::string sizing_json(const model::Scenario& scenario, const model::Search& search, const study::Sizing& sizing);

}  // namespace evram::output
