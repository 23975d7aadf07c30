#include "sim/output/text/terminal.hpp"

#include <fmt/core.h>

#include <array>

#include "sim/output/text/analysis.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

using model::Kind;
using study::Agreement;
using study::Result;

class ResultTable {
 public:
  ResultTable(const study::Outcome& outcome, bool all) : outcome_(outcome), scenario_(*outcome.scenario), all_(all) {
    table_.add(outcome.simulated ? std::vector<std::string>{"", "estimate", "95 % interval", "exact", "agree"}
                                 : std::vector<std::string>{"", "exact", "long run"});
    for (const Kind kind : model::kinds) add_kind(kind);
  }

  std::string table() const { return table_.text(); }
  std::string footnotes() const { return wrap_all(footnotes_.lines()); }

 private:
  void add_kind(Kind kind) {
    const int count = subject_count(scenario_, kind);
    const std::vector<int> subjects = subjects_to_show(outcome_, kind, all_);
    if (count > most_subjects_shown || (all_ && count > 1))
      add_subject(fmt::format("all {} {}", with_commas(count), plural(kind)), outcome_.of(kind, study::all_subjects));
    if (std::ssize(subjects) == count) {
      for (const int subject : subjects)
        add_subject(subject_path(scenario_, kind, subject), outcome_.of(kind, subject));
      return;
    }
    table_.add_line(
        fmt::format("the {} {} by {}", kind == Kind::workshop ? "busiest" : "worst", plural(kind), headline(kind)));
    for (const int subject : subjects)
      add_result(subject_name(scenario_, kind, subject), *outcome_.find(kind, subject, headline(kind)));
    int shown = 0;
    for (const Result& result : outcome_.results)
      if (result.kind == kind && result.agreement() == Agreement::disagrees && ++shown <= 10)
        add_result(outcome_.path(result), result);
  }

  void add_subject(const std::string& title, std::span<const Result> results) {
    table_.add_line(title);
    for (const Result& result : results) {
      const bool beside_its_measure = result.name.starts_with("steady_");
      if (!beside_its_measure && (all_ || is_worth_showing(outcome_, result))) add_result(result.name, result);
    }
  }

  void add_result(const std::string& name, const Result& result) {
    if (result.axis == model::Axis::none ||
        (!outcome_.simulated && result.exact.points.empty() && !has_long_run(result)))
      return add_row(name, result, 0);
    const bool over_times = result.axis == model::Axis::times;
    const auto axis = outcome_.axis(result);
    for (std::size_t i = 0; i < axis.size(); ++i)
      if (all_ || !is_flat(result, i))
        add_row(fmt::format("{}{} {}", name, over_times ? "" : " within", time_text(axis[i])), result, i);
  }

  /// The ends of a maintainability curve, where next to no repair or nearly every one is over, say little.
  static bool is_flat(const Result& result, std::size_t i) {
    const std::vector<double>& points = result.exact.points;
    if (result.axis != model::Axis::durations || points.empty() || result.agreement() == Agreement::disagrees)
      return false;
    return (i > 0 && points[i - 1] > 0.99) || (i + 1 < points.size() && points[i + 1] < 0.01);
  }

  void add_row(const std::string& name, const Result& result, std::size_t i) {
    if (!outcome_.simulated) return table_.add({"  " + name, exact_cell(&result, i), exact_cell(long_run(result), i)});
    constexpr std::array agreement{"", "too rare", "yes", "NO"};
    const study::Estimate& estimate = result.estimates[i];
    table_.add({"  " + name, estimate_text(estimate, result.unit), interval_text(estimate, result.unit),
                outcome_.solved ? exact_cell(&result, i) : "",
                result.agreements.empty() ? "" : agreement[static_cast<int>(result.agreements[i])]});
  }

  const Result* long_run(const Result& result) const {
    return outcome_.find(result.kind, result.subject, "steady_" + result.name);
  }
  bool has_long_run(const Result& result) const { return long_run(result) && !long_run(result)->exact.points.empty(); }

  std::string exact_cell(const Result* result, std::size_t i) {
    if (!result) return "";
    if (result->exact.points.empty()) return footnotes_.mark(result->exact.note);
    return exact_text(result->exact.points[i], result->unit, outcome_.simulated);
  }

  const study::Outcome& outcome_;
  const model::Scenario& scenario_;
  bool all_;
  TextTable table_;
  Footnotes footnotes_;
};

std::string lost_time_lines(const study::Outcome& outcome) {
  const int fleets = subject_count(*outcome.scenario, Kind::fleet);
  if (fleets > most_subjects_shown) return lost_time_line(outcome, study::all_subjects);
  std::string lines;
  for (int fleet = 0; fleet < fleets; ++fleet) lines += lost_time_line(outcome, fleet);
  return lines;
}

std::string outage_lines(const study::Outcome& outcome) {
  const int stations = subject_count(*outcome.scenario, Kind::station);
  std::string lines;
  for (int station = 0; stations <= most_subjects_shown && station < stations; ++station)
    lines += outages_line(outcome, station);
  return lines;
}

}  // namespace

std::string coverage(const study::Outcome& outcome) {
  const model::Run& run = outcome.scenario->run;
  const std::string window =
      time_text(run.horizon) + (run.warmup > 0 ? ", less " + time_text(run.warmup) + " of warm-up" : "");
  if (!outcome.simulated) return "Exact values over " + window;
  return fmt::format("{} of {}; seed {}", count_of(outcome.replications, "replication"), window, run.seed);
}

std::string heading(const study::Outcome& outcome) {
  return (outcome.scenario->name.empty() ? "" : outcome.scenario->name + "\n") + coverage(outcome) + "\n";
}

std::string to_text(const study::Outcome& outcome, bool all) {
  const ResultTable table(outcome, all);
  std::string text = heading(outcome) + "\n" + table.table();
  for (const std::string& part : {lost_time_lines(outcome) + outage_lines(outcome) + verdict_line({&outcome, 1}),
                                  table.footnotes(), analysis_text(outcome, all)})
    if (!part.empty()) text += "\n" + part;
  return text;
}

}  // namespace evram::output
