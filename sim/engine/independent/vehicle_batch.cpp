#include "sim/engine/independent/vehicle_batch.hpp"

#include <algorithm>
#include <bit>

#include "sim/engine/core/event_queue.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/engine/independent/vehicle_batch.cpp"
#include <hwy/foreach_target.h>

#include "sim/engine/core/lanes-inl.hpp"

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
    for (int lane = 0; lane < width; ++lane)
      if ((set >> lane & 1) != 0) table[set][std::popcount(set & ((1U << lane) - 1))] = lane;
  return table;
}();

/// Stores the chosen lanes of each of several vectors at the front of where they go.
class Packer {
 public:
  HWY_INLINE explicit Packer(Flags chosen) : count(static_cast<int>(hn::CountTrue(RealTag(), chosen))) {
    hn::StoreMaskBits(RealTag(), chosen, set_.data());
  }

  HWY_INLINE void operator()(Reals values, double* to) const { store(pack(values), to); }
  HWY_INLINE void operator()(Words values, std::uint64_t* to) const { store(as_words(pack(as_reals(values))), to); }

  int count;

 private:
  HWY_INLINE Reals pack(Reals values) const {
    return hn::TableLookupLanes(values, hn::SetTableIndices(RealTag(), packings[set_[0]].data()));
  }

  std::array<std::uint8_t, 8> set_{};
};

void pack_vehicles(VehicleBatch& batch) {
  Cohort& vehicles = batch.vehicles;
  int kept = 0;
  for (int i = 0; i < vehicles.size; i += width) {
    const Reals successors = load(&batch.successors[i]);
    const Packer pack(hn::And(hn::FirstN(RealTag(), std::min(vehicles.size - i, width)), successors >= reals(0)));
    pack(load(&vehicles.now[i]), &vehicles.now[kept]);
    pack(load(&vehicles.down_since[i]), &vehicles.down_since[kept]);
    pack(load(&vehicles.word[i]), &vehicles.word[kept]);
    pack(successors, &batch.successors[kept]);
    kept += pack.count;
  }
  vehicles.size = kept;
}

/// Evaluates the block for the failed parts in `word`. `up` is room for a vector for each node.
HWY_INLINE Flags is_down(const VehicleBatch& batch, Words word, double* up) {
  if (batch.series) return hn::Not(equal(word & words(part_bits), words(0)));
  const model::Block& block = *batch.block;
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
HWY_INLINE Reals pick_part(const VehicleBatch& batch, Words word, Reals choice, double* sums, Words& part) {
  const int parts = static_cast<int>(batch.failure_rates.size());
  Reals rate = reals(0);
  for (int i = 0; i < parts; ++i) {
    rate += hn::IfThenElse(has_bit(word, 1ULL << i), reals(batch.repair_rates[i]), reals(batch.failure_rates[i]));
    store(rate, sums + i * width);
  }
  const Reals point = choice * rate;
  part = words(0);
  for (int i = 0; i + 1 < parts; ++i) part = choose(load(sums + i * width) <= point, words(i + 1), part);
  return rate;
}

/// Moves each vehicle on to its next event. Each place holds several vehicles in turn. Exponential times have no
/// memory, so the time to failure that one vehicle has left at the horizon is reused as the next vehicle's first.
void step_vehicles(VehicleBatch& batch, const double* waits, const double* choices) {
  const Window window(*batch.run);
  const Reals longest = reals(batch.run->durations.back());
  const Reals horizon = reals(window.to);
  const Reals per_horizon = reals(1 / window.to);
  Cohort& vehicles = batch.vehicles;
  Cohort& breakdowns = batch.breakdowns;
  const int size = vehicles.size;
  int ended = 0;
  std::fill_n(&batch.successors[size], lane_count, -1);
  for (int i = 0; i < size; i += width) {
    const Reals before = load(&vehicles.now[i]);
    const Reals since = load(&vehicles.down_since[i]);
    Reals successors = load(&batch.successors[i]);
    Words old_word = load(&vehicles.word[i]);
    Words part;
    Reals now = before + load(waits + i) / pick_part(batch, old_word, load(choices + i), batch.scratch.data(), part);
    const Flags outlasts = hn::And(equal(old_word & words(part_bits), words(0)), now > horizon);
    const Reals lives = hn::IfThenElseZero(outlasts, hn::Max(hn::Floor(now * per_horizon), reals(1)));
    now = hn::IfThenElse(outlasts, hn::Min(hn::Max(now - lives * horizon, reals(0)), horizon), now);
    old_word = choose(outlasts, words(0), old_word);
    successors -= lives;

    const Flags real = successors >= reals(0);
    const Flags in_time = hn::And(real, now <= horizon);
    const Reals in_repair = to_reals(hn::PopulationCount(old_word & words(batch.repairable)));
    add(hn::IfThenElseZero(real, in_repair * (clip(now, window) - clip(before, window))), batch.repair_hours,
        i % lane_count);
    add(one_if(in_time), batch.events, i % lane_count);

    Words word = old_word ^ (words(1) << part);
    const Flags was_down = hn::And(real, since >= reals(0));
    const Flags down = is_down(batch, word, batch.scratch.data());
    // Past the horizon a vehicle is followed only until its breakdown ends, or outlasts the longest duration.
    const Flags stays_down = hn::And(hn::And(was_down, down), hn::Or(in_time, now <= since + longest));
    const Flags ends = hn::AndNot(stays_down, was_down);
    const Flags begins = hn::And(in_time, hn::AndNot(was_down, down));
    const Packer pack(ends);
    pack(now, &breakdowns.now[ended]);
    pack(since, &breakdowns.down_since[ended]);
    pack(old_word, &breakdowns.word[ended]);
    ended += pack.count;

    const Words blamed = hn::AndNot(words(63ULL << culprit_shift), word) | hn::ShiftLeft<culprit_shift>(part);
    word = choose(begins, blamed, choose(ends, word | words(was_down_bit), word));
    const Flags goes_on = hn::Or(in_time, stays_down);
    store(hn::IfThenElseZero(goes_on, now), &vehicles.now[i]);
    store(hn::IfThenElse(stays_down, since, hn::IfThenElse(begins, now, reals(-1))), &vehicles.down_since[i]);
    store(choose(goes_on, word, words(0)), &vehicles.word[i]);
    store(hn::IfThenElse(goes_on, successors, successors - reals(1)), &batch.successors[i]);
  }
  breakdowns.size = ended;
}

/// Adds up what `term` makes of each breakdown, from its place in the list.
template <class Term>
HWY_INLINE void sum_over(int size, const Term& term, LaneSums& sums) {
  for (int lane = 0; lane < lane_count; lane += width) {
    Reals even = load(&sums[lane]);
    Reals odd = reals(0);  // two sums, so that neither waits for the other
    for (int i = lane; i < size; i += 2 * lane_count) {
      even += term(i);
      odd += term(i + lane_count);
    }
    store(even + odd, &sums[lane]);
  }
}

void sum_breakdowns(VehicleBatch& batch) {
  Cohort& list = batch.breakdowns;
  const model::Run& run = *batch.run;
  const Window window(run);
  const double* const from = list.down_since.data();
  const double* const to = list.now.data();
  // A breakdown that never begins adds nothing to any sum.
  const int size = (list.size + 2 * lane_count - 1) / (2 * lane_count) * (2 * lane_count);
  std::fill(&list.down_since[list.size], &list.down_since[size], never);
  std::fill(&list.now[list.size], &list.now[size], never);

  alignas(64) std::array<double, vehicle_batch_size> hours;    // within the window
  alignas(64) std::array<double, vehicle_batch_size> lengths;  // of those that begin in it
  alignas(64) std::array<std::uint64_t, vehicle_batch_size> culprits;
  for (int i = 0; i < size; i += width) {
    store(clip(load(to + i), window) - clip(load(from + i), window), &hours[i]);
    store(hn::IfThenElse(within(load(from + i), window), load(to + i) - load(from + i), reals(never)), &lengths[i]);
    store(hn::ShiftRight<culprit_shift>(load(&list.word[i])) & words(63), &culprits[i]);
  }
  const auto begins = [&](int i) HWY_ATTR { return one_if(within(load(from + i), window)); };
  const auto ends = [&](int i) HWY_ATTR { return one_if(within(load(to + i), window)); };
  sum_over(size, begins, batch.failures);
  sum_over(size, ends, batch.restorations);
  for (std::uint64_t part = 0; part < batch.down_hours.size(); ++part) {
    const auto blamed = [&](int i) HWY_ATTR {
      return hn::IfThenElseZero(equal(load(&culprits[i]), words(part)), load(&hours[i]));
    };
    sum_over(size, blamed, batch.down_hours[part]);
  }
  for (std::size_t point = 0; point < run.times.size(); ++point) {
    const Reals time = reals(run.times[point]);
    const auto covers = [&](int i) HWY_ATTR { return one_if(hn::And(load(from + i) <= time, time < load(to + i))); };
    const auto is_first = [&](int i) HWY_ATTR {
      return one_if(hn::AndNot(has_bit(load(&list.word[i]), was_down_bit), load(from + i) <= time));
    };
    sum_over(size, covers, batch.down_at[point]);
    sum_over(size, is_first, batch.failed_by[point]);
  }
  for (std::size_t point = 0; point < run.durations.size(); ++point) {
    const Reals duration = reals(run.durations[point]);
    const auto is_over = [&](int i) HWY_ATTR { return one_if(load(&lengths[i]) <= duration); };
    sum_over(size, is_over, batch.repaired_within[point]);
  }
}

}  // namespace evram::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evram::engine {

HWY_EXPORT(step_vehicles);
HWY_EXPORT(sum_breakdowns);
HWY_EXPORT(pack_vehicles);

void drop_finished(VehicleBatch& batch) { HWY_DYNAMIC_DISPATCH(pack_vehicles)(batch); }

void advance(VehicleBatch& batch) {
  alignas(64) std::array<double, vehicle_batch_size> waits;
  alignas(64) std::array<double, vehicle_batch_size> choices;
  const std::size_t count = (batch.vehicles.size + lane_count - 1) / lane_count * lane_count;
  fill(Sampler(model::Exponential{1}), batch.generators, {waits.data(), count});
  fill(Sampler(model::Uniform{0, 1}), batch.generators, {choices.data(), count});
  HWY_DYNAMIC_DISPATCH(step_vehicles)(batch, waits.data(), choices.data());
  if (batch.breakdowns.size > 0) HWY_DYNAMIC_DISPATCH(sum_breakdowns)(batch);
}

}  // namespace evram::engine
#endif
