// The laws that a time can follow. Times are in hours and rates are per hour.
#pragma once

#include <memory>
#include <variant>
#include <vector>

namespace evram::model {

inline constexpr double hours_per_year = 8760;

struct Never {};
struct Exponential {
  double rate;  // above 0: a rate of 0 is Never
};
struct Weibull {
  double shape, scale;
};
struct Lognormal {
  double mean, sd;  // of the time itself, not of its logarithm
};
struct Gamma {
  double mean, sd;
};
struct Uniform {
  double low, high;
};
struct Fixed {
  double time;
};
struct Observed {
  std::shared_ptr<const std::vector<double>> values;  // rising, and equally likely
};

using Law = std::variant<Never, Exponential, Weibull, Lognormal, Gamma, Uniform, Fixed, Observed>;

inline bool is_never(const Law& law) { return std::holds_alternative<Never>(law); }

/// True for an exponential time, and for one that never comes.
inline bool is_memoryless(const Law& law) { return is_never(law) || std::holds_alternative<Exponential>(law); }

/// The rate of a memoryless law; 0 for Never.
inline double rate(const Law& law) { return is_never(law) ? 0 : std::get<Exponential>(law).rate; }

/// Infinite for Never.
double mean(const Law& law);

/// Joins lambdas into one visitor for std::visit.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace evram::model
