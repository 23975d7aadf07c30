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
  double failures;
  double censored;
  std::vector<analytics::LawFit> fits;  // the best first
  double least_mean;                    // a 95 % lower bound on the mean life, if there was no failure
};

/// A sample with no censored values, and the laws that fit its values above 0.
struct Observed {
  std::string unit;
  std::size_t count = 0;
  std::size_t zeros = 0;
  double total = 0;
  std::vector<analytics::LawFit> fits;

  double mean() const { return total / static_cast<double>(count); }
};

struct OutageReport {
  double hours;  // that the log covers
  bool hours_assumed;
  double saifi;  // outages a year
  double saidi;  // hours of outage a year
  Observed durations;
};

struct ChargingReport {
  double hours;  // that the log covers
  bool hours_assumed;
  analytics::ArrivalPattern pattern;
  int most_at_once;
  double high_power;  // the 99th percentile of the visits' mean power, in kW
  Observed stays;
  Observed energies;

  double rate() const { return static_cast<double>(stays.count) / hours; }
};

/// These return YAML to paste into a scenario.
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
