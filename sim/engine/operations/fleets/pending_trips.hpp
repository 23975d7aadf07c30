// Trips that are due and have no vehicle yet, oldest first.
#pragma once

#include <limits>
#include <vector>

#include "sim/engine/core/event_queue.hpp"
#include "sim/engine/operations/fleets/departures.hpp"

namespace evram::engine {

/// One vehicle's worth of a departure.
struct Trip {
  Departure departure;
  double energy;  // that it will use, in kWh
};

/// A tree of least energies finds the oldest trip that a vehicle can do, without a pass over those that it cannot.
class PendingTrips {
 public:
  void clear() { *this = {}; }
  bool is_empty() const { return count_ == 0; }
  int count() const { return count_; }

  /// Infinite if there is no trip.
  double least_energy() const { return least_[1]; }

  /// It must not be empty.
  const Trip& oldest() const { return trips_[first_within(any)]; }

  void push(const Trip& trip);
  Trip take_oldest() { return take_first_within(any); }

  /// `energy` is at least `least_energy`.
  Trip take_first_within(double energy);

 private:
  static constexpr double any = std::numeric_limits<double>::max();

  std::size_t capacity() const { return least_.size() / 2; }
  std::size_t first_within(double energy) const;
  void set(std::size_t place, double energy);
  void compact();

  std::vector<Trip> trips_;                  // with those that have been taken since the last `compact`
  std::vector<double> least_{never, never};  // the children of i are 2i and 2i + 1, and the trips are the leaves
  int count_ = 0;
};

}  // namespace evram::engine
