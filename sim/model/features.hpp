// The features that a scenario uses. Each engine path and exact method lists those that it supports, so a feature that
// it has never heard of keeps it away. Such a scenario takes the general engine, and has no exact value.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/model/measure.hpp"

namespace evram::model {

/// Anything beyond the plainest subject: alike units of parts in series, which fail and are repaired at constant rates.
enum class Feature {
  // Of the block of a vehicle, charger or grid.
  redundancy,
  machine,
  standby,
  use_clock,
  maintenance,
  part_costs,
  general_failure,  // "general" is any law but the exponential
  general_repair,
  general_transition,

  // Of a fleet or a station.
  workshop,
  prices,

  // Of a fleet.
  timed_charging,
  general_charging,
  required_count,
  timetable,
  ladder,
  pack_ageing,

  // Of a station.
  grid,
  queue_order,
  power,
  site_limit,
  taper,
  ordered_sharing,
  varying_energy_price,
  uptime_rules,
  visitors,
  varying_arrivals,
  visitor_log,
  visitor_energy,
  waiting_room,
  patience,
  start_failure,
  supply,
  solar,
  wind,
  diesel,
  fuel_tank,
  storage,
  converter,
  off_grid,

  // Of a workshop.
  shifts,
  notice,
  travel,
  spares,
};

/// What it is, to follow "uses" in a message: "planned maintenance".
std::string_view describe(Feature feature);

/// A set of features.
class Features {
 public:
  static constexpr int capacity = 64;

  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= bit(feature); }
  constexpr void add_if(bool used, Feature feature) {
    if (used) add(feature);
  }

  constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool is_within(Features supported) const { return (*this - supported).empty(); }

  /// The first in the order of Feature; nothing if the set is empty.
  constexpr std::optional<Feature> first() const {
    if (empty()) return std::nullopt;
    return static_cast<Feature>(std::countr_zero(bits_));
  }

  /// Union and difference.
  constexpr Features operator+(Features other) const { return from_bits(bits_ | other.bits_); }
  constexpr Features operator-(Features other) const { return from_bits(bits_ & ~other.bits_); }
  constexpr Features& operator+=(Features other) {
    bits_ |= other.bits_;
    return *this;
  }

  constexpr bool operator==(const Features&) const = default;

 private:
  static constexpr std::uint64_t bit(Feature feature) { return std::uint64_t{1} << static_cast<int>(feature); }

  static constexpr Features from_bits(std::uint64_t bits) {
    Features features;
    features.bits_ = bits;
    return features;
  }

  std::uint64_t bits_ = 0;
};

Features features_of(const Block& block);

/// The features that each subject of a scenario uses itself, with those of its block.
class FeatureUse {
 public:
  explicit FeatureUse(const Scenario& scenario);

  Features of(Kind kind, int subject) const { return by_kind_[static_cast<int>(kind)][subject]; }
  void add(Kind kind, int subject, Feature feature) { by_kind_[static_cast<int>(kind)][subject].add(feature); }

 private:
  std::array<std::vector<Features>, 4> by_kind_;
};

}  // namespace evram::model
