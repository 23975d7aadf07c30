// One vehicle's stay at a site, and the fleet or source of visitors that it belongs to.
#pragma once

#include <cstdint>

#include "sim/engine/core/event_queue.hpp"

namespace evram::engine {

class ChargingClient;

/// Energy is in kWh and power in kW. Where a station has no `power`, each charger has 1 kW, so that energy is time.
struct alignas(64) Session {
  enum Status { away, queued, stalled, charging };

  // Set by the client, before it arrives.
  double stored = 0, full = 0;  // while it is plugged in, `stored` is as of the start of its step
  double rank = 0;              // the lowest is served first, and the earliest of equals
  double limit = never;         // on the power that it takes, besides its curve
  double milestone = never;     // the client is told when this much is stored
  int unit = 0;

  // The site's own.
  int id = 0;
  ChargingClient* client = nullptr;  // null once it has left
  Status status = away;
  int port = -1;
  int next_closed = -1;  // in the list of those that may be opened again
  double status_since = 0;
  std::int64_t ticket = 0;  // rises with each arrival; negative for one that has lost its charger

  // The step of its charge that it is in, in which it wants a constant power.
  int band = 0, power_class = 0;
  double goal = 0;        // stored at the end of the step
  double wanted = 0;      // as drawn by the site
  double draw_ratio = 1;  // drawn over stored
};

/// A fleet, or a source of visitors. It must not change the site from within any of these calls.
class ChargingClient {
 public:
  virtual ~ChargingClient() = default;

  /// Its status or its power class has changed. Leaving is not reported here, and leaves the last status in place.
  virtual void changed(const Session& session, Session::Status from, double now) = 0;

  /// It is full, and leaves.
  virtual void finished(const Session& session, double now) = 0;

  /// Offered a port, it may fail to start; it then leaves.
  virtual bool starts(const Session& /*session*/, double /*now*/) { return true; }

  /// It has reached its milestone. Gives the next one.
  virtual double reached_milestone(const Session& /*session*/, double /*now*/) { return never; }

  /// The site is about to lose its power, or to get it back.
  virtual void power_changes(double /*now*/) {}

  /// Power has been shared out afresh. This is called only while some client watches the site.
  virtual void power_shared(double /*now*/) {}

 protected:
  ChargingClient() = default;
  ChargingClient(const ChargingClient&) = default;
  ChargingClient& operator=(const ChargingClient&) = default;
};

}  // namespace evram::engine
