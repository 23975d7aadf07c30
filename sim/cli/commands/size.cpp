// `size`.
#include <algorithm>

#include "sim/cli/commands/commands.hpp"
#include "sim/cli/inquiry.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/question_reader.hpp"
#include "sim/output/decisions/pages.hpp"

namespace evram::cli {
namespace {

/// Each key's values in turn, with the others at their last, so that a mistake does not wait until late in the search.
void validate(const input::Source& source, const std::vector<model::Variation>& variations, std::size_t count) {
  std::size_t stride = count;
  for (const model::Variation& variation : variations) {
    const std::size_t values = variation.values.size();
    stride /= values;
    for (std::size_t back = 0; back < values; back += 1 + values / 32)
      source.scenario(input::settings_at(variations, count - 1 - back * stride));
  }
}

model::Search read_search(const Options& options, std::vector<model::Variation> variations, input::Known known) {
  model::Search search{.variations = std::move(variations), .every = options.every};
  for (const std::string& text : options.goals)
    check_can_observe(options, search.goals.emplace_back(input::parse_goal(text, known)).metric);
  for (const std::string& text : options.trade_offs)
    check_can_observe(options, search.trade_offs.emplace_back(input::parse_aim(text, known, search.goals)).metric);
  if (!options.cost.empty())
    check_can_observe(options, search.cost.emplace(input::parse_metric(options.cost, "--cost", known)));
  search.prices = input::parse_prices(options.prices, search.variations);
  search.largest = options.largest;
  if (search.variations.size() > 1 && search.largest)
    input::Place::in("--largest").fail("this is for one key; give the others with --set");
  if (search.variations.size() > 1 && !search.has_cost())
    input::Place::in("--vary").fail("with several keys, the cheapest design needs a cost; add --price " +
                                    search.variations.front().key + "=PRICE for each key, or --cost PATH");
  return search;
}

}  // namespace

int size(const Options& options) {
  const input::Source source(options.file, settings_of(options));
  const std::vector<model::Variation> variations = variations_of(options);
  const std::size_t count = input::count_points(variations);
  // The first design may lack equipment, and so measures, that the last has; or the other way round.
  const input::Reading last = read_and_warn(source, input::settings_at(variations, count - 1));
  std::vector<model::Metric> known = study::metrics_of(last.scenario);
  std::ranges::move(study::metrics_of(source.scenario(input::settings_at(variations, 0))), std::back_inserter(known));
  validate(source, variations, count);
  model::Search search = read_search(options, variations, known);
  search.most_replications = last.scenario.run.replications;

  Inquiry inquiry(options, "size", {last});
  const auto design = [&](int number) { return variant(source, input::settings_at(variations, number)); };
  const study::Sizing sizing = study::size(search, design, inquiry.means());
  inquiry.deliver(output::sizing_page(last.scenario, search, sizing, options.all),
                  options.json ? output::sizing_json(last.scenario, search, sizing) : "");
  return sizing.best ? done : unfinished;
}

}  // namespace evram::cli
