#include "analytics/cell/circuit_fit.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "analytics/least_squares.hpp"

namespace evram::analytics {
namespace {

constexpr std::size_t max_rows = 30'000;  // to fit on; the currents of skipped rows still flow
constexpr Extent surface_leads{0.1, 1000};

/// Maps any number to a time within the bounds, by a logistic curve on a logarithmic scale. `unbounded` is its inverse.
double bounded(double x, Extent bounds) {
  return bounds.low * std::pow(bounds.high / bounds.low, 1 / (1 + std::exp(-x / 2)));
}
double unbounded(double time, Extent bounds) {
  const double share = std::clamp(std::log(time / bounds.low) / std::log(bounds.high / bounds.low), 0.01, 0.99);
  return 2 * std::log(share / (1 - share));
}

double sum_of_squares(const std::vector<double>& values) {
  return std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
}

/// A faster branch could not be told from R0, nor a slower one from the open-circuit voltage.
Extent visible_time_constants(const std::vector<const Record*>& records) {
  std::vector<double> samplings;
  double longest = 0;
  for (const Record* record : records) {
    longest = std::max(longest, record->log->seconds.back() - record->log->seconds.front());
    for (const Lapse& lapse : record->lapses)
      if (lapse.step.seconds > 0) samplings.push_back(lapse.step.seconds);
  }
  const auto quartile = samplings.begin() + std::ssize(samplings) / 4;
  std::ranges::nth_element(samplings, quartile);
  return {*quartile / 2, std::max(std::min(longest / 5, 3600.0), 10 * *quartile)};
}

}  // namespace

bool is_held_out(std::size_t row, std::size_t rows) { return 100 * row / rows % 4 == 1; }

CircuitFitter::Survey CircuitFitter::survey(const std::vector<const Record*>& records, Rows rows) {
  Survey found{.time_constants = visible_time_constants(records)};
  std::vector<double> all_soc;
  std::vector<double> all_amps;
  for (const Record* record : records) {
    all_soc.insert(all_soc.end(), record->soc.begin(), record->soc.end());
    all_amps.insert(all_amps.end(), record->log->amps.begin(), record->log->amps.end());
    found.celsius += record->log->celsius / std::ssize(records);
  }
  found.all_soc = extent_of(all_soc);
  found.all_amps = extent_of(all_amps);
  found.typical_amps = std::max(std::sqrt(sum_of_squares(all_amps) / std::ssize(all_amps)), 1e-9);
  const std::size_t stride = 1 + all_soc.size() / max_rows;
  for (const Record* record : records) {
    for (std::size_t row = 0; row < record->soc.size(); ++row) {
      found.used.push_back(row % stride == 0 && (rows == Rows::all || !is_held_out(row, record->soc.size())));
      if (!found.used.back()) continue;
      found.soc.push_back(record->soc[row]);
      found.amps.push_back(record->log->amps[row]);
      found.volts.push_back(record->log->volts[row]);
    }
  }
  return found;
}

CircuitFitter::CircuitFitter(std::vector<const Record*> records, const OcvTable* known, Rows rows)
    : records_(std::move(records)), rows_(survey(records_, rows)), curves_(rows_.all_soc, rows_.typical_amps, known) {}

const std::vector<double>& CircuitFitter::lagging(std::size_t slot, double time_constant) {
  Lagging& kept = laggings_[slot];
  if (kept.time_constant == time_constant) return kept.amps;
  kept.time_constant = time_constant;
  kept.amps.clear();
  auto used = rows_.used.begin();
  for (const Record* record : records_) {
    double amps = 0;
    for (const Lapse& lapse : record->lapses) {
      amps = follow(follow(amps, lapse.gap, time_constant), lapse.step, time_constant);
      if (*used) kept.amps.push_back(amps);
      ++used;
    }
  }
  return kept.amps;
}

std::vector<double> CircuitFitter::fit_curves(Circuit& circuit) {
  std::vector<double> surface = lagging(0, circuit.surface_time_constant);
  for (std::size_t i = 0; i < surface.size(); ++i)
    surface[i] = rows_.soc[i] + Step{circuit.surface_lead, surface[i]}.amp_hours() / records_.front()->capacity;
  Samples samples{surface, rows_.volts, {rows_.amps}};
  for (const double time_constant : circuit.time_constants)
    samples.amps.emplace_back(lagging(samples.amps.size(), time_constant));
  return curves_.fit(samples, extent_of(surface), circuit);
}

std::vector<Circuit> CircuitFitter::fit_up_to(int branches) {
  Circuit plain;
  Circuit leading{.surface_lead = 60, .surface_time_constant = 20 * rows_.time_constants.low};
  std::vector<Circuit> circuits;
  while (std::ssize(circuits) < branches) {
    plain = grow(plain);
    leading = grow(leading);
    const bool helps = sum_of_squares(fit_curves(leading)) < 0.9 * sum_of_squares(fit_curves(plain));
    circuits.push_back(helps ? leading : plain);
  }
  return circuits;
}

Circuit CircuitFitter::grow(const Circuit& smaller) {
  const Extent bounds = rows_.time_constants;

  // Try the new branch in each gap between the others.
  std::vector<double> edges = smaller.time_constants;
  edges.insert(edges.begin(), bounds.low);
  edges.push_back(bounds.high);
  Circuit best;
  double least = HUGE_VAL;
  for (std::size_t gap = 0; gap + 1 < edges.size(); ++gap) {
    Circuit trial = smaller;
    trial.time_constants.push_back(std::sqrt(edges[gap] * edges[gap + 1]));
    const double error = sum_of_squares(fit_curves(trial));
    if (gap == 0 || error < least) {
      least = error;
      best = trial;
    }
  }
  return refine(best);
}

Circuit CircuitFitter::refine(const Circuit& start) {
  const Extent bounds = rows_.time_constants;
  Circuit circuit{.celsius = rows_.celsius, .fitted_soc = rows_.all_soc, .fitted_amps = rows_.all_amps};
  const bool leads = start.surface_lead > 0;
  const auto adopt = [&](const std::vector<double>& x) {
    if (leads) {
      circuit.surface_lead = bounded(x[0], surface_leads);
      circuit.surface_time_constant = bounded(x[1], bounds);
    }
    circuit.time_constants.clear();
    for (const double each : std::span(x).subspan(leads ? 2 : 0))
      circuit.time_constants.push_back(bounded(each, bounds));
  };
  std::vector<double> x;
  if (leads) x = {unbounded(start.surface_lead, surface_leads), unbounded(start.surface_time_constant, bounds)};
  for (const double time_constant : start.time_constants) x.push_back(unbounded(time_constant, bounds));
  const auto residuals = [&](const std::vector<double>& trial) {
    adopt(trial);
    return fit_curves(circuit);
  };
  adopt(minimise_squares(residuals, x, 2e-3));
  std::ranges::sort(circuit.time_constants);
  fit_curves(circuit);
  return circuit;
}

}  // namespace evram::analytics
