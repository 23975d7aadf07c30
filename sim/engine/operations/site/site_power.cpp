#include "sim/engine/operations/site/site_power.hpp"

namespace evram::engine {

SitePower::SitePower(SimulationContext& context, const model::Station& config, int station)
    : context_(&context),
      config_(&config),
      station_(station),
      site_limit_(config.power ? config.power->site_limit : model::unlimited),
      efficiency_(config.power ? config.power->efficiency : 1),
      meter_(config),
      clocks_(config.chargers),
      policy_(efficiency_) {
  if (config.supply) microgrid_.emplace(context, config, station);
}

void SitePower::prepare() {
  if (clocks_.class_count() == 0) clocks_.add_class(0);  // nobody comes
  if (config_->power && config_->power->sharing == model::Sharing::in_order) {
    ordered_sharing_.emplace(clocks_, has_own_powers_);
  } else {
    equal_sharing_ = EqualSharing(clocks_, has_own_powers_);
  }
  is_plain_ = !ordered_sharing_ && !has_own_powers_ && !microgrid_;
}

void SitePower::start() {
  steps_ = 0;
  available_ = site_limit_;
  is_powered_ = true;
  meter_ = Meter(*config_);
  clocks_.clear();
  equal_sharing_.clear();
  if (ordered_sharing_) ordered_sharing_->clear();
  if (microgrid_) microgrid_->start();
  unserved_ = {};
}

void SitePower::observe(std::span<const Session> sessions, double now) {
  const bool is_warming_up = now <= context_->window.from;
  meter_.advance(now);
  if (is_warming_up) meter_.reset();
  if (!microgrid_) return;
  microgrid_->observe(now);
  for (const Session& session : sessions)
    if (session.port >= 0) unserved_.settle(session, now);
  if (is_warming_up) unserved_.forget_total();
}

void SitePower::add_to(Row row, const EnergyColumns& columns) const {
  row[columns.drawn] += meter_.drawn();
  row[columns.delivered] += meter_.drawn() * efficiency_;
  row[columns.bill] += meter_.bill();
  row[columns.peak] += meter_.peak();
  row[columns.not_served] += unserved_.total();
}

std::span<const int> SitePower::take_news() {
  has_news_ = false;
  std::swap(moved_, told_);
  moved_.clear();
  return told_;
}

void SitePower::interrupt_step(Session& session, double now) {
  session.stored = session.goal - clocks_.interrupt(session.port, now) / session.draw_ratio;
  end_step(session, now);
}

void SitePower::grid_changed() {
  if (microgrid_) return;  // it is asked at every balance
  const bool has_grid = station_ < 0 || context_->equipment.has_grid(station_);
  set_supply(has_grid ? site_limit_ : 0, has_grid);
}

void SitePower::begin_any_step(const Session& session, double energy, double now) {
  if (ordered_sharing_) {
    ordered_sharing_->add(clocks_, session, energy, now);
  } else {
    equal_sharing_.add(clocks_, session, energy, now);
  }
  if (microgrid_) unserved_.begin_step(session, now);
}

void SitePower::end_any_step(const Session& session, double now) {
  if (ordered_sharing_) {
    ordered_sharing_->remove(session);
  } else {
    equal_sharing_.remove(session);
  }
  if (microgrid_) unserved_.settle(session, now);
}

double SitePower::balance_any(double now) {
  const double from_grid = microgrid_ ? ask_microgrid(now).grid : drawn();
  clocks_.run<false>(
      ordered_sharing_ ? share_in_order(now) : equal_sharing_.share(clocks_, steps_, demand_, available_, now), now);
  meter_.advance(now);
  meter_.set(drawn(), from_grid);
  return microgrid_ ? std::min(clocks_.next_time(), microgrid_->next_change()) : clocks_.next_time();
}

const Flows& SitePower::ask_microgrid(double now) {
  const double wanted = std::min(demand_, site_limit_);
  const Flows& flows = microgrid_->supply(wanted, now);
  const bool is_short = flows.served < wanted * (1 - 1e-12);
  set_supply(is_short ? flows.served : site_limit_, microgrid_->is_powered());
  unserved_.set_lack(is_short ? (wanted - flows.served) / demand_ : 0, now);
  return flows;
}

void SitePower::set_supply(double available, bool is_powered) {
  const bool had_power = has_power();
  available_ = available > least_power ? available : 0;
  if (has_power() != had_power)
    for (int port = 0; port < clocks_.port_count(); ++port) moved_.push_back(port);
  if (has_power() != had_power || is_powered != is_powered_) has_news_ = true;
  is_powered_ = is_powered;
}

Share SitePower::share_in_order(double now) {
  const Share share = ordered_sharing_->share(clocks_, available_, moved_, now);
  if (!moved_.empty()) has_news_ = true;
  return share;
}

}  // namespace evram::engine
