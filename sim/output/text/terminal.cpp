#include "sim/output/text/terminal.hpp"

#include <fmt/core.h>

#include <array>

#include "sim/output/text/analysis.hpp"
#include "sim/output/text/footnotes.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/selection.hpp"
#include "sim/output/text/summary.hpp"
#include "sim/output/text/text_table.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

using model::Kind;
using study::Agreement;
using study::Result;

/// Whether a point lies on a flat end of a curve over durations, where next to no repair, or nearly every one, is over.
/// Such a point says nothing that its neighbour does not.
bool is_on_flat_end(const Result& result, std::size_t point) {
  const std::vector<double>& values = result.exact.points;
  if (result.axis != model::Axis::durations || values.empty() || result.agreement() == Agreement::disagrees)
    return false;
  const bool has_levelled_off = point > 0 && values[point - 1] > 0.99;
  const bool has_yet_to_rise = point + 1 < values.size() && values[point + 1] < 0.01;
  return has_levelled_off || has_yet_to_rise;
}

/// The table of an outcome's measures, subject by subject.
class ResultTable {
 public:
  ResultTable(const study::Outcome& outcome, bool all) : outcome_(outcome), scenario_(*outcome.scenario), all_(all) {
    if (outcome.simulated) {
      table_.add({"", "estimate", "95 % interval", "exact", "agree"});
    } else {
      table_.add({"", "exact", "long run"});
    }
    for (const Kind kind : model::kinds) add_kind(kind);
  }

  std::string table() const { return table_.text(); }
  std::string footnotes() const { return wrap_all(footnotes_.lines()); }

 private:
  void add_kind(Kind kind) {
    const int count = subject_count(scenario_, kind);
    if (count > most_subjects_shown || (all_ && count > 1))
      add_subject(fmt::format("all {} {}", with_commas(count), plural(kind)), outcome_.of(kind, study::all_subjects));
    const std::vector<int> subjects = subjects_to_show(outcome_, kind, all_);
    if (std::ssize(subjects) == count) {
      for (const int subject : subjects)
        add_subject(subject_path(scenario_, kind, subject), outcome_.of(kind, subject));
    } else {
      add_worst_subjects(kind, subjects);
      add_disagreements(kind);
    }
  }

  void add_subject(const std::string& title, std::span<const Result> results) {
    table_.add_line(title);
    for (const Result& result : results) {
      if (result.name.starts_with("steady_")) continue;  // a long-run value is shown in the row of its measure
      if (all_ || is_worth_showing(outcome_, result)) add_result(result.name, result);
    }
  }

  void add_worst_subjects(Kind kind, const std::vector<int>& subjects) {
    table_.add_line(fmt::format("the {} {} by {}", worst_word(kind), plural(kind), headline(kind)));
    for (const int subject : subjects)
      add_result(subject_name(scenario_, kind, subject), *outcome_.find(kind, subject, headline(kind)));
  }

  /// Lists the first few disagreements, which would be hidden when most subjects are left out.
  void add_disagreements(Kind kind) {
    constexpr int most_disagreements = 10;
    int shown = 0;
    for (const Result& result : outcome_.results) {
      if (result.kind != kind || result.agreement() != Agreement::disagrees) continue;
      add_result(outcome_.path(result), result);
      ++shown;
      if (shown == most_disagreements) return;
    }
  }

  /// Adds a row for each point of a curve. A single number gets one row, and so does a curve that has no values.
  void add_result(const std::string& name, const Result& result) {
    const bool has_values = outcome_.simulated || !result.exact.points.empty() || has_long_run_value(result);
    if (result.axis == model::Axis::none || !has_values) {
      add_row(name, result, 0);
      return;
    }
    const std::string prefix = result.axis == model::Axis::times ? name + " " : name + " within ";
    const std::span<const double> times = outcome_.axis(result);
    for (std::size_t point = 0; point < times.size(); ++point)
      if (all_ || !is_on_flat_end(result, point)) add_row(prefix + time_text(times[point]), result, point);
  }

  void add_row(const std::string& name, const Result& result, std::size_t point) {
    constexpr std::array agreement_words{"", "too rare", "yes", "NO"};  // by study::Agreement
    if (!outcome_.simulated) {
      const std::string exact = exact_cell(result, point);
      const Result* long_run = long_run_of(result);
      table_.add({"  " + name, exact, long_run ? exact_cell(*long_run, point) : ""});
      return;
    }
    const study::Estimate& estimate = result.estimates[point];
    const std::string exact = outcome_.solved ? exact_cell(result, point) : "";
    const Agreement agreement = result.agreements.empty() ? Agreement::unchecked : result.agreements[point];
    table_.add({"  " + name, estimate_text(estimate, result.unit), interval_text(estimate, result.unit), exact,
                agreement_words[static_cast<int>(agreement)]});
  }

  const Result* long_run_of(const Result& result) const {
    return outcome_.find(result.kind, result.subject, "steady_" + result.name);
  }

  bool has_long_run_value(const Result& result) const {
    const Result* long_run = long_run_of(result);
    return long_run != nullptr && !long_run->exact.points.empty();
  }

  std::string exact_cell(const Result& result, std::size_t point) {
    return footnotes_.exact_cell(result, point, outcome_.simulated);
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
  if (stations > most_subjects_shown) return "";
  std::string lines;
  for (int station = 0; station < stations; ++station) lines += outages_line(outcome, station);
  return lines;
}

}  // namespace

std::string coverage(const study::Outcome& outcome) {
  const model::Run& run = outcome.scenario->run;
  std::string window = time_text(run.horizon);
  if (run.warmup > 0) window += ", less " + time_text(run.warmup) + " of warm-up";
  if (!outcome.simulated) return "Exact values over " + window;
  return fmt::format("{} of {}; seed {}", count_of(outcome.replications, "replication"), window, run.seed);
}

std::string heading(const study::Outcome& outcome) {
  const std::string& name = outcome.scenario->name;
  const std::string name_line = name.empty() ? "" : name + "\n";
  return name_line + coverage(outcome) + "\n";
}

std::string to_text(const study::Outcome& outcome, bool all) {
  const ResultTable table(outcome, all);
  const std::string summary = lost_time_lines(outcome) + outage_lines(outcome) + verdict_line({&outcome, 1});
  std::string text = heading(outcome) + "\n" + table.table();
  for (const std::string& part : {summary, table.footnotes(), analysis_text(outcome, all)})
    if (!part.empty()) text += "\n" + part;
  return text;
}

}  // namespace evram::output
