#include "sim/engine/supply/synthetic.hpp"

#include <boost/random/normal_distribution.hpp>
#include <numbers>

#include "sim/engine/core/clock.hpp"

namespace evram::engine {
namespace {

// Autocorrelations: of cloud from one day to the next, and of wind from one hour to the next.
constexpr double cloud_memory = 0.3, wind_memory = 0.85;

/// Erbs's share of the light that is diffuse, at a clearness index of `k`.
double diffuse_share(double k) {
  if (k <= 0.22) return 1 - 0.09 * k;
  return k > 0.8 ? 0.165 : 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)));
}

}  // namespace

double SyntheticWeather::Clearness::mean() const {
  const double x = slope * (most - least);
  return least + (most - least) * (std::abs(x) < 1e-6 ? 0.5 : -1 / std::expm1(-x) - 1 / x);
}

double SyntheticWeather::Clearness::quantile(double share) const {
  const double x = slope * (most - least);
  return least + (most - least) * (std::abs(x) < 1e-6 ? share : std::log1p(share * std::expm1(x)) / x);
}

SyntheticWeather::Clearness SyntheticWeather::Clearness::with_mean(double mean) {
  // The upper end is that of Hollands and Huget (1983), widened where a mean would not fit under it.
  const double usual = 0.6313 + 0.267 * mean - 11.9 * std::pow(mean - 0.75, 8);
  Clearness law{std::min(0.05, mean / 2), std::max(usual, 1.05 * mean)};
  for (double step = 100; step > 1e-10; step /= 2) law.slope += law.mean() < mean ? step : -step;
  return law;
}

SyntheticWeather::SyntheticWeather(const model::Weather& weather, std::shared_ptr<const std::vector<Sun>> suns)
    : weather_(&weather), suns_(std::move(suns)) {
  model::Monthly outside{};  // Wh/m² on the ground, if there were no air
  for (std::size_t hour = 0; hour < suns_->size(); ++hour)
    outside[month_at(static_cast<double>(hour))] += (*suns_)[hour].outside * std::max(0.0, (*suns_)[hour].up);
  for (int month = 0; month < 12; ++month) {
    const double given = 1000 * weather.climate->irradiation[month] * model::days_in(month);
    if (given > 0 && outside[month] > 0) months_[month] = Clearness::with_mean(std::min(0.9, given / outside[month]));
  }
}

void SyntheticWeather::start(ReplicationId replication) {
  generator_ = Generator(replication, stream_name("weathers", weather_->name, "hours"));
  hour_ = 0;
  drift(cloud_, 0);
  drift(gust_, 0);
}

/// Steps a standard normal process, and gives the chance of a value above its new one.
double SyntheticWeather::drift(double& state, double memory) {
  state = memory * state + std::sqrt(1 - memory * memory) * boost::random::normal_distribution<double>()(generator_);
  return std::erfc(state / std::numbers::sqrt2) / 2;
}

model::Weather::Sample SyntheticWeather::next() {
  const Sun& sun = (*suns_)[hour_ % suns_->size()];
  const int month = month_at(static_cast<double>(hour_));
  if (hour_ % 24 == 0) clearness_ = months_[month].quantile(drift(cloud_, cloud_memory));
  ++hour_;
  const double wind =
      weather_->climate->wind[month] * std::sqrt(-4 / std::numbers::pi * std::log(drift(gust_, wind_memory)));
  const double global = clearness_ * sun.outside * std::max(0.0, sun.up);
  const double share = diffuse_share(clearness_);
  const double direct = global > 0 ? clearness_ * sun.outside * (1 - share) : 0;
  return {static_cast<float>(global), static_cast<float>(direct), static_cast<float>(global * share),
          static_cast<float>(weather_->climate->temperature[month]), static_cast<float>(wind)};
}

}  // namespace evram::engine
