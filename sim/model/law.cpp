#include "sim/model/law.hpp"

#include <cmath>
#include <limits>
#include <numeric>

namespace evram::model {

double mean(const Law& law) {
  return std::visit(
      Overloaded{
          [](Never) { return std::numeric_limits<double>::infinity(); }, [](Exponential l) { return 1 / l.rate; },
          [](Weibull l) { return l.scale * std::tgamma(1 + 1 / l.shape); }, [](Lognormal l) { return l.mean; },
          [](Gamma l) { return l.mean; }, [](Uniform l) { return (l.low + l.high) / 2; },
          [](Fixed l) { return l.time; },
          [](const Observed& l) { return std::reduce(l.values->begin(), l.values->end()) / std::ssize(*l.values); }},
      law);
}

}  // namespace evram::model
