// The layouts of weather files: where each keeps its place, its clock and its columns.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

#include "sim/input/text/table.hpp"

namespace evram::input {

/// A row's own time stamp. The hour may be 24.
struct Stamp {
  int month;  // from 1
  int day;    // from 1
  double hour;
};

struct WeatherLayout {
  Table table;
  double latitude;
  double longitude;
  double file_zone;                  // of the stamps, in hours ahead of UTC
  std::optional<double> local_zone;  // if the file gives one
  double wind_height;                // m

  /// Hours from a row's stamp to the moment that it stands for. Nothing if it is the mean of the step that ends there.
  std::optional<double> offset;

  std::array<int, 5> columns;  // global, direct, diffuse, temperature and wind; -1 if there is none
  std::function<Stamp(const std::vector<Cell>&)> stamp;
};

/// TMY3, EPW, PVGIS or NSRDB, told apart by their first lines.
WeatherLayout read_weather_layout(const std::string& text, const Place& file);

/// Fails at the cell unless it is a number.
double number_in(const Cell& cell);

}  // namespace evram::input
