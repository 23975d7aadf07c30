#include "sim/engine/reliability/downtime_tally.hpp"

#include <cassert>

namespace evram::engine {

DowntimeTally::DowntimeTally(const model::Run& run, int units, const BlockColumns& columns, bool is_under_rules)
    : run_(&run),
      window_(run),
      columns_(columns),
      is_detailed_(columns.down_hours_by_cause.size() > 0),
      entries_(units),
      blames_(columns.upkeep || is_under_rules ? units : 0) {}

void DowntimeTally::start(Row row) {
  row_ = row;
  if (ever_down_ > 0) std::ranges::fill(entries_, Entry{});
  std::ranges::fill(blames_, Blames{});
  down_ = 0;
  ever_down_ = 0;
  open_ = 0;
}

void DowntimeTally::went_down(int unit, int cause, double now, bool planned) {
  assert(entries_[unit].cause < 0);
  ++down_;
  if (!entries_[unit].has_been_down) ++ever_down_;
  entries_[unit] = {now, cause, true};
  if (!window_.contains(now)) return;
  ++row_[columns_.failures];
  if (planned) ++row_[columns_.upkeep->planned_stops];
  if (is_detailed_) ++open_;
  last_failure_ = now;
}

void DowntimeTally::came_up(int unit, double now) {
  Entry& entry = entries_[unit];
  assert(entry.cause >= 0);
  add_hours(entry, now);
  --down_;
  entry.cause = -1;
  if (window_.contains(now)) ++row_[columns_.restorations];
  if (!is_detailed_ || !window_.contains(entry.since)) return;
  --open_;
  // The duration is added to the start, as the timer's was, so that rounding leaves a fixed repair within its own
  // length. Counting by arithmetic spares a branch that could not be predicted.
  for (std::size_t i = 0; i < run_->durations.size(); ++i)
    row_[columns_.repaired_within[i]] += static_cast<double>(now <= entry.since + run_->durations[i]);
}

void DowntimeTally::blame(int unit, Blame blame, double now) {
  Blames& own = blames_[unit];
  if (own.now == planned_work) row_[columns_.upkeep->planned_hours] += window_.clip(now) - window_.clip(own.since);
  own.hours[own.now] += now - own.since;
  own.now = blame;
  own.since = now;
}

double DowntimeTally::hours_of(Blame blame, int unit, double now) const {
  if (blames_.empty()) return 0;
  return blames_[unit].hours[blame] + (blames_[unit].now == blame ? now - blames_[unit].since : 0);
}

void DowntimeTally::finish() {
  if (down_ == 0) return;
  for (int unit = 0; unit < std::ssize(blames_); ++unit) blame(unit, nothing, window_.to);
  for (const Entry& entry : entries_)
    if (entry.cause >= 0) add_hours(entry, window_.to);
}

void DowntimeTally::add_hours(const Entry& entry, double until) {
  const double hours = window_.clip(until) - window_.clip(entry.since);
  row_[columns_.down_hours] += hours;
  if (is_detailed_) row_[columns_.down_hours_by_cause[entry.cause]] += hours;
}

}  // namespace evram::engine
