#include <algorithm>
#include <iterator>

#include "sim/api/decisions/decision_runner.hpp"
#include "sim/api/measures.hpp"
#include "sim/api/reading.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/output/decisions/pages.hpp"

namespace evram::api {
namespace {

/// Reads up to 32 values of each key, with the other keys at their last, so that a mistake shows before the search.
void validate_designs(const input::Source& source, const std::vector<model::Variation>& variations, std::size_t count) {
  std::size_t stride = count;  // between the designs that differ by one value of a key
  for (const model::Variation& variation : variations) {
    const std::size_t values = variation.values.size();
    stride /= values;
    for (std::size_t back = 0; back < values; back += 1 + values / 32)
      source.scenario(input::settings_at(variations, count - 1 - back * stride));
  }
}

model::Search read_search(const SizeRequest& request, const std::vector<model::Variation>& variations,
                          input::Known known, const Options& options) {
  model::Search search{.variations = variations, .every = request.every, .largest = request.largest};
  for (const std::string& text : request.goals) {
    search.goals.push_back(input::parse_goal(text, known));
    check_can_observe(search.goals.back().metric, options);
  }
  for (const std::string& text : request.trade_offs) {
    search.trade_offs.push_back(input::parse_aim(text, known, search.goals));
    check_can_observe(search.trade_offs.back().metric, options);
  }
  if (!request.cost.empty()) {
    search.cost = input::parse_metric(request.cost, "--cost", known);
    check_can_observe(*search.cost, options);
  }
  search.prices = input::parse_prices(request.prices, variations);
  if (search.largest && search.has_cost())
    throw InputError(search.cost ? "--cost excludes --largest" : "--price excludes --largest");
  if (variations.size() > 1 && search.largest)
    input::Place::in("--largest").fail("this is for one key; give the others with --set");
  if (variations.size() > 1 && !search.has_cost())
    input::Place::in("--vary").fail("with several keys, the cheapest design needs a cost; add --price " +
                                    variations.front().key + "=PRICE for each key, or --cost PATH");
  return search;
}

Sizing::Design to_design(const model::Search& search, const study::Design& found) {
  Sizing::Design design{model::values_at(search.variations, found.number), found.meets, found.clear,
                        found.replications};
  if (search.has_cost()) design.cost = to_measure(search.cost.value_or(model::Metric{"cost", "money"}), found.cost);
  for (std::size_t i = 0; i < search.goals.size(); ++i)
    design.goals.push_back(to_measure(search.goals[i].metric, found.goals[i]));
  for (std::size_t i = 0; i < search.trade_offs.size(); ++i)
    design.trade_offs.push_back(to_measure(search.trade_offs[i].metric, found.trade_offs[i]));
  return design;
}

}  // namespace

Sizing size(const Scenario& scenario, const SizeRequest& request, Context& context, const Start& start) {
  check_given("--vary", request.vary);
  check_given("--goal", request.goals);
  const input::Source source = source_of(scenario, context.options(), request.vary);
  const std::vector<model::Variation> variations = parse_variations(request.vary);
  const std::size_t count = input::count_points(variations);
  // The first design may lack equipment, and so measures, that the last has; or the other way round.
  const input::Reading last = read_and_warn(source, input::settings_at(variations, count - 1), context);
  std::vector<model::Metric> known = study::metrics_of(last.scenario);
  std::ranges::move(study::metrics_of(source.scenario(input::settings_at(variations, 0))), std::back_inserter(known));
  validate_designs(source, variations, count);
  model::Search search = read_search(request, variations, known, context.options());
  search.most_replications = last.scenario.run.replications;

  DecisionRunner runner({{scenario, last}}, context, start);
  const auto variants = [&](int number) { return runner.variant(source, input::settings_at(variations, number)); };
  const auto found = std::make_shared<const study::Sizing>(study::size(search, variants, runner.evaluation()));

  const model::Scenario& base = last.scenario;
  Sizing sizing(runner.answer(
      [base, search, found](const View& view) { return output::sizing_page(base, search, *found, view.all); },
      [base, search, found] { return output::sizing_json(base, search, *found); }));
  sizing.keys = keys_of(variations);
  for (const study::Design& design : found->designs) sizing.designs.push_back(to_design(search, design));
  if (found->best) sizing.best = sizing.designs[*found->best];
  sizing.confidence = found->confidence;
  sizing.rivals = found->rivals;
  sizing.front = found->front;
  sizing.replications = found->replications;
  return sizing;
}

}  // namespace evram::api
