#include "sim/input/gtfs/routes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

/// Whether a route_type is that of a bus, a trolleybus, or one of the extended types of bus.
bool is_bus(std::int64_t type) { return type == 3 || type == 11 || (type >= 700 && type <= 799); }

/// Compares IDs and names with those that the user asked for. It keeps all that it sees, to suggest one after a typo.
class Filter {
 public:
  explicit Filter(const std::vector<Wanted>& wanted) : wanted_(wanted) {}

  bool takes(std::string_view id, std::string_view name) {
    if (wanted_.empty()) return true;
    const std::set<std::string> own{printable(id), printable(name)};
    offered_.insert(own.begin(), own.end());
    return std::ranges::any_of(wanted_, [&](const Wanted& each) { return own.contains(each.text); });
  }

  void check_all_found(std::string_view kind, const Place& table) {
    offered_.erase("");
    for (const Wanted& each : wanted_)
      if (!offered_.contains(each.text))
        each.place.fail(fmt::format("no {} {} in {}; {}", kind, quote(each.text), table.text(),
                                    suggest(each.text, {offered_.begin(), offered_.end()})));
  }

 private:
  const std::vector<Wanted>& wanted_;
  std::set<std::string> offered_;
};

/// For every agency, whether it is taken. The table is read only to choose among them.
ById<bool> choose_agencies(const Archive& archive, const std::vector<Wanted>& wanted) {
  ById<bool> agencies;
  if (wanted.empty()) return agencies;
  Rows rows = archive.open("agency.txt");
  const int id = rows.column("agency_id");
  const int name = rows.required("agency_name");
  Filter filter(wanted);
  while (rows.next()) {
    bool& is_taken = agencies[std::string(rows.text(id))];
    if (filter.takes(rows.text(id), rows.text(name))) is_taken = true;
  }
  filter.check_all_found("agency", archive.place("agency.txt"));
  return agencies;
}

}  // namespace

ById<bool> choose_routes(const Archive& archive, const Selection& selection, model::ImportRemarks& remarks) {
  const ById<bool> agencies = choose_agencies(archive, selection.agencies);
  Rows rows = archive.open("routes.txt");
  const bool by_agency = agencies.size() > 1;  // the routes of a sole agency need not name it
  const int agency = by_agency ? rows.required("agency_id") : Rows::absent;
  const int id = rows.required("route_id");
  const int type = rows.required("route_type");
  const int name = rows.column("route_short_name");
  Filter filter(selection.routes);
  ById<bool> routes;
  std::set<std::string> other_modes;
  while (rows.next()) {
    const bool bus = is_bus(rows.whole(type, 0, 9999));
    if (!bus) other_modes.emplace(rows.id(id));
    const bool eligible = bus && (!by_agency || follow(rows, agency, agencies, "agency.txt"));
    define(rows, id, eligible && filter.takes(rows.id(id), rows.text(name)), routes);
  }
  const Place table = archive.place("routes.txt");
  filter.check_all_found(by_agency ? "bus route of that agency" : "bus route", table);
  const auto taken = std::ranges::count(routes, true, &ById<bool>::value_type::second);
  if (taken == 0)
    table.fail(fmt::format("no route is for buses, whose route_type is 3, 11 or 700 to 799; choose another {}",
                           by_agency ? "agency" : "feed"));
  remarks.notes.push_back(fmt::format("Routes: {} taken, {} of other modes than bus left out, {} not chosen.", taken,
                                      other_modes.size(), routes.size() - other_modes.size() - taken));
  return routes;
}

}  // namespace evram::input::gtfs
