#include "sim/engine/counted/birth_death.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/engine/counted/birth_death.cpp"
#include <hwy/foreach_target.h>

#include "sim/engine/core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evram::engine::HWY_NAMESPACE {

static_assert(steps_per_call <= run_length);

/// One word gives both variates of a step, with 32 bits each.
struct Draws {
  Draws(BirthDeathLanes& lanes, int first) {
    LaneGenerator generator(lanes.generators, first);
    // Bits 20 to 51 become the top of a fraction; the constants put it in the middle of one of 2^32 parts of (0, 1).
    const auto fraction = [](Words bits) HWY_ATTR {
      return as_reals((bits & words(0xFFFF'FFFFULL << 20)) | as_words(reals(1))) - reals(1 - 0x1p-33);
    };
    for (int step = 0; step < steps_per_call; ++step) {
      const Words bits = generator();
      waits[step] = fraction(bits);
      choices[step] = fraction(hn::RotateRight<32>(bits));
    }
    generator.save(lanes.generators, first);
    take_logs(waits, steps_per_call, -1);
  }

  Reals waits[steps_per_call], choices[steps_per_call];
};

/// The birth-and-death chains of `width` lanes, held in registers until `save`. Hours with enough vehicles are summed
/// only if some lane asks for them.
template <bool counts_enough>
class Walk {
 public:
  Walk(BirthDeathLanes& lanes, int first)
      : lanes_(lanes), first_(first), time_left_(get(lanes.time_left)), needing_(get(lanes.needing)) {}

  HWY_INLINE void step(Reals wait, Reals choice) {
    const Reals in_service = get(lanes_.operational) - needing_;
    const Reals plugged = hn::Min(needing_, get(lanes_.chargers));
    const Reals births = in_service * get(lanes_.discharge_rate);
    const Reals rate = births + plugged * get(lanes_.charge_rate);
    const Reals until_event = wait / rate;  // infinite if nothing can happen
    const Reals hours = hn::Min(until_event, time_left_);
    service_ += in_service * hours;
    plugged_ += plugged * hours;
    queued_ += (needing_ - plugged) * hours;
    if constexpr (counts_enough) enough_ += hn::IfThenElseZero(in_service >= get(lanes_.required), hours);

    // An event past the end is dropped: an exponential wait may be drawn afresh. The test avoids the division's delay.
    const Flags happens = wait < time_left_ * rate;
    const Reals changed = needing_ + hn::IfThenElse(choice * rate < births, reals(1), reals(-1));
    needing_ = hn::IfThenElse(happens, changed, needing_);
    events_ = hn::IfThenElse(happens, events_ + reals(1), events_);
    time_left_ = hn::IfThenElseZero(happens, time_left_ - hours);
  }

  HWY_INLINE void save() const {
    store(time_left_, &lanes_.time_left[first_]);
    store(needing_, &lanes_.needing[first_]);
    add(service_, lanes_.service_hours);
    add(queued_, lanes_.queued_hours);
    add(plugged_, lanes_.plugged_hours);
    add(enough_, lanes_.enough_hours);
    add(events_, lanes_.events);
  }

 private:
  HWY_INLINE Reals get(const BirthDeathLanes::Each& values) const { return load(&values[first_]); }
  HWY_INLINE void add(Reals more, BirthDeathLanes::Each& sums) const { store(get(sums) + more, &sums[first_]); }

  BirthDeathLanes& lanes_;
  int first_;
  Reals time_left_, needing_;
  Reals service_ = reals(0), queued_ = reals(0), plugged_ = reals(0), enough_ = reals(0), events_ = reals(0);
};

HWY_INLINE bool is_zero(const BirthDeathLanes::Each& values, int first) {
  return hn::AllTrue(RealTag(), load(&values[first]) == reals(0));
}

template <bool counts_enough>
HWY_INLINE void step_alone(BirthDeathLanes& lanes, int first) {
  const Draws draws(lanes, first);
  Walk<counts_enough> walk(lanes, first);
  for (int step = 0; step < steps_per_call; ++step) walk.step(draws.waits[step], draws.choices[step]);
  walk.save();
}

template <bool counts_enough>
HWY_INLINE void step_together(BirthDeathPair& lanes, int first) {
  const Draws one(lanes[0], first);
  const Draws other(lanes[1], first);
  Walk<counts_enough> one_walk(lanes[0], first);
  Walk<counts_enough> other_walk(lanes[1], first);
  for (int step = 0; step < steps_per_call; ++step) {
    one_walk.step(one.waits[step], one.choices[step]);
    other_walk.step(other.waits[step], other.choices[step]);
  }
  one_walk.save();
  other_walk.save();
}

template <bool counts_enough>
HWY_INLINE void step_sets(BirthDeathPair& lanes, int first) {
  if (!is_zero(lanes[1].time_left, first)) return step_together<counts_enough>(lanes, first);
  if (!is_zero(lanes[0].time_left, first)) step_alone<counts_enough>(lanes[0], first);
}

void step_pair(BirthDeathPair& lanes) {
  for (int first = 0; first < lane_count; first += width) {
    const bool counts_enough = !is_zero(lanes[0].required, first) || !is_zero(lanes[1].required, first);
    if (counts_enough) {
      step_sets<true>(lanes, first);
    } else {
      step_sets<false>(lanes, first);
    }
  }
}

}  // namespace evram::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evram::engine {

HWY_EXPORT(step_pair);

void step_lanes(BirthDeathPair& lanes) { HWY_DYNAMIC_DISPATCH(step_pair)(lanes); }

}  // namespace evram::engine
#endif
