// What `fit life`, `fit outages` and `fit charging` found, as text that ends in lines for a scenario, or as JSON.
#pragma once

#include <string>
#include <vector>

#include "analytics/arrivals.hpp"
#include "analytics/lifetimes.hpp"

namespace evram::output {

struct LifeReport {
  enum class Measure { time, other_unit, count };  // such as h, km and cycles

  std::string unit;
  Measure measure;
  double failures, censored;
  std::vector<analytics::LawFit> fits;
  double least_mean;  // if there was no failure
};

/// Values that were seen whole, and the laws that fit those above 0.
struct Observed {
  std::string unit;
  std::size_t count = 0, zeros = 0;
  double total = 0;
  std::vector<analytics::LawFit> fits;

  double mean() const { return total / static_cast<double>(count); }
};

struct OutageReport {
  double hours;  // that the log covers
  bool hours_assumed;
  double saifi, saidi;  // outages and hours, a year
  Observed durations;
};

struct ChargingReport {
  double hours;
  bool hours_assumed;
  analytics::ArrivalPattern pattern;
  int most_at_once;
  double high_power;  // kW
  Observed stays, energies;

  double rate() const { return static_cast<double>(stays.count) / hours; }
};

std::string scenario_lines(const LifeReport& report);
std::string scenario_lines(const OutageReport& report);
std::string scenario_lines(const ChargingReport& report);

std::string to_text(const LifeReport& report);
std::string to_text(const OutageReport& report);
std::string to_text(const ChargingReport& report);

std::string to_json(const LifeReport& report, const std::vector<std::string>& notes);
std::string to_json(const OutageReport& report, const std::vector<std::string>& notes);
std::string to_json(const ChargingReport& report, const std::vector<std::string>& notes);

}  // namespace evram::output
