// Goals, prices and precisions, from the command line's words. `known` lists every metric of the scenario.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/model/question.hpp"

namespace evram::input {

using Known = std::span<const model::Metric>;

/// "fleets/buses/availability", or "fleets/buses/reliability_at@30 days" for a point of a curve.
model::Metric parse_metric(const std::string& text, const std::string& flag, Known known);

/// The same, but a curve may be named whole, and then has no time.
model::Metric parse_metric_or_curve(const std::string& text, const std::string& flag, Known known);

/// "PATH>=0.75", "PATH>=75 %" or "PATH<=10 min".
model::Goal parse_goal(const std::string& text, Known known);

/// "PATH=max" or "PATH=min". With neither, a goal on that path decides, or else the measure's name.
model::Aim parse_aim(const std::string& text, Known known, const std::vector<model::Goal>& goals);

/// "PATH=0.0002", "PATH=5 min", or "PATH=1 %" of the estimate.
model::Precision parse_precision(const std::string& text, Known known);

/// From "KEY=40000" or "KEY=900 /kW": the price of one unit of each variation. Empty if there are no texts.
std::vector<double> parse_prices(const std::vector<std::string>& texts,
                                 const std::vector<model::Variation>& variations);

}  // namespace evram::input
