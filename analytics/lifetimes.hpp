// Laws of positive values, by maximum likelihood with right censoring.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace evram::analytics {

struct Lifetime {
  double time;            // above 0
  bool censored = false;  // it had not failed by then
  double count = 1;
};

enum class Family { exponential, weibull, lognormal, gamma };

std::string_view name(Family family);

/// With its 95 % interval.
struct Parameter {
  std::string_view name;
  double value, low, high;
};

struct LawFit {
  Family family;
  std::vector<Parameter> parameters;  // mean; shape and scale; mu and sigma, of the logarithm; shape and scale
  double mean, sd;
  double log_likelihood;

  double aic() const { return 2 * static_cast<double>(parameters.size()) - 2 * log_likelihood; }
};

/// By rising AIC. Without a failure there is none, and without two different failure times only the exponential.
/// The exponential's interval is the chi-squared one; the others are Wald's, on a logarithmic scale.
std::vector<LawFit> fit_laws(std::span<const Lifetime> lifetimes);

/// Of the values that are above 0, none censored.
std::vector<LawFit> fit_laws(std::span<const double> values);

/// The exponential mean below which it is less than 5 % likely that no failure was seen.
double least_mean_without_failure(std::span<const Lifetime> lifetimes);

}  // namespace evram::analytics
