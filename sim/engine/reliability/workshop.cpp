#include "sim/engine/reliability/workshop.hpp"

#include <cassert>
#include <functional>

namespace evram::engine {

Workshop::Workshop(const model::Workshop& workshop, const WorkshopColumns& columns, Window window)
    : config_(&workshop), columns_(columns), window_(window) {
  if (workshop.shifts) shifts_.emplace(*workshop.shifts);
  if (workshop.notice) notice_.emplace(*workshop.notice);
  if (workshop.travel) travel_.emplace(*workshop.travel);
  for (const model::Spares& spares : workshop.spares) shelves_.push_back({Sampler(spares.lead_time)});
}

void Workshop::start(ReplicationId replication, Row row) {
  row_ = row;
  busy_crews_ = 0;
  waiting_.clear();
  work_.start(row[columns_.work_hours], 0, work_time(window_.from));
  backlog_.start(row[columns_.backlog_hours], 0, window_.from);
  if (config_->is_plain()) return;
  generator_ = Generator(replication, stream_name("workshops", config_->name, "delays"));
  for (std::size_t i = 0; i < shelves_.size(); ++i) {
    shelves_[i].untouched = config_->spares[i].stock;
    shelves_[i].orders.clear();
  }
}

void Workshop::finish() {
  work_.advance(work_time(window_.to));
  backlog_.advance(window_.to);
}

int Workshop::spares_for(const std::string& part) const {
  const auto found = std::ranges::find(config_->spares, part, &model::Spares::part);
  return found == config_->spares.end() ? -1 : static_cast<int>(found - config_->spares.begin());
}

double Workshop::take_spare(int shelf, double now) {
  auto& [lead_time, untouched, orders] = shelves_[shelf];
  orders.push_back(now + lead_time(generator_));
  std::ranges::push_heap(orders, std::greater());
  double at_hand = now;
  if (untouched > 0 && orders.front() > now) {
    --untouched;
  } else {
    std::ranges::pop_heap(orders, std::greater());
    at_hand = std::max(now, orders.back());
    orders.pop_back();
  }
  if (window_.contains(now)) {
    ++row_[columns_.spares->wanted];
    if (at_hand > now) ++row_[columns_.spares->stockouts];
    row_[columns_.spares->waiting_hours] += at_hand - now;
  }
  return at_hand;
}

bool Workshop::admit(int part, double now) {
  if (window_.contains(now)) ++row_[columns_.arrivals];
  if (busy_crews_ < config_->crews) {
    assert(waiting_.empty());
    ++busy_crews_;
    work_.set(busy_crews_, work_time(window_.clip(now)));
    return true;
  }
  waiting_.push_back(part);
  backlog_.add(1, window_.clip(now));
  return false;
}

double Workshop::done_at(double work, double now) {
  if (travel_) work += (*travel_)(generator_);
  return shifts_ ? std::max(now, shifts_->reaches(shifts_->until(now) + work)) : now + work;
}

std::optional<int> Workshop::release(double now) {
  assert(busy_crews_ > 0);
  if (waiting_.empty()) {
    --busy_crews_;
    work_.set(busy_crews_, work_time(window_.clip(now)));
    return std::nullopt;
  }
  const int part = waiting_.front();
  waiting_.pop_front();
  backlog_.add(-1, window_.clip(now));
  return part;
}

}  // namespace evram::engine
