#include "sim/engine/wave.hpp"

#include <algorithm>

#include "sim/engine/calendar.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/engine/wave.cpp"
#include <hwy/foreach_target.h>

#include "sim/engine/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evram::engine::HWY_NAMESPACE {

HWY_INLINE Flags has_bit(Words word, std::uint64_t bit) {
  return hn::RebindMask(RealTag(), hn::TestBit(word, words(bit)));
}
HWY_INLINE Flags equal(Words a, Words b) { return hn::RebindMask(RealTag(), a == b); }
HWY_INLINE Words choose(Flags flags, Words yes, Words no) {
  return hn::IfThenElse(hn::RebindMask(WordTag(), flags), yes, no);
}
HWY_INLINE Reals one_if(Flags flags) { return hn::IfThenElseZero(flags, reals(1)); }
HWY_INLINE Reals clip(Reals time, Window window) {
  return hn::Min(hn::Max(time, reals(window.from)), reals(window.to));
}
HWY_INLINE Flags within(Reals time, Window window) {
  return hn::And(time > reals(window.from), time <= reals(window.to));
}
HWY_INLINE void add(Reals more, LaneSums& sums, int lane) { store(load(&sums[lane]) + more, &sums[lane]); }

/// For each set of lanes, the order that brings them to the front. Highway 1.0's Compress has such a table too, but GCC
/// copies it to the stack at every call.
alignas(64) constexpr auto packings = [] {
  std::array<std::array<std::int64_t, width>, 1 << width> table{};
  for (int set = 0; set < 1 << width; ++set)
    for (int lane = 0, place = 0; lane < width; ++lane)
      if ((set >> lane & 1) != 0) table[set][place++] = lane;
  return table;
}();

HWY_INLINE void append(Cohort& cohort, int& size, Flags chosen, Reals now, Reals down_since, Words word) {
  std::array<std::uint8_t, 8> set{};
  hn::StoreMaskBits(RealTag(), chosen, set.data());
  const auto order = hn::SetTableIndices(RealTag(), packings[set[0]].data());
  store(hn::TableLookupLanes(now, order), &cohort.now[size]);
  store(hn::TableLookupLanes(down_since, order), &cohort.down_since[size]);
  store(as_words(hn::TableLookupLanes(as_reals(word), order)), &cohort.word[size]);
  size += static_cast<int>(hn::CountTrue(RealTag(), chosen));
}

HWY_INLINE Flags is_down(const Wave& wave, Words word, double* up) {
  if (wave.series) return hn::Not(equal(word & words((1ULL << culprit_shift) - 1), words(0)));
  const model::Block& block = *wave.block;
  for (int part = 0; part < block.leaf_count(); ++part)
    store(one_if(hn::Not(has_bit(word, 1ULL << part))), up + part * width);
  for (int node = block.leaf_count(); node < block.node_count(); ++node) {
    Reals count = reals(0);
    for (const int member : block.gate(node).members) count += load(up + member * width);
    store(one_if(count >= reals(block.gate(node).need)), up + node * width);
  }
  return load(up + block.root() * width) == reals(0);
}

/// A vehicle's parts form a pool: one draw gives the time of its next event, and another the part.
HWY_INLINE Reals pick_part(const Wave& wave, Words word, Reals choice, double* sums, Words& part) {
  const int parts = static_cast<int>(wave.failure_rates.size());
  Reals rate = reals(0);
  for (int i = 0; i < parts; ++i) {
    rate += hn::IfThenElse(has_bit(word, 1ULL << i), reals(wave.repair_rates[i]), reals(wave.failure_rates[i]));
    store(rate, sums + i * width);
  }
  const Reals point = choice * rate;
  part = words(0);
  for (int i = 0; i + 1 < parts; ++i) part = choose(load(sums + i * width) <= point, words(i + 1), part);
  return rate;
}

void step_vehicles(Wave& wave, const double* waits, const double* choices) {
  const Window window(*wave.run);
  const Reals longest = reals(wave.run->durations.back());
  Cohort& vehicles = wave.vehicles;
  const int size = vehicles.size;
  int kept = 0, ended = 0;
  for (int i = 0; i < size; i += width) {
    const Flags real = hn::FirstN(RealTag(), std::min(size - i, width));
    const Reals before = load(&vehicles.now[i]), since = load(&vehicles.down_since[i]);
    const Words old_word = load(&vehicles.word[i]);
    Words part;
    const Reals now =
        before + load(waits + i) / pick_part(wave, old_word, load(choices + i), wave.scratch.data(), part);
    const Flags in_time = hn::And(real, now <= reals(window.to));
    const Reals in_repair = to_reals(hn::PopulationCount(old_word & words(wave.repairable)));
    add(hn::IfThenElseZero(real, in_repair * (clip(now, window) - clip(before, window))), wave.repair_hours,
        i % lane_count);
    add(one_if(in_time), wave.events, i % lane_count);

    Words word = old_word ^ (words(1) << part);
    const Flags was_down = hn::And(real, since >= reals(0)), down = is_down(wave, word, wave.scratch.data());
    // Past the horizon a vehicle is followed only until its breakdown ends, or outlasts the longest duration.
    const Flags stays_down = hn::And(hn::And(was_down, down), hn::Or(in_time, now <= since + longest));
    const Flags ends = hn::AndNot(stays_down, was_down), begins = hn::AndNot(was_down, down);
    append(wave.breakdowns, ended, ends, now, since, old_word);

    const Words blamed = hn::AndNot(words(63ULL << culprit_shift), word) | hn::ShiftLeft<culprit_shift>(part);
    word = choose(begins, blamed, choose(ends, word | words(was_down_bit), word));
    const Reals new_since = hn::IfThenElse(stays_down, since, hn::IfThenElse(begins, now, reals(-1)));
    append(vehicles, kept, hn::Or(in_time, stays_down), now, new_since, word);
  }
  vehicles.size = kept, wave.breakdowns.size = ended;
}

/// Adds up what `Term` makes of each breakdown, for one part, time or duration.
template <class Term>
HWY_INLINE void sum_over(const Cohort& breakdowns, const Term& term, LaneSums& sums) {
  for (int lane = 0; lane < lane_count; lane += width) {
    Reals sum = load(&sums[lane]);
    for (int i = lane; i < breakdowns.size; i += lane_count)
      sum += term(load(&breakdowns.down_since[i]), load(&breakdowns.now[i]), load(&breakdowns.word[i]));
    store(sum, &sums[lane]);
  }
}

void sum_breakdowns(Wave& wave) {
  Cohort& list = wave.breakdowns;
  const model::Run& run = *wave.run;
  const Window window(run);
  // A breakdown that never begins adds nothing to any sum.
  std::fill_n(&list.down_since[list.size], lane_count, never), std::fill_n(&list.now[list.size], lane_count, never);

  sum_over(
      list, [=](Reals from, Reals, Words) HWY_ATTR { return one_if(within(from, window)); }, wave.failures);
  sum_over(
      list, [=](Reals, Reals to, Words) HWY_ATTR { return one_if(within(to, window)); }, wave.restorations);
  for (std::uint64_t part = 0; part < wave.down_hours.size(); ++part) {
    const auto hours = [=](Reals from, Reals to, Words word) HWY_ATTR {
      const Flags blamed = equal(word & words(63ULL << culprit_shift), words(part << culprit_shift));
      return hn::IfThenElseZero(blamed, clip(to, window) - clip(from, window));
    };
    sum_over(list, hours, wave.down_hours[part]);
  }
  for (std::size_t point = 0; point < run.times.size(); ++point) {
    const Reals time = reals(run.times[point]);
    const auto covers = [=](Reals from, Reals to, Words) HWY_ATTR { return one_if(hn::And(from <= time, time < to)); };
    const auto is_first = [=](Reals from, Reals, Words word)
                              HWY_ATTR { return one_if(hn::AndNot(has_bit(word, was_down_bit), from <= time)); };
    sum_over(list, covers, wave.down_at[point]), sum_over(list, is_first, wave.failed_by[point]);
  }
  for (std::size_t point = 0; point < run.durations.size(); ++point) {
    const Reals duration = reals(run.durations[point]);
    const auto is_over = [=](Reals from, Reals to, Words)
                             HWY_ATTR { return one_if(hn::And(within(from, window), to <= from + duration)); };
    sum_over(list, is_over, wave.mended[point]);
  }
}

}  // namespace evram::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evram::engine {

HWY_EXPORT(step_vehicles);
HWY_EXPORT(sum_breakdowns);

void advance(Wave& wave) {
  alignas(64) std::array<double, wave_size> waits, choices;
  const std::size_t count = (wave.vehicles.size + lane_count - 1) / lane_count * lane_count;
  fill(Sampler(model::Exponential{1}), wave.generators, {waits.data(), count});
  fill(Sampler(model::Uniform{0, 1}), wave.generators, {choices.data(), count});
  HWY_DYNAMIC_DISPATCH(step_vehicles)(wave, waits.data(), choices.data());
  if (wave.breakdowns.size > 0) HWY_DYNAMIC_DISPATCH(sum_breakdowns)(wave);
}

}  // namespace evram::engine
#endif
