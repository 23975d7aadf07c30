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

/// Those that the trips name. One that the feed lacks has no points.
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

/// A trip that turns short uses only part of its shape. shape_dist_traveled tells what share, so its unit does not
/// matter. A little that lies beyond the end stops is the way to a stand or round a loop, which the bus does drive.
double along_shape(const TripRecord& record, const Shape& shape, const Stops& stops) {
  if (!record.first.along || !record.last.along) return shape.km;
  const double share =
      (*record.last.along - *record.first.along) / (shape.points.back().along - shape.points.front().along);
  const bool is_part = share > 0 && share < 0.8;
  // No road is much shorter than the straight lines. If it seems so, the two tables are in different units.
  return is_part && share * shape.km > 0.9 * stop_to_stop(record.calls, stops) ? share * shape.km : shape.km;
}

}  // namespace

void measure_trips(const Archive& archive, const Stops& stops, TripRecords& trips, model::ImportRemarks& remarks) {
  const ById<Shape> shapes = read_shapes(archive, trips);
  int measured = 0;
  int shapeless = 0;
  const TripRecord* dangling = nullptr;  // the first whose shape the feed lacks
  for (TripRecord& record : trips.records) {
    if (!record.is_timetabled()) continue;
    const Shape& shape = shapes.at(record.shape);
    record.trip.km = shape.km > 0 ? along_shape(record, shape, stops) : stop_to_stop(record.calls, stops);
    ++measured;
    if (shape.km > 0) continue;
    ++shapeless;
    if (!dangling && !record.shape.empty()) dangling = &record;
  }
  if (dangling)
    remarks.warnings.push_back(fmt::format(
        "{}: shape_id {} has no line in shapes.txt, so the trip is measured from stop to stop; add the shape",
        archive.place("trips.txt").at(dangling->line, 1).text(), quote(printable(dangling->shape))));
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
