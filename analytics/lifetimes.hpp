// Fits laws to positive values, by maximum likelihood with right censoring.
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

/// A fitted parameter, with its 95 % interval.
struct Parameter {
  std::string_view name;
  double value;
  double low;
  double high;
};

struct LawFit {
  Family family;
  // The exponential has a mean; the Weibull and gamma a shape and a scale; the lognormal mu and sigma, of the
  // logarithm.
  std::vector<Parameter> parameters;
  double mean;
  double sd;
  double log_likelihood;

  double aic() const { return 2 * static_cast<double>(parameters.size()) - 2 * log_likelihood; }
};

/// Fits each family, and sorts the fits by rising AIC. Without a failure there is no fit, and without two different
/// failure times there is only the exponential.
/// The exponential's interval is the chi-squared one; the others are Wald's, on a logarithmic scale.
std::vector<LawFit> fit_laws(std::span<const Lifetime> lifetimes);

/// The same for uncensored values. Those that are not above 0 are left out.
std::vector<LawFit> fit_laws(std::span<const double> values);

/// The 95 % lower confidence bound on an exponential mean, when no failure was seen.
double least_mean_without_failure(std::span<const Lifetime> lifetimes);

}  // namespace evram::analytics
