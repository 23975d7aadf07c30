// A diesel generator: starting, running and its tank.
#pragma once

#include "sim/engine/context.hpp"

namespace evram::engine {

class Genset {
 public:
  Genset(SimulationContext& context, const model::Diesel& diesel, Population& engine)
      : context_(&context), diesel_(&diesel), engine_(&engine), refill_(diesel.refill) {}

  void start();

  /// Starts or stops it, if it can be. A failed start needs a repair. No start fails just after a repair, or at time 0.
  void run(bool wanted, double now);
  bool is_running() const { return running_; }

  /// Litres an hour, while it runs.
  double fuel_rate(double power) const { return diesel_->idle_fuel + diesel_->fuel_slope * power; }

  /// Takes the fuel for the hours that end now, and orders or takes a delivery if one is due.
  void burn(double power, double hours, double now);

  /// When its tank is next half empty, empty or filled.
  double next_change(double power, double now) const;

 private:
  bool has_fuel() const;
  void record(std::string_view what, double now) const;

  SimulationContext* context_;
  const model::Diesel* diesel_;
  Population* engine_;
  Sampler refill_;
  Generator generator_;
  bool running_ = false, under_repair_ = false;
  double fuel_ = 0, delivery_ = never;
};

}  // namespace evram::engine
