#include "sim/input/keys/run_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/input/limits.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

std::uint64_t read_seed(const Field& field) {
  const auto seed = to_whole(field.text());
  if (!seed) field.fail(quote(field.text()) + " will not do; write a whole number from 0 to 18446744073709551615");
  return *seed;
}

/// Reads the times at which a curve is measured, and sorts them.
std::vector<double> read_axis(const Field& field, double horizon, double (Field::*read)() const) {
  const auto items = field.one_or_more();
  if (items.empty() || std::ssize(items) > limits::curve_points)
    field.fail(fmt::format("list from 1 to {} times, or remove the key", limits::curve_points));
  std::vector<double> points;
  for (const Field& item : items) {
    const double time = (item.*read)();
    if (time > horizon * (1 + 1e-12))  // one time in two units may differ by rounding
      item.fail(quote(item.text()) + " is past the horizon; remove it, or lengthen run.horizon");
    points.push_back(std::min(time, horizon));
  }
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

std::vector<double> default_times(double horizon) {
  constexpr int count = 10;
  std::vector<double> times(count, horizon);
  for (int i = 1; i < count; ++i) times[i - 1] = horizon * i / count;
  return times;
}

/// The list is the same whatever the scenario's rates and sizes, so that two scenarios can be compared point by point.
std::vector<double> default_durations(double horizon, bool has_visitors) {
  std::vector<double> durations{1, 2, 4, 8, 24, 48, 96, 168, 336, 720, 2190, 8760, 17520, 43800};
  if (has_visitors) durations.insert(durations.begin(), {1 / 60.0, 5 / 60.0, 10 / 60.0, 0.25, 0.5});
  std::erase_if(durations, [&](double duration) { return duration > horizon; });
  return durations.empty() ? std::vector{horizon} : durations;
}

}  // namespace

model::Run read_run(const Field& field, bool has_visitors) {
  field.allow({"horizon", "warmup", "replications", "seed", "times", "durations", "fast_paths"});
  model::Run run;
  run.horizon = field.require("horizon", "1 year").positive_time();
  if (const auto warmup = field.find("warmup")) {
    run.warmup = warmup->time();
    if (run.warmup >= run.horizon)
      warmup->fail("the warm-up leaves nothing to measure; make it shorter than the horizon");
  }
  if (const auto count = field.find("replications")) run.replications = count->count(1, limits::replications);
  if (const auto seed = field.find("seed")) run.seed = read_seed(*seed);
  if (const auto fast = field.find("fast_paths")) run.fast_paths = fast->choice({"false", "true"}) == 1;
  const auto times = field.find("times");
  const auto durations = field.find("durations");
  run.times = times ? read_axis(*times, run.horizon, &Field::time) : default_times(run.horizon);
  run.durations = durations ? read_axis(*durations, run.horizon, &Field::positive_time)
                            : default_durations(run.horizon, has_visitors);
  return run;
}

}  // namespace evram::input
