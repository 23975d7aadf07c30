// Nobody knows beforehand when a chain will settle. So it starts by uniformization, and turns to a method for stiff
// chains once it has spent a share of what that method would cost.
#include "analytics/transient.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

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

class Journey {
 public:
  Journey(const Chain& chain, std::span<const double> initial, std::span<const double> times, Work& work,
          const TransientOptions& options)
      : probability_(padded(chain, initial)),
        steps_(chain),
        squaring_(steps_, work, options.parallel),
        work_(work),
        parallel_(options.parallel),
        horizon_(times.back()) {
    double longest = 0;
    double whole_way = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double gap = times[i] - (i > 0 ? times[i - 1] : 0);
      longest = std::max(longest, gap);
      whole_way += steps_.cost(gap);
    }
    const double least = steps_.cost(std::min(options.settling_time, horizon_));
    const double dense = squaring_.cost(longest, static_cast<double>(times.size()));
    work.require(std::min(least, dense), transient_task);
    if (dense < whole_way && work.affords(dense)) {
      const double trial = std::min(dense / 2, work.left() - dense);
      allowance_ = least < trial ? trial : 0;
    }
  }

  const std::vector<double>& probability() const { return probability_; }
  std::string method() const { return dense_ ? "scaling and squaring" : "uniformization"; }

  /// Returns the occupancy on the way.
  std::vector<double> go_to(double time) {
    std::vector<double> occupancy(probability_.size());
    while (now_ < time) {
      const auto [end, passage] = next_leg(time);
      if (!decay_)
        decay_ = settled_decay(steps_.chain(), probability_, passage.probability, end - now_, horizon_ - end);
      for (std::size_t i = 0; i < occupancy.size(); ++i) occupancy[i] += passage.occupancy[i];
      probability_ = passage.probability;
      now_ = end;
    }
    return occupancy;
  }

 private:
  struct Leg {
    double end;
    Passage passage;
  };

  Leg next_leg(double time) {
    if (decay_) {
      work_.spend(5.0 * steps_.chain().size(), transient_task);
      return {time, fade(probability_, *decay_, time - now_)};
    }
    if (!dense_) {
      // Long legs waste less on the Poisson tail, and short ones notice sooner that the chain has settled.
      const double end = std::min(time, now_ + std::clamp(now_ / 3, 512 / steps_.rate(), 1e6 / steps_.rate()));
      const double cost = steps_.cost(end - now_);
      if (cost <= allowance_) {
        allowance_ -= cost;
        work_.spend(cost, transient_task);
        return {end, steps_.advance(probability_, end - now_, parallel_)};
      }
      dense_ = true;
    }
    return {time, squaring_.advance(probability_, time - now_)};
  }

  std::vector<double> probability_;
  Uniformization steps_;
  Squaring squaring_;
  Work& work_;
  const ParallelFor& parallel_;
  double horizon_;
  double now_ = 0;
  double allowance_ = HUGE_VAL;  // work left for uniformization
  bool dense_ = false;
  std::optional<double> decay_;  // once the chain has settled
};

}  // namespace

std::string transient(const Chain& chain, std::span<const double> initial, std::span<const double> times,
                      const std::function<void(const Snapshot&)>& visit, Work& work, const TransientOptions& options) {
  if (times.empty()) return "uniformization";
  for (std::size_t i = 0; i < times.size(); ++i) check_time(times[i], i > 0 ? times[i - 1] : 0);
  Journey journey(chain, initial, times, work, options);
  for (int i = 0; i < std::ssize(times); ++i) {
    const std::vector<double> occupancy = journey.go_to(times[i]);
    const std::vector<double>& probability = journey.probability();
    visit({i, std::span(probability).first(chain.size()), std::span(occupancy).first(chain.size()), probability.back(),
           occupancy.back()});
  }
  return journey.method();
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
