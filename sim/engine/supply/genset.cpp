#include "sim/engine/supply/genset.hpp"

#include <utility>

namespace evram::engine {
namespace {

constexpr double last_drop = 1e-7;  // litres

}  // namespace

void Genset::start() {
  const std::string& station = context_->scenario().stations[engine_->spec().subject].name;
  generator_ = Generator(context_->trial, stream_name("stations", station, "generator"));
  running_ = under_repair_ = false;
  fuel_ = diesel_->tank, delivery_ = never;
}

void Genset::run(bool wanted, double now) {
  bool runs = wanted && diesel_->power > 0 && fuel_ > last_drop && engine_->is_up(0);
  if (runs && !running_ && !under_repair_ && now > 0 && generator_.uniform() < diesel_->start_failure) {
    runs = false;
    record("generator fails to start", now);
    engine_->fail(0, now);
  }
  under_repair_ = !engine_->is_up(0);
  if (std::exchange(running_, runs) == runs) return;
  if (engine_->feels_use()) engine_->set_in_use(0, runs, now);
  record(runs ? "generator starts" : fuel_ > last_drop ? "generator stops" : "generator runs dry", now);
}

void Genset::burn(double power, double hours, double now) {
  if (diesel_->tank == model::unlimited) return;
  if (running_) fuel_ -= fuel_rate(power) * hours;
  if (now >= delivery_) fuel_ = diesel_->tank, delivery_ = never, record("tank filled", now);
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
