#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "sim/input/logs/charging_log.hpp"
#include "sim/input/logs/cycler_log.hpp"
#include "sim/input/logs/life_log.hpp"
#include "sim/input/logs/outage_log.hpp"
#include "tests/fuzz/target.hpp"

using namespace evram::input;

namespace {

bool is_ordinary(double value) { return std::isfinite(value) && value >= 0; }

void try_reader(char which, const std::string& file) {
  Notes notes;
  switch (which % 6) {
    case 0:
      for (const auto& life : read_life_log(file, {}).lifetimes) require(is_ordinary(life.time) && life.time > 0);
      break;
    case 1:
      for (const Outage& each : read_outage_log(file, {}).outages)
        require(is_ordinary(each.start) && each.end >= each.start);
      break;
    case 2: {
      const ChargingLog log = read_charging_log(file, {});
      require(std::ranges::all_of(log.arrivals, is_ordinary) && std::ranges::all_of(log.stays, is_ordinary));
      break;
    }
    case 3: require(std::ranges::is_sorted(read_cycler_log(file, {}, 2, {}).log.seconds)); break;
    case 4: require(read_ocv_table(file, "", notes).soc.size() >= 2); break;
    default: read_outage_log(file, {.where = {"site!=a"}}, OutageRows::customers);
  }
}

}  // namespace

/// The first byte picks a reader, and the rest is its file.
void try_text(const std::string& text) {
  static const int file = memfd_create("table", 0);
  if (text.empty()) return;
  require(ftruncate(file, 0) == 0 && pwrite(file, text.data() + 1, text.size() - 1, 0) >= 0);
  try {
    try_reader(text[0], "/dev/fd/" + std::to_string(file));
  } catch (const InputError&) {
  }
}
