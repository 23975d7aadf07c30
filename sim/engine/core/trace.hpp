// An optional record of every event of a replication.
#pragma once

#include <functional>
#include <limits>
#include <string_view>

#include "sim/model/measure.hpp"

namespace evram::engine {

/// Its texts last as long as the scenario.
struct Event {
  double time;
  model::Kind kind;
  int subject;
  std::int64_t unit;  // a vehicle, charger or visitor; -1 for the subject as a whole
  std::string_view what, detail;
  double value;                // NaN if there is none
  std::string_view duty = {};  // its name, if the event is of a duty that has one
};

using Listener = std::function<void(const Event&)>;

/// Does nothing without a listener.
class Trace {
 public:
  explicit Trace(const Listener& listener) : listener_(&listener) {}
  Trace() = default;

  explicit operator bool() const { return listener_ != nullptr; }

  void operator()(double time, model::Kind kind, int subject, std::int64_t unit, std::string_view what,
                  std::string_view detail = {}, double value = std::numeric_limits<double>::quiet_NaN(),
                  std::string_view duty = {}) const {
    if (listener_) (*listener_)({time, kind, subject, unit, what, detail, value, duty});
  }

 private:
  const Listener* listener_ = nullptr;
};

}  // namespace evram::engine
