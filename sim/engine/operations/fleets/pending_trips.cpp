#include "sim/engine/operations/fleets/pending_trips.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace evram::engine {

void PendingTrips::push(const Trip& trip) {
  if (trips_.size() == capacity()) compact();
  set(trips_.size(), std::min(trip.energy, any));
  trips_.push_back(trip);
  ++count_;
}

Trip PendingTrips::take_first_within(double energy) {
  const std::size_t place = first_within(energy);
  set(place, never);
  --count_;
  return trips_[place];
}

std::size_t PendingTrips::first_within(double energy) const {
  assert(least_energy() <= energy);
  std::size_t node = 1;
  while (node < capacity()) node = least_[2 * node] <= energy ? 2 * node : 2 * node + 1;
  return node - capacity();
}

void PendingTrips::set(std::size_t place, double energy) {
  std::size_t node = capacity() + place;
  least_[node] = energy;
  for (node /= 2; node > 0; node /= 2) least_[node] = std::min(least_[2 * node], least_[2 * node + 1]);
}

/// Drops the trips that have been taken, and leaves room for at least as many as remain.
void PendingTrips::compact() {
  std::size_t kept = 0;
  for (std::size_t place = 0; place < trips_.size(); ++place) {
    if (least_[capacity() + place] == never) continue;
    trips_[kept] = trips_[place];
    ++kept;
  }
  trips_.resize(kept);
  least_.assign(2 * std::bit_ceil(2 * kept + 8), never);
  for (std::size_t place = 0; place < kept; ++place) set(place, std::min(trips_[place].energy, any));
}

}  // namespace evram::engine
