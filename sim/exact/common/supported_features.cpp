#include "sim/exact/common/supported_features.hpp"

#include <fmt/core.h>

#include <array>

#include "sim/exact/common/attempt.hpp"

namespace evram::exact {
namespace {

using model::Feature;

struct Wording {
  model::Features features;
  const char* note;
};

// This only chooses the words of a refusal. The first entry that has an unsupported feature is used.
constexpr std::array wordings{
    Wording{{Feature::maintenance}, "parts have planned maintenance"},
    Wording{{Feature::timetable}, "vehicles follow a timetable"},
    Wording{supported::microgrids + model::Features{Feature::supply}, "the station has power of its own"},
    Wording{{Feature::visitors}, "the public shares the chargers, or wears them"},
    Wording{{Feature::visitor_log}, "visitors come as in a log"},
    Wording{{Feature::varying_arrivals}, "arrivals change through the week"},
    Wording{{Feature::varying_energy_price}, "the price of energy changes through the week"},
    Wording{supported::repair_delays, "the workshop has shifts, delays or spares"},
};

}  // namespace

std::optional<std::string> refusal(model::Features used, model::Features supported_features) {
  const model::Features unsupported = used - supported_features;
  const std::optional<Feature> first = unsupported.first();
  if (!first) return std::nullopt;
  for (const Wording& wording : wordings) {
    const bool applies = unsupported - wording.features != unsupported;
    if (applies) return wording.note;
  }
  return fmt::format("no method for it supports {}", describe(*first));
}

void require_support(model::Features used, model::Features supported_features) {
  if (const auto note = refusal(used, supported_features)) throw Unsolved(*note);
}

}  // namespace evram::exact
