#include "sim/engine/supply/genset.hpp"

#include <algorithm>
#include <cmath>

namespace evram::engine {
namespace {

constexpr double last_drop = 1e-7;  // litres

}  // namespace

void Genset::start() {
  const std::string& station = context_->scenario().stations[engine_->spec().subject].name;
  generator_ = Generator(context_->replication, stream_name("stations", station, "generator"));
  running_ = false;
  under_repair_ = false;
  fuel_ = diesel_->tank;
  delivery_ = never;
}

bool Genset::has_fuel() const { return fuel_ > last_drop; }

void Genset::run(bool wanted, double now) {
  bool runs = wanted && diesel_->power > 0 && has_fuel() && engine_->is_up(0);
  if (runs && !running_ && !under_repair_ && now > 0 && generator_.uniform() < diesel_->start_failure) {
    runs = false;
    record("generator fails to start", now);
    engine_->fail(0, now);
  }
  under_repair_ = !engine_->is_up(0);
  if (runs == running_) return;
  running_ = runs;
  if (engine_->feels_use()) engine_->set_in_use(0, runs, now);
  if (runs) return record("generator starts", now);
  record(has_fuel() ? "generator stops" : "generator runs dry", now);
}

void Genset::burn(double power, double hours, double now) {
  if (diesel_->tank == model::unlimited) return;
  if (running_) fuel_ -= fuel_rate(power) * hours;
  if (now >= delivery_) {
    fuel_ = diesel_->tank;
    delivery_ = never;
    record("tank filled", now);
  }
  if (delivery_ == never && fuel_ <= diesel_->tank / 2 + last_drop) delivery_ = now + refill_(generator_);
}

double Genset::next_change(double power, double now) const {
  if (!running_ || diesel_->tank == model::unlimited || fuel_rate(power) == 0) return delivery_;
  const double litres = fuel_ > diesel_->tank / 2 + last_drop ? fuel_ - diesel_->tank / 2 : fuel_;
  return std::min(delivery_, std::max(now + litres / fuel_rate(power), std::nextafter(now, never)));
}

void Genset::record(std::string_view what, double now) const {
  context_->trace(now, model::Kind::station, engine_->spec().subject, -1, what);
}

}  // namespace evram::engine
