// Who comes to a public station and when: drawn from its laws, or replayed from its log.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "sim/engine/core/variates.hpp"
#include "sim/engine/core/weekly_cursor.hpp"
#include "sim/model/operations.hpp"

namespace evram::engine {

struct Visit {
  std::int64_t number;
  double stay, energy;  // 0 for one that is not given
  double patience;
};

/// Each quantity has its own stream and is drawn for every arrival, so that a larger station meets the same people.
class Visits {
 public:
  Visits(const model::Visitors& config, bool draws_patience);

  void start(ReplicationId replication, std::string_view station);

  /// Whether a visit may have both a stay and an energy, and so a power of its own.
  bool has_own_powers() const;

  double next_time() const { return times_[place()]; }

  Visit take() {
    const Visit visit{number_, stays_[place()], energies_[place()], patiences_[place()]};
    ++number_;
    if (place() == 0) [[unlikely]]
      make_batch();
    return visit;
  }

 private:
  static constexpr std::size_t batch_size = 128;
  using Batch = std::array<double, batch_size>;

  std::size_t place() const { return static_cast<std::size_t>(number_) % batch_size; }
  void make_batch();
  void draw_times();
  void replay();

  std::int64_t number_ = 0;
  Batch times_{}, stays_{}, energies_{}, patiences_{};

  const model::Visitors* config_;
  bool draws_patience_;
  WeeklyCursor arrivals_;
  double expected_ = 0;  // arrivals, up to the last of the batch
  Variates gap_{model::Exponential{1}}, stay_, energy_, patience_;
};

}  // namespace evram::engine
