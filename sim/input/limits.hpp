// Limits far above real use. Input past them is refused before it takes memory.
#pragma once

#include <cstdint>

namespace evram::input::limits {

inline constexpr std::int64_t file_bytes = 256LL << 20;
inline constexpr std::int64_t feed_bytes = 2LL << 30;  // of the tables that are read from a GTFS feed, unpacked
inline constexpr int feed_row_bytes = 1 << 20;
inline constexpr int feed_columns = 1000;
inline constexpr std::int64_t feed_trips = 2'000'000;  // different ones, in the week that is read

inline constexpr int nesting = 200;                  // of YAML, of brackets, and of blocks within blocks
inline constexpr std::int64_t aliased = 2'000'000;   // YAML values made by aliases
inline constexpr int block_nodes = 1'000'000;        // parts and groups in one vehicle, charger or grid
inline constexpr int units = 20'000'000;             // vehicles in a fleet, chargers or crews
inline constexpr std::int64_t timers = 100'000'000;  // vehicles, chargers and their parts in a scenario
inline constexpr std::int64_t replications = 1'000'000'000'000;
inline constexpr int curve_points = 10'000;
inline constexpr int sweep_points = 100'000;
inline constexpr double shortest_time = 1e-9;   // hours
inline constexpr double longest_time = 1e30;    // hours
inline constexpr double largest_amount = 1e15;  // of anything but time, in its usual unit

}  // namespace evram::input::limits
