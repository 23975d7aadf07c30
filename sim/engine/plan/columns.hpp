// What the engine adds up for each subject, and where in its island's row. Every sum covers the window. Hours are
// summed over a subject's units, and energy is in kWh. A group that is optional is there only where it is needed.
#pragma once

#include <initializer_list>
#include <optional>
#include <vector>

#include "sim/engine/plan/tally.hpp"

namespace evram::engine {

/// The first column of every row counts events.
inline constexpr Column events_column{0};

/// For a block with maintenance or priced parts.
struct UpkeepColumns {
  Column planned_hours, planned_stops, part_costs;
};

/// For the blocks of a fleet's vehicles, a station's chargers or plant, or a grid.
struct BlockColumns {
  Column down_hours, failures, restorations, repair_hours;
  ColumnList watched_hours;  // by label, summed over machines; a plant has none
  std::optional<UpkeepColumns> upkeep;

  // Only a fleet has these.
  ColumnList down_hours_by_cause;
  ColumnList repaired_within;  // breakdowns, by duration
};

struct NamedDutyColumns {
  Column due, missed;
};

/// For a fleet with a timetable. A duty counts if it is due to leave in the window.
struct DutyColumns {
  Column due, no_vehicle, no_charge, late, broken;  // duties
  Column days, days_with_miss;
  Column on_duty_hours;
  Column used, charged, stored_change;  // energy; the last is what the batteries gained over the window
  Column capacity_hours, replacements;  // of packs
  std::vector<NamedDutyColumns> named;  // by Timetable::duty_names
};

/// For a fleet whose packs age by the year.
struct PackAgeColumns {
  Column replaced, worn_out;
  ColumnList hours_by_age;
  std::vector<ColumnList> packs_at;  // by age, and then by time
};

struct FleetColumns {
  BlockColumns block;
  Column service_hours, waiting_hours, charging_hours;
  Column outage_hours;  // of waiting
  Column enough_hours;  // not summed over vehicles
  Column charges;
  ColumnList in_service_at, unfailed_at;  // vehicles, by time
  ColumnList hours_by_level;              // of a ladder
  std::optional<DutyColumns> duties;
  std::optional<PackAgeColumns> ageing;
};

/// The waits of the visitors who arrive in the window and are served.
struct WaitColumns {
  Column visitors;
  Column p50, p90, p95;
  Column replications;  // that had such visitors, and so added percentiles
  ColumnList within;    // visitors, by duration
};

/// For a public station.
struct VisitColumns {
  Column arrivals, turned_away, gave_up, failed_to_start, served;
  Column waiting_hours;  // in the window, of those who are served, whenever they arrived
  Column plug_ins, first_attempts;
  WaitColumns waits;
};

/// For a station under uptime rules. These count whole years.
struct RuleColumns {
  Column port_misses, any_port_misses, network_misses;
};

/// For a station with power.
struct EnergyColumns {
  Column solar, wind, diesel, grid;
  Column drawn, delivered, not_served;
  Column peak;                                // kW
  Column bill;                                // money
  Column charged, discharged, stored_change;  // of the station's storage
  Column sold, curtailed, renewable, converter_loss;
  Column diesel_hours;
  Column fuel;  // litres
};

/// For a station with a supply of its own.
struct SupplyColumns {
  ColumnList solar_by_month, wind_by_month, diesel_by_month, grid_by_month;
  ColumnList outages_lasting;        // by duration: the outages that lasted so long
  ColumnList outages_ridden;         // and those of them in which the station stayed powered so long
  std::vector<BlockColumns> plants;  // by place in Supply::plants
};

struct StationColumns {
  BlockColumns block;
  Column powered_hours, delivering_hours, queued_hours;
  std::optional<VisitColumns> visits;
  std::optional<RuleColumns> rules;
  std::optional<EnergyColumns> energy;
  std::optional<SupplyColumns> supply;
};

struct SpareColumns {
  Column wanted, stockouts, waiting_hours;
};

struct WorkshopColumns {
  Column work_hours, backlog_hours, arrivals;
  std::optional<SpareColumns> spares;
};

/// Gives out the columns of one row, from left to right. Their order is part of the format of shards and checkpoints.
class RowLayout {
 public:
  explicit RowLayout(const model::Run& run) : run_(&run) {}

  int width() const { return width_; }

  FleetColumns add(const model::Fleet& fleet);
  StationColumns add(const model::Station& station);
  BlockColumns add(const model::Grid& grid);
  WorkshopColumns add(const model::Workshop& workshop);

  /// These come after all the subjects, because the rows of the engine's first revision end before them.
  void add_named_duties(const model::Timetable& timetable, DutyColumns& columns);

 private:
  void place(std::initializer_list<Column*> columns);
  ColumnList list(std::size_t size);
  BlockColumns downtime();
  void add_watches_and_upkeep(const model::Block& block, BlockColumns& columns);
  UpkeepColumns upkeep();
  DutyColumns duties();
  PackAgeColumns pack_ages(const model::Ageing& ageing);
  VisitColumns visits();
  RuleColumns rules();
  EnergyColumns energy();
  SupplyColumns supply();
  SpareColumns spares();

  const model::Run* run_;
  int width_ = events_column.index + 1;
};

}  // namespace evram::engine
