#include "analytics/cell/record.hpp"

#include <algorithm>
#include <cassert>

namespace evram::analytics {
namespace {

// The C-rates below which a cell counts as resting, and as lightly loaded.
constexpr double resting = 0.002;
constexpr double light = 0.2;

int sign(double x) {
  if (x > 0) return 1;
  return x < 0 ? -1 : 0;
}

Lapse lapse_to(const CyclerLog& log, std::size_t row, double capacity, Timing timing) {
  const auto since_last = [&](std::size_t i) { return log.seconds[i] - log.seconds[i - 1]; };
  const double seconds = since_last(row);
  const double before = log.amps[row - 1];
  const double now = log.amps[row];
  const double flowing = timing == Timing::before_row ? now : before;
  double usual = 0;  // sampling time from here on
  for (std::size_t i = row + 1; i < std::min(row + 4, log.seconds.size()); ++i) usual = std::max(usual, since_last(i));
  if (usual == 0 || seconds <= 4 * usual) return {{}, {seconds, flowing}};
  Step gap{seconds - usual, 0};
  if (before * now > 0) gap.amps = sign(now) * std::min(std::abs(before), std::abs(now));
  if (std::abs(gap.amp_hours()) > capacity) gap.amps = 0;  // the test was paused
  return {gap, {usual, flowing}};
}

/// Whether the charge that ends at this row had held its voltage for a minute while its current fell by half.
bool has_tapered(const CyclerLog& log, std::size_t end) {
  std::size_t start = end;
  double peak = 0;
  for (; start > 0 && log.amps[start - 1] > 0 && std::abs(log.volts[start - 1] - log.volts[end]) < 0.01; --start)
    peak = std::max(peak, log.amps[start - 1]);
  return log.seconds[end] - log.seconds[start] >= 60 && peak >= 2 * log.amps[end];
}

}  // namespace

int charging_sign(const CyclerLog& log) {
  double together = 0;
  double amps_squared = 0;
  double volts_squared = 0;
  double drift = 0;
  for (std::size_t i = 1; i < log.amps.size(); ++i) {
    const double amps = log.amps[i] - log.amps[i - 1];
    const double volts = log.volts[i] - log.volts[i - 1];
    together += amps * volts;
    amps_squared += amps * amps;
    volts_squared += volts * volts;
    if (std::abs(amps) < 0.01 * std::abs(log.amps[i])) drift += log.amps[i] * volts;
  }
  // Voltage jumps with the current. Where there are no clear jumps, it still rises under a steady charge.
  const bool has_clear_jumps = together * together > 0.1 * amps_squared * volts_squared;
  return sign(has_clear_jumps ? together : drift);
}

std::vector<std::size_t> full_charges(const CyclerLog& log, double capacity, double full_volts) {
  std::vector<std::size_t> rows;
  const auto charging = [&](std::size_t i) { return i < log.amps.size() && log.amps[i] > resting * capacity; };
  for (std::size_t i = 0; i < log.amps.size(); ++i)
    if (charging(i) && !charging(i + 1) && log.amps[i] <= light * capacity && log.volts[i] > full_volts - 0.05 &&
        has_tapered(log, i))
      rows.push_back(i);
  return rows;
}

double highest_settled_volts(const CyclerLog& log, double capacity) {
  double highest = 0;
  for (std::size_t i = 0; i < log.amps.size(); ++i)
    if (std::abs(log.amps[i]) <= light * capacity) highest = std::max(highest, log.volts[i]);
  const Extent all = extent_of(log.volts);
  return highest > all.low ? highest : all.high;
}

Record::Record(const CyclerLog& source, double amp_hours, Timing timing)
    : log(&source), capacity(amp_hours), lapses{{{}, {0, source.amps.front()}}}, soc{0} {
  for (std::size_t row = 1; row < source.seconds.size(); ++row) {
    const Lapse& lapse = lapses.emplace_back(lapse_to(source, row, capacity, timing));
    soc.push_back(soc.back() + (lapse.gap.amp_hours() + lapse.step.amp_hours()) / capacity);
  }
}

void Record::pin(Anchor how, std::size_t row, double value) {
  anchor = how;
  anchor_row = row;
  const double shift = value - soc[row];
  for (double& each : soc) each += shift;
}

void Record::pin_full(std::span<const std::size_t> rows) {
  assert(!rows.empty());
  pin(Anchor::full_charge, rows.front(), 1);
  double shift = 0;
  for (std::size_t row = rows.front(); row < soc.size(); ++row) {
    if (std::ranges::binary_search(rows, row)) shift = 1 - soc[row];
    soc[row] += shift;
  }
}

double Record::charge_in_gaps() const {
  double sum = 0;
  for (const Lapse& lapse : lapses) sum += std::abs(lapse.gap.amp_hours());
  return sum / capacity;
}

Extent extent_of(std::span<const double> values) {
  assert(!values.empty());
  const auto [low, high] = std::ranges::minmax(values);
  return {low, high};
}

std::vector<double> predict(const CellModel& model, const Record& record) {
  Cell cell(model, record.log->celsius);
  std::vector<double> volts;
  volts.reserve(record.soc.size());
  for (const Lapse& lapse : record.lapses) {
    cell.pass(lapse.gap);
    cell.pass(lapse.step);
    volts.push_back(cell.volts(record.soc[volts.size()], record.log->amps[volts.size()]));
  }
  return volts;
}

Record record_for_replay(const CellModel& model, const CyclerLog& log) {
  Record record(log, model.capacity, model.timing);
  const auto full = full_charges(log, model.capacity, model.volts.high);
  if (log.start_soc) {
    record.pin(Anchor::given, 0, *log.start_soc);
  } else if (!full.empty()) {
    record.pin(Anchor::full_charge, full.front(), 1);
  } else {
    record.pin(Anchor::first_voltage, 0, Cell(model, log.celsius).soc_at(log.volts.front(), log.amps.front()));
  }
  return record;
}

}  // namespace evram::analytics
