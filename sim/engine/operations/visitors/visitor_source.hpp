// The drivers who come to a public station: they wait, give up, fail to start or are served.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/engine/operations/site/site.hpp"
#include "sim/engine/operations/visitors/give_ups.hpp"
#include "sim/engine/operations/visitors/visits.hpp"
#include "sim/engine/operations/visitors/wait_tally.hpp"

namespace evram::engine {

class VisitorSource final : public ChargingClient {
 public:
  /// `station` is the site's place in the island.
  VisitorSource(SimulationContext& context, int station, Site& site, int timer);

  void start();
  void finish();

  /// Whether someone who arrived before the horizon is still there.
  bool is_open() const { return followed_ > 0; }

  // When its timers are due.
  void arrive(double now);
  void give_up(double now);

  void changed(const Session& session, Session::Status from, double now) override;
  void finished(const Session& session, double now) override;
  bool starts(const Session& session, double now) override;

 private:
  struct alignas(64) Visitor {
    std::int64_t number;
    double arrived, patience;
    double waited = 0, waited_in_window = 0;
    double waiting_since = 0;
  };

  /// Within the window. They go to the row at the end of the replication.
  struct Counts {
    std::int64_t arrivals = 0, turned_away = 0, gave_up = 0, failed_to_start = 0, served = 0;
    std::int64_t plug_ins = 0, first_attempts = 0;
  };

  bool has_room() const;
  void admit(const Visit& visit, double now);
  bool attempt_fails() { return start_failure_ > 0 && starts_.uniform() < start_failure_; }
  bool tries_again(const Session& session, double now);
  void begin_wait(int session, double now);
  void end_wait(int session, double now);
  void depart(const Session& session, std::int64_t& count, std::string_view what, double now);
  void make_room(int session);
  void record(std::int64_t visitor, std::string_view what, double now, double waited = std::nan("")) const;

  SimulationContext* context_;
  Site* site_;
  int subject_;
  const model::Visitors* config_;
  Window window_;
  double charger_power_;
  int waiting_room_;
  double start_failure_;
  int timer_, curve_ = 0;
  bool is_traced_ = false;

  std::vector<Visitor> visitors_;  // by session
  GiveUps give_ups_;
  int queued_ = 0;
  int followed_ = 0;  // who arrived before the horizon, and are still there
  Generator starts_;
  Counts counts_;
  double waiting_hours_ = 0;
  Visits visits_;
  WaitTally waits_;
};

}  // namespace evram::engine
