// It is not known beforehand when a chain will settle. So the solver advances in legs of growing length, each by the
// cheaper of uniformization and an implicit step. It turns to squaring once it has spent a share of what that would
// cost.
#include "analytics/transient.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "analytics/markov/implicit.hpp"
#include "analytics/markov/settling.hpp"
#include "analytics/markov/squaring.hpp"

namespace evram::analytics {
namespace {

/// `initial`, with an entry for every state and the sink.
std::vector<double> padded(const Chain& chain, std::span<const double> initial) {
  chain.check_complete();
  const auto is_probability = [](double value) { return value >= 0 && std::isfinite(value); };
  if (std::ssize(initial) > chain.size() || !std::ranges::all_of(initial, is_probability)) {
    throw std::invalid_argument("the initial distribution does not fit the chain");
  }
  std::vector<double> result(chain.size() + 1);
  std::ranges::copy(initial, result.begin());
  return result;
}

void check_time(double time, double earliest) {
  if (!std::isfinite(time) || time < earliest) throw std::invalid_argument("times must be finite, and rise from 0");
}

class TransientSolver {
 public:
  TransientSolver(const Chain& chain, std::span<const double> initial, std::span<const double> times, Work& work,
                  const TransientOptions& options)
      : probability_(padded(chain, initial)),
        steps_(chain),
        squaring_(steps_, work, options.parallel),
        implicit_(steps_.chain(), work),
        work_(work),
        parallel_(options.parallel),
        horizon_(times.back()) {
    plan(times, std::min(options.settling_time, horizon_));
  }

  const std::vector<double>& probability() const { return probability_; }
  const char* method() const { return method_; }

  /// Advances to `time`, and returns the occupancy since the last call.
  std::vector<double> go_to(double time) {
    std::vector<double> occupancy(probability_.size());
    while (now_ < time) {
      auto [end, passage] = next_leg(time);
      if (!decay_)
        decay_ = settled_decay(steps_.chain(), probability_, passage.probability, end - now_, horizon_ - end);
      for (std::size_t i = 0; i < occupancy.size(); ++i) occupancy[i] += passage.occupancy[i];
      probability_ = std::move(passage.probability);
      now_ = end;
    }
    return occupancy;
  }

 private:
  struct Leg {
    double end;
    Passage passage;
  };

  /// Refuses a hopeless task at once, and decides how much may be spent before turning to squaring.
  void plan(std::span<const double> times, double settling_time) {
    double longest = 0;
    double uniformization_cost = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double gap = times[i] - (i > 0 ? times[i - 1] : 0);
      longest = std::max(longest, gap);
      uniformization_cost += steps_.cost(gap);
    }
    const auto implicit_cost = [&](double time) { return implicit_.cost(1) * std::log2(2 + time / first_leg()); };
    const double squaring_cost = squaring_.cost(longest, static_cast<double>(times.size()));
    may_step_implicitly_ = 2 * implicit_cost(horizon_) < squaring_cost;  // squaring is surer, and so wins a close call
    const double least =
        std::min(steps_.cost(settling_time), may_step_implicitly_ ? implicit_cost(settling_time) : HUGE_VAL);
    work_.require(std::min(least, squaring_cost), transient_task);
    if (squaring_cost < uniformization_cost && work_.affords(squaring_cost)) {
      const double trial = std::min(squaring_cost / 2, work_.left() - squaring_cost);
      reserve_ = least < trial ? work_.left() - trial : HUGE_VAL;
    }
  }

  double first_leg() const { return 512 / steps_.rate(); }

  /// Whether to spend this much more before turning to squaring.
  bool allows(double cost) const { return work_.left() - cost >= reserve_; }

  Leg next_leg(double time) {
    if (decay_) {
      work_.spend(5.0 * steps_.chain().size(), transient_task);
      return {time, fade(probability_, *decay_, time - now_)};
    }
    if (auto leg = implicit_leg(time)) return std::move(*leg);
    // Long legs waste less on the Poisson tail, and short ones notice sooner that the chain has settled.
    const double end = std::min(time, now_ + std::clamp(now_ / 3, first_leg(), 2000 * first_leg()));
    if (const double cost = steps_.cost(end - now_); allows(cost)) {
      work_.spend(cost, transient_task);
      return {end, steps_.advance(probability_, end - now_, parallel_)};
    }
    method_ = "scaling and squaring";
    reserve_ = HUGE_VAL;
    return {time, squaring_.advance(probability_, time - now_)};
  }

  /// An implicit step, if that is the cheapest way on. It may be as long as the time so far, because any change much
  /// faster than that has mostly died away. If the step fails, it is tried again at half the length.
  std::optional<Leg> implicit_leg(double time) {
    if (!may_step_implicitly_ || now_ < first_leg()) return std::nullopt;
    stride_ = std::min(1.2 * stride_, 1.0);
    for (;; stride_ /= 2) {
      const double reach = std::ldexp(1.0, std::ilogb(stride_ * now_));  // rounded, so that it often stays the same
      const double end = std::min(time, now_ + reach);
      const double cost = implicit_.cost((end - now_) / reach);
      if (end == now_ || cost > steps_.cost(end - now_) || !allows(2 * implicit_.cost(1))) return std::nullopt;
      if (auto passage = implicit_.advance(probability_, end - now_, reach)) {
        method_ = "implicit steps";
        return Leg{end, std::move(*passage)};
      }
    }
  }

  std::vector<double> probability_;
  Uniformization steps_;
  Squaring squaring_;
  Implicit implicit_;
  Work& work_;
  const ParallelFor& parallel_;
  double horizon_;
  double now_ = 0;
  double reserve_ = -HUGE_VAL;  // squaring takes over rather than let the budget fall below this
  bool may_step_implicitly_ = false;
  double stride_ = 1;            // of an implicit step, as a share of the time so far
  std::optional<double> decay_;  // once the chain has settled
  const char* method_ = "uniformization";
};

}  // namespace

std::string transient(const Chain& chain, std::span<const double> initial, std::span<const double> times,
                      const std::function<void(const Snapshot&)>& visit, Work& work, const TransientOptions& options) {
  if (times.empty()) return "uniformization";
  for (std::size_t i = 0; i < times.size(); ++i) check_time(times[i], i > 0 ? times[i - 1] : 0);
  TransientSolver solver(chain, initial, times, work, options);
  for (int i = 0; i < std::ssize(times); ++i) {
    const std::vector<double> occupancy = solver.go_to(times[i]);
    const std::vector<double>& probability = solver.probability();
    visit({i, std::span(probability).first(chain.size()), std::span(occupancy).first(chain.size()), probability.back(),
           occupancy.back()});
  }
  return solver.method();
}

struct DenseTransient::Powers {
  Powers(const Chain& chain, std::span<const double> initial, Work& work)
      : start(padded(chain, initial)), steps(chain), squaring(steps, work) {}

  std::vector<double> start;
  Uniformization steps;
  Squaring squaring;
};

DenseTransient::DenseTransient(const Chain& chain, std::span<const double> initial, Work& work)
    : powers_(std::make_unique<Powers>(chain, initial, work)) {}
DenseTransient::DenseTransient(DenseTransient&&) noexcept = default;
DenseTransient& DenseTransient::operator=(DenseTransient&&) noexcept = default;
DenseTransient::~DenseTransient() = default;

std::vector<double> DenseTransient::at(double time) {
  check_time(time, 0);
  return powers_->squaring.probability_after(powers_->start, time);
}

}  // namespace evram::analytics
