// Adaptive Gauss-Kronrod quadrature with 21 points. The error of a panel is taken to be its distance from the
// 10-point Gauss rule, which overstates it by far for a smooth function.
#include "analytics/quadrature.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>
#include <stdexcept>

namespace evram::analytics {
namespace {

using Kronrod = boost::math::quadrature::gauss_kronrod<double, 21>;
using Gauss = boost::math::quadrature::gauss<double, 10>;

constexpr double tolerance = 1e-10;
constexpr double negligible = 1e-100;  // an error too small to chase, where values are near underflow
constexpr double growth = 4;           // of each first panel over the one before
constexpr int max_splits = 2000;

struct Estimate {
  double value = 0;
  double size = 0;  // integral of the absolute value
  double error = 0;
};

struct Panel {
  double from;
  double to;
  std::vector<Estimate> components;
};

std::vector<double> sample(const Integrand& integrand, double time, Work& work) {
  work.spend(integrand.cost + 5.0 * integrand.size + 50, "the integral");
  std::vector<double> values(integrand.size);
  integrand.values(time, values);
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
    throw Unsolved("a function to be integrated is not finite");
  }
  return values;
}

Panel panel_over(const Integrand& integrand, double from, double to, Work& work) {
  const double half = (to - from) / 2;
  Panel panel{from, to, std::vector<Estimate>(integrand.size)};
  for (int i = -10; i <= 10; ++i) {
    const int node = std::abs(i);
    const double weight = half * Kronrod::weights()[node];
    const double gauss_weight = node % 2 == 1 ? half * Gauss::weights()[node / 2] : 0;
    const auto values = sample(integrand, from + half * (1 + std::copysign(Kronrod::abscissa()[node], i)), work);
    for (int c = 0; c < integrand.size; ++c) {
      panel.components[c].value += weight * values[c];
      panel.components[c].size += weight * std::abs(values[c]);
      panel.components[c].error += (weight - gauss_weight) * values[c];
    }
  }
  for (Estimate& estimate : panel.components) estimate.error = std::abs(estimate.error);
  return panel;
}

/// Covers the interval with panels of growing width. They start small again after each break, since a jump may set off
/// a fast change.
std::vector<Panel> first_panels(const Integrand& integrand, double from, double to, Work& work) {
  std::vector<double> ends = integrand.breaks;
  std::erase_if(ends, [&](double time) { return !(time > from && time < to); });
  ends.push_back(to);
  std::ranges::sort(ends);

  std::vector<Panel> panels;
  for (const double end : ends) {
    const double start = from;
    const double first_reach = integrand.shortest_time > 0 ? integrand.shortest_time : HUGE_VAL;
    for (double reach = first_reach; from < end; reach *= growth) {
      const double next = std::min(start + reach, end);
      if (next > from) panels.push_back(panel_over(integrand, from, next, work));
      from = next;
    }
  }
  return panels;
}

Estimate total_of(const std::vector<Panel>& panels, int component) {
  Estimate total;
  for (const Panel& panel : panels) {
    total.value += panel.components[component].value;
    total.size += panel.components[component].size;
    total.error += panel.components[component].error;
  }
  return total;
}

/// The panel with the largest error in the first component that is not yet good enough, if there is one.
Panel* worst_panel(std::vector<Panel>& panels, int size) {
  for (int c = 0; c < size; ++c) {
    const Estimate total = total_of(panels, c);
    if (total.error <= tolerance * total.size + negligible) continue;
    return &*std::ranges::max_element(panels, {}, [c](const Panel& panel) { return panel.components[c].error; });
  }
  return nullptr;
}

/// A time after which no component adds to its integral. As components never grow, their values at the ends of an
/// interval bound its share. The search goes on until all vanish, so that a low but long plateau is not missed.
double time_to_die_away(const Integrand& integrand, double from, Work& work) {
  std::vector<double> at_least(integrand.size);
  double end = from + integrand.shortest_time;
  for (double reach = integrand.shortest_time; reach < 1e290; reach *= growth) {
    const std::vector<double> values = sample(integrand, from + reach, work);
    if (std::ranges::all_of(values, [](double value) { return value == 0; })) return end;
    for (int c = 0; c < integrand.size; ++c) {
      const double area = std::abs(values[c]) * reach;
      at_least[c] = std::max(at_least[c], area);
      if (area > 1e-4 * tolerance * at_least[c]) end = from + growth * reach;
    }
  }
  if (end > 1e280) throw Unsolved("a function to be integrated for ever does not die away");
  return end;
}

}  // namespace

std::vector<double> integrate(const Integrand& integrand, double from, double to, Work& work) {
  if (!std::isfinite(to - from) || to < from) throw std::invalid_argument("the limits must be finite and in order");
  std::vector<Panel> panels = first_panels(integrand, from, to, work);
  for (int splits = 0;; ++splits) {
    Panel* worst = worst_panel(panels, integrand.size);
    if (!worst) break;
    const double middle = worst->from + (worst->to - worst->from) / 2;
    if (splits == max_splits || middle == worst->from || middle == worst->to) {
      throw Unsolved("the integral did not converge");
    }
    work.spend(static_cast<double>(panels.size()) * integrand.size, "the integral");
    Panel second = panel_over(integrand, middle, worst->to, work);
    *worst = panel_over(integrand, worst->from, middle, work);
    panels.push_back(std::move(second));
  }
  std::vector<double> integrals(integrand.size);
  for (int c = 0; c < integrand.size; ++c) integrals[c] = total_of(panels, c).value;
  return integrals;
}

std::vector<double> integrate_to_infinity(const Integrand& integrand, double from, Work& work) {
  if (!(integrand.shortest_time > 0)) throw std::invalid_argument("an endless integral needs a time scale");
  return integrate(integrand, from, time_to_die_away(integrand, from, work), work);
}

}  // namespace evram::analytics
