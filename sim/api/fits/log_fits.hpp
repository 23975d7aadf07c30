// From logs of lifetimes, outages and charges to the figures of a scenario.
#pragma once

#include <string>

#include "sim/input/logs/life_log.hpp"
#include "sim/output/fits/log_report.hpp"

namespace evram::api {

/// The options of `evram fit life`, `fit outages` and `fit charging`, as typed.
struct LogFitRequest {
  std::string file;
  std::string period;
  std::string served;
  std::string clock_shift;
  input::StatusValues status;
  input::LogOptions log;
};

template <class Report>
struct LogFit {
  Report report;
  input::Notes notes;  // on how the log was understood
};

LogFit<output::LifeReport> fit_life(const LogFitRequest& request);
LogFit<output::OutageReport> fit_outages(const LogFitRequest& request);
LogFit<output::ChargingReport> fit_charging(const LogFitRequest& request);

}  // namespace evram::api
