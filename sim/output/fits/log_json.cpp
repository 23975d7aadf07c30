// The fits to logs as JSON.
#include <cmath>

#include "sim/output/fits/log_report.hpp"
#include "sim/output/json_values.hpp"

namespace evram::output {
namespace {

Json law_json(const analytics::LawFit& fit) {
  Json json;
  for (const analytics::Parameter& parameter : fit.parameters) {
    const std::string key(parameter.name);
    json[key] = parameter.value;
    json[key + "_low"] = parameter.low;
    json[key + "_high"] = parameter.high;
  }
  if (fit.family == analytics::Family::exponential) json["rate"] = 1 / fit.mean;
  json["mean"] = fit.mean;
  json["sd"] = fit.sd;
  json["log_likelihood"] = fit.log_likelihood;
  json["aic"] = fit.aic();
  return json;
}

/// Adds each law under the name of its family, and a list of those names from the best fit to the worst.
void add_laws(Json& json, const std::vector<analytics::LawFit>& fits) {
  json["ranking"] = Json::array();
  for (const analytics::LawFit& fit : fits) {
    const std::string family(name(fit.family));
    json["ranking"].push_back(family);
    json[family] = law_json(fit);
  }
}

Json sample_json(const Observed& sample) {
  Json json{{"unit", sample.unit}, {"count", sample.count}, {"total", sample.total}, {"mean", sample.mean()}};
  add_laws(json, sample.fits);
  return json;
}

/// Adds the fields with which every fit ends, and returns the text.
std::string finish(Json json, const std::string& scenario, const std::vector<std::string>& notes) {
  json["scenario"] = scenario;
  json["notes"] = notes;
  return json_text(json, 1) + "\n";
}

}  // namespace

std::string to_json(const LifeReport& report, const std::vector<std::string>& notes) {
  Json json{{"evram", 1},
            {"unit", report.unit},
            {"failures", std::llround(report.failures)},
            {"censored", std::llround(report.censored)}};
  if (report.fits.empty()) json["least_mean"] = report.least_mean;
  add_laws(json, report.fits);
  return finish(json, scenario_lines(report), notes);
}

std::string to_json(const OutageReport& report, const std::vector<std::string>& notes) {
  const Json json{{"evram", 1},
                  {"outages", report.durations.count},
                  {"period_h", report.hours},
                  {"period_assumed", report.hours_assumed},
                  {"saifi", report.saifi},
                  {"saidi_min", 60 * report.saidi},
                  {"duration", sample_json(report.durations)}};
  return finish(json, scenario_lines(report), notes);
}

std::string to_json(const ChargingReport& report, const std::vector<std::string>& notes) {
  Json json{{"evram", 1},
            {"arrivals", report.stays.count},
            {"period_h", report.hours},
            {"period_assumed", report.hours_assumed},
            {"rate_per_h", report.rate()},
            {"by_hour", report.pattern.by_hour},
            {"by_weekday", report.pattern.by_weekday},
            {"most_at_once", report.most_at_once},
            {"stay", sample_json(report.stays)}};
  if (report.energies.count > 0) {
    json["energy"] = sample_json(report.energies);
    json["high_power_kw"] = report.high_power;
  }
  return finish(json, scenario_lines(report), notes);
}

}  // namespace evram::output
