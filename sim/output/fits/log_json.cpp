
#include "sim/output/fits/log_report.hpp"
#include "sim/output/json_values.hpp"

namespace evram::output {
namespace {

void add_laws(Json& json, const std::vector<analytics::LawFit>& fits) {
  json["ranking"] = Json::array();
  for (const analytics::LawFit& fit : fits) {
    const std::string family(name(fit.family));
    json["ranking"].push_back(family);
    Json& law = json[family];
    for (const analytics::Parameter& parameter : fit.parameters) {
      const std::string key(parameter.name);
      law[key] = parameter.value, law[key + "_low"] = parameter.low, law[key + "_high"] = parameter.high;
    }
    if (fit.family == analytics::Family::exponential) law["rate"] = 1 / fit.mean;
    law["mean"] = fit.mean, law["sd"] = fit.sd, law["log_likelihood"] = fit.log_likelihood, law["aic"] = fit.aic();
  }
}

Json describe(const Observed& seen) {
  Json json{{"unit", seen.unit}, {"count", seen.count}, {"total", seen.total}, {"mean", seen.mean()}};
  add_laws(json, seen.fits);
  return json;
}

std::string finish(Json json, const std::string& scenario, const std::vector<std::string>& notes) {
  json["scenario"] = scenario, json["notes"] = notes;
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
  return finish({{"evram", 1},
                 {"outages", report.durations.count},
                 {"period_h", report.hours},
                 {"period_assumed", report.hours_assumed},
                 {"saifi", report.saifi},
                 {"saidi_min", 60 * report.saidi},
                 {"duration", describe(report.durations)}},
                scenario_lines(report), notes);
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
            {"stay", describe(report.stays)}};
  if (report.energies.count > 0) json["energy"] = describe(report.energies), json["high_power_kw"] = report.high_power;
  return finish(json, scenario_lines(report), notes);
}

}  // namespace evram::output
