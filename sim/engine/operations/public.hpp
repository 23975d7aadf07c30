// The drivers who come to a public station.
#pragma once

#include <deque>
#include <set>
#include <vector>

#include "sim/engine/core/clock.hpp"
#include "sim/engine/operations/histogram.hpp"
#include "sim/engine/operations/site.hpp"

namespace evram::engine {

class Public : public Patron, public Actor {
 public:
  Public(Stage& stage, int station, Site& site);

  void start();
  void finish();

  /// Whether someone who arrived before the horizon is still there.
  bool is_open() const { return open_ > 0; }

  void fire(int slot, double now) override;
  void changed(Session& session, Session::Status from, double now) override;
  void finished(Session& session, double now) override;
  bool starts(Session& session, double now) override;

 private:
  struct Visitor {
    Session session;
    std::int64_t number;
    double arrived, patience;
    double waited = 0, waited_in_window = 0;
    double waiting_since = never;

    double gives_up_at() const { return waiting_since + (patience - waited); }
  };

  void draw_arrival();
  void arrive(double now);
  void set_waiting(Visitor& visitor, bool waiting, double now);
  void depart(Visitor& visitor, int outcome, std::string_view what, double now);

  Stage& stage_;
  Site& site_;
  int subject_;
  const model::Visitors& given_;
  WeeklySum arrivals_;
  Sampler gap_{model::Exponential{1}}, stay_, energy_, patience_;
  model::Band band_;
  int arrival_slot_, patience_slot_;

  Generator generator_, starts_;
  double* sums_ = nullptr;
  double expected_ = 0;  // arrivals, up to the next one
  std::int64_t count_ = 0;
  model::Visitors::Visit next_{};
  std::deque<Visitor> visitors_;  // sessions must not move
  std::vector<int> vacant_;
  std::set<std::pair<double, int>> deadlines_;
  int queued_ = 0, open_ = 0;
  Histogram waits_;
};

}  // namespace evram::engine
