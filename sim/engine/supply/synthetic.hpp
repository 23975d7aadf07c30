// Hourly weather made up from monthly means.
#pragma once

#include <memory>
#include <vector>

#include "sim/engine/core/random.hpp"
#include "sim/engine/supply/sun.hpp"

namespace evram::engine {

/// A day's clearness follows Bendt's distribution for the month's mean (1981), and is split into beam and sky by Erbs's
/// correlation (1982). Wind has Rayleigh's distribution. Both come from Gaussian autoregressions, so spells last.
class SyntheticWeather {
 public:
  /// `suns` has each hour of a year.
  SyntheticWeather(const model::Weather& weather, std::shared_ptr<const std::vector<Sun>> suns);

  void start(ReplicationId replication);

  /// The weather of the next hour.
  model::Weather::Sample next();

 private:
  /// A density that is proportional to exp(slope * k), between `least` and `most`.
  struct Clearness {
    double least = 0, most = 0, slope = 0;

    static Clearness with_mean(double mean);
    double mean() const;
    double quantile(double share) const;
  };

  double drift(double& state, double memory);

  const model::Weather* weather_;
  std::shared_ptr<const std::vector<Sun>> suns_;
  std::array<Clearness, 12> months_;
  Generator generator_;
  std::size_t hour_ = 0;
  double cloud_ = 0, gust_ = 0, clearness_ = 0;
};

}  // namespace evram::engine
