// The section on a station's own power: its energy by month and source, and the outages that it rides through.
#include <algorithm>
#include <optional>

#include "sim/output/page/charts.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/selection.hpp"

namespace evram::output {
namespace {

svg::Colour source_colour(const std::string& source) {
  if (source == "solar") return svg::orange;
  if (source == "wind") return svg::sky;
  if (source == "grid") return svg::blue;
  return svg::black;
}

/// There is no figure unless some source gave energy.
std::optional<Figure> energy_by_month(const study::Outcome& outcome, Subject subject) {
  std::vector<Series> sources;
  Scale months{"month"};
  std::string unit;
  // The results come source by source, and within a source month by month.
  for (const study::Result& result : outcome.of(subject.kind, subject.index)) {
    if (!result.stem().ends_with("_by_month") || result.name.starts_with("steady_")) continue;
    const std::string source = result.name.substr(0, result.name.find('_'));
    if (sources.empty() || sources.back().name != source)
      sources.push_back({source, Series::Style::band, source_colour(source)});
    if (sources.size() == 1) {
      months.categories.push_back(result.label());
      unit = result.unit;
    }
    std::vector<Datum>& data = sources.back().data;
    data.push_back({static_cast<double>(data.size()), best_value(&result)});
  }
  std::erase_if(sources, [&](const Series& source) {
    const bool gave_energy = std::ranges::any_of(source.data, [](const Datum& datum) { return datum.y > 0; });
    return !gave_energy || source.data.size() != months.categories.size();
  });
  if (sources.empty()) return std::nullopt;
  return stacked_columns(name_of(outcome, subject) + ": energy by month", months, scale_of("energy", unit), sources);
}

}  // namespace

Section energy_section(const study::Outcome& outcome) {
  Section section{"Energy"};
  for (const Subject subject : featured_subjects(outcome))
    if (std::optional<Figure> figure = energy_by_month(outcome, subject)) section.figures.push_back(std::move(*figure));
  for (Figure& figure : curves_of(outcome, "ride_through")) section.figures.push_back(std::move(figure));
  return section;
}

}  // namespace evram::output
