#include "analytics/arrivals.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>
#include <queue>

namespace evram::analytics {
namespace {

void scale_to_mean_of_one(std::vector<double>& weights) {
  const double mean = std::reduce(weights.begin(), weights.end()) / std::ssize(weights);
  for (double& weight : weights) weight /= mean;
}

}  // namespace

ArrivalPattern arrival_pattern(std::span<const double> arrivals) {
  assert(!arrivals.empty());
  const int first_day = static_cast<int>(arrivals.front() / 24);
  const int last_day = static_cast<int>(arrivals.back() / 24);
  ArrivalPattern pattern{24.0 * (last_day - first_day + 1), 0, std::vector<double>(24), std::vector<double>(7)};
  std::vector<double> days(7);  // how often each weekday comes, which may differ by one
  for (int day = first_day; day <= last_day; ++day) ++days[day % 7];
  double last = arrivals.front();
  for (const double arrival : arrivals) {
    const int hour = static_cast<int>(arrival);
    const int weekday = hour / 24 % 7;
    ++pattern.by_hour[hour % 24];
    pattern.by_weekday[weekday] += 1 / days[weekday];
    pattern.longest_gap = std::max(pattern.longest_gap, arrival - last);
    last = arrival;
  }
  scale_to_mean_of_one(pattern.by_hour);
  scale_to_mean_of_one(pattern.by_weekday);
  if (pattern.hours < 7 * 24) pattern.by_weekday.clear();
  return pattern;
}

int most_at_once(std::span<const double> arrivals, std::span<const double> stays) {
  assert(arrivals.size() == stays.size());
  std::priority_queue<double, std::vector<double>, std::greater<>> departures;
  std::size_t most = 0;
  for (std::size_t i = 0; i < arrivals.size(); ++i) {
    while (!departures.empty() && departures.top() < arrivals[i] + 0.5 / 3600) departures.pop();
    departures.push(arrivals[i] + stays[i]);
    most = std::max(most, departures.size());
  }
  return static_cast<int>(most);
}

double high_power(std::span<const double> energies, std::span<const double> stays) {
  std::vector<double> powers;
  for (std::size_t i = 0; i < energies.size(); ++i)
    if (energies[i] > 0 && stays[i] > 0) powers.push_back(energies[i] / stays[i]);
  std::ranges::sort(powers);
  return powers.empty() ? 0 : powers[powers.size() * 99 / 100];
}

}  // namespace evram::analytics
