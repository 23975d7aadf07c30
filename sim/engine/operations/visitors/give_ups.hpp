// Which of the visitors who are waiting gives up next, and when.
#pragma once

#include <cassert>
#include <string_view>
#include <vector>

#include "sim/engine/core/deadlines.hpp"
#include "sim/engine/core/random.hpp"

namespace evram::engine {

/// Each visitor has a deadline of its own, unless patience is exponential. That has no memory, so those who wait are
/// then one pool: it loses a member, any one as likely as another, whenever they have together waited one patience.
class GiveUps {
 public:
  explicit GiveUps(const model::Law& patience);

  void start(ReplicationId replication, std::string_view station);

  /// For sessions below this number.
  void make_room(int sessions);

  /// Whether `begin_wait` needs each visitor's own patience.
  bool has_deadlines() const { return kind_ == Kind::deadlines; }

  void begin_wait(int session, double patience_left, double now) {
    if (kind_ == Kind::pool) [[likely]] {
      places_[session] = pooled_;
      pool_[pooled_] = session;
      resize_pool(pooled_ + 1, now);
    } else if (kind_ == Kind::deadlines) {
      deadlines_.set(session, now + greater(0.0, patience_left));
      next_time_ = deadlines_.next_time();
    }
  }

  void end_wait(int session, double now) {
    if (kind_ == Kind::pool) [[likely]] {
      assert(pooled_ > 0 && pool_[places_[session]] == session);
      const int last = pool_[pooled_ - 1];
      const int place = places_[session];
      pool_[place] = last;
      places_[last] = place;
      resize_pool(pooled_ - 1, now);
    } else if (kind_ == Kind::deadlines) {
      deadlines_.cancel(session);
      next_time_ = deadlines_.next_time();
    }
  }

  double next_time() const { return next_time_; }

  /// At `next_time`, the session that gives up. Its wait must then be ended.
  int choose(double now);

 private:
  enum class Kind { endless, pool, deadlines };

  void resize_pool(int size, double now) {
    pool_patience_ = greater(least_patience, pool_patience_ - pooled_ * (now - since_));
    since_ = now;
    pooled_ = size;
    next_time_ = now + pool_patience_ / size;
  }

  static constexpr double least_patience = 1e-300;  // above 0, so that an empty pool's time is infinite

  Kind kind_;
  double next_time_ = never;
  int pooled_ = 0;
  double pool_patience_ = 0, since_ = 0;  // visitor hours that were left, and when
  std::vector<int> pool_, places_;        // sessions, and each one's place among them
  Sampler patience_;
  Generator generator_;
  Deadlines deadlines_;  // by session
};

}  // namespace evram::engine
