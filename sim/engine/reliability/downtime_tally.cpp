#include "sim/engine/reliability/downtime_tally.hpp"

namespace evram::engine {

DowntimeTally::DowntimeTally(const model::Run& run, int units, const Columns& columns, bool detailed)
    : run_(&run),
      window_(run),
      columns_(columns),
      detailed_(detailed),
      entries_(units),
      blames_(columns.upkeep > 0 || columns.rules > 0 ? units : 0) {}

void DowntimeTally::start(double* row) {
  row_ = row;
  if (ever_down_ > 0) std::ranges::fill(entries_, Entry{});
  std::ranges::fill(blames_, Blames{});
  down_ = ever_down_ = open_ = 0;
}

void DowntimeTally::went_down(int unit, int cause, double now, bool planned) {
  ++down_;
  ever_down_ += !entries_[unit].has_been_down;
  entries_[unit] = {now, cause, true};
  if (!window_.contains(now)) return;
  ++row_[columns_.first + tally::failures];
  if (planned) ++row_[columns_.upkeep + tally::upkeep::planned_stops];
  open_ += detailed_;
  last_failure_ = now;
}

void DowntimeTally::came_up(int unit, double now) {
  Entry& entry = entries_[unit];
  book_hours(entry, now);
  --down_;
  entry.cause = -1;
  row_[columns_.first + tally::restorations] += window_.contains(now);
  if (!detailed_ || !window_.contains(entry.since)) return;
  --open_;
  // Added rather than subtracted, as the timer was, so that a fixed repair is within its own length.
  for (std::size_t i = 0; i < run_->durations.size(); ++i)
    row_[columns_.mended + i] += now <= entry.since + run_->durations[i];
}

void DowntimeTally::blame(int unit, Blame blame, double now) {
  Blames& own = blames_[unit];
  if (own.now == planned_work)
    row_[columns_.upkeep + tally::upkeep::planned_hours] += window_.clip(now) - window_.clip(own.since);
  own.hours[own.now] += now - own.since;
  own.now = blame, own.since = now;
}

double DowntimeTally::hours_of(Blame blame, int unit, double now) const {
  if (blames_.empty()) return 0;
  return blames_[unit].hours[blame] + (blames_[unit].now == blame ? now - blames_[unit].since : 0);
}

void DowntimeTally::finish() {
  if (down_ == 0) return;
  for (int unit = 0; unit < std::ssize(blames_); ++unit) blame(unit, nothing, window_.to);
  for (const Entry& entry : entries_)
    if (entry.cause >= 0) book_hours(entry, window_.to);
}

void DowntimeTally::book_hours(const Entry& entry, double until) {
  const double hours = window_.clip(until) - window_.clip(entry.since);
  row_[columns_.first + tally::down_hours] += hours;
  if (detailed_) row_[columns_.cause + entry.cause] += hours;
}

}  // namespace evram::engine
