// How long each trip is: along its shape, or else from stop to stop.
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "sim/input/gtfs/trips.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input::gtfs {
namespace {

struct ShapePoint {
  Position position;
  std::uint32_t sequence;
  float along;  // in the feed's own unit; NaN if it is not given
};

struct Shape {
  std::vector<ShapePoint> points;
  double km = 0;
};

void read_points(Rows rows, ById<Shape>& shapes) {
  const int id = rows.required("shape_id");
  const int latitude = rows.required("shape_pt_lat");
  const int longitude = rows.required("shape_pt_lon");
  const int sequence = rows.required("shape_pt_sequence");
  const int along = rows.column("shape_dist_traveled");
  while (rows.next()) {
    const auto shape = shapes.find(rows.id(id));
    if (shape == shapes.end()) continue;
    ShapePoint& point = shape->second.points.emplace_back();
    point.position = {rows.number(latitude, -90, 90), rows.number(longitude, -180, 180)};
    point.sequence = rows.whole(sequence, 0, std::numeric_limits<std::uint32_t>::max());
    point.along = rows.has(along) ? rows.number(along, -limits::largest_amount, limits::largest_amount) : NAN;
  }
}

/// Reads the shapes that the trips name. A shape that the feed lacks has no points.
ById<Shape> read_shapes(const Archive& archive, const TripRecords& trips) {
  ById<Shape> shapes;
  for (const TripRecord& record : trips.records) shapes.try_emplace(record.shape);
  if (archive.has("shapes.txt")) read_points(archive.open("shapes.txt"), shapes);
  for (auto& [id, shape] : shapes) {
    std::ranges::stable_sort(shape.points, {}, &ShapePoint::sequence);
    for (std::size_t i = 1; i < shape.points.size(); ++i)
      shape.km += km_between(shape.points[i - 1].position, shape.points[i].position);
  }
  return shapes;
}

double stop_to_stop(const std::vector<Call>& calls, const Stops& stops) {
  double km = 0;
  for (std::size_t i = 1; i < calls.size(); ++i)
    km += km_between(stops.position(calls[i - 1].stop), stops.position(calls[i].stop));
  return km;
}

/// The share of its shape that a trip covers, by shape_dist_traveled, whose unit cancels. Without that column it is 1.
double share_of_shape(const TripRecord& record, const Shape& shape) {
  const double whole = shape.points.back().along - shape.points.front().along;
  if (!record.first.along || !record.last.along || !(whole > 0)) return 1;
  return (*record.last.along - *record.first.along) / whole;
}

enum class Fit { good, doubtful, no_shape };

/// Sets the trip's length, and says how well its shape fits its stops.
Fit measure(TripRecord& record, const Shape& shape, const Stops& stops) {
  const double straight = stop_to_stop(record.calls, stops);
  record.trip.km = shape.km > 0 ? shape.km : straight;
  if (shape.km == 0) return Fit::no_shape;
  // No road is much shorter than the straight lines. If it seems so, points are missing, or the tables' units differ.
  const double share = share_of_shape(record, shape);
  if (share <= 0 || share > 1.1 || share * shape.km < 0.9 * straight) return Fit::doubtful;
  // A short piece of shape beyond the end stops is the way to a stand or round a loop, so it still counts.
  const bool turns_short = share < 0.8;
  if (turns_short) record.trip.km *= share;
  return Fit::good;
}

/// The trips that have one kind of fault.
struct Faulty {
  int count = 0;
  const TripRecord* first = nullptr;

  void add(const TripRecord& record) {
    if (count == 0) first = &record;
    ++count;
  }

  void warn(const Place& trips, std::string_view message, model::ImportRemarks& remarks) const {
    if (count == 0) return;
    remarks.warnings.push_back(fmt::format("{}: shape_id {} {} (trips like this: {})", trips.at(first->line, 1).text(),
                                           quote(printable(first->shape)), message, count));
  }
};

}  // namespace

void measure_trips(const Archive& archive, const Stops& stops, TripRecords& trips, model::ImportRemarks& remarks) {
  const ById<Shape> shapes = read_shapes(archive, trips);
  int measured = 0;
  int shapeless = 0;
  Faulty dangling;
  Faulty doubtful;
  for (TripRecord& record : trips.records) {
    if (!record.is_timetabled()) continue;
    const Fit fit = measure(record, shapes.at(record.shape), stops);
    ++measured;
    if (fit == Fit::no_shape) ++shapeless;
    if (fit == Fit::no_shape && !record.shape.empty()) dangling.add(record);
    if (fit == Fit::doubtful) doubtful.add(record);
  }
  const Place table = archive.place("trips.txt");
  dangling.warn(table, "has no line in shapes.txt, so the trip is measured from stop to stop; add the shape", remarks);
  doubtful.warn(table,
                "does not fit this trip's stops, and its whole length is taken; check its points, and that "
                "shape_dist_traveled has one unit in both tables",
                remarks);
  if (shapeless == 0) {
    remarks.notes.emplace_back("Trips are measured along their shapes.");
  } else {
    remarks.warnings.push_back(fmt::format(
        "{}: {} of {} trips have no shape, and are measured in straight lines from stop to stop; roads are longer, so "
        "raise `consumption` to allow for it",
        archive.place().text(), shapeless, measured));
  }
}

}  // namespace evram::input::gtfs
