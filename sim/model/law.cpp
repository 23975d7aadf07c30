#include "sim/model/law.hpp"

#include <cmath>
#include <limits>
#include <numeric>

namespace evram::model {

double mean(const Law& law) {
  const Overloaded mean_of{
      [](Never) { return std::numeric_limits<double>::infinity(); },
      [](Exponential exponential) { return 1 / exponential.rate; },
      [](Weibull weibull) { return weibull.scale * std::tgamma(1 + 1 / weibull.shape); },
      [](Lognormal lognormal) { return lognormal.mean; },
      [](Gamma gamma) { return gamma.mean; },
      [](Uniform uniform) { return (uniform.low + uniform.high) / 2; },
      [](Fixed fixed) { return fixed.time; },
      [](const Observed& observed) {
        return std::reduce(observed.values->begin(), observed.values->end()) / std::ssize(*observed.values);
      },
  };
  return std::visit(mean_of, law);
}

}  // namespace evram::model
