// `trace`: the events of one replication.
#include "sim/study/trace.hpp"

#include <iostream>
#include <sstream>

#include "sim/api/reading.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/error.hpp"
#include "sim/input/text/option.hpp"
#include "sim/input/text/words.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/trace.hpp"

namespace evram::cli {
namespace {

/// The subjects with these paths, or all of them if there are no paths.
std::set<std::pair<model::Kind, int>> find_subjects(const std::vector<std::string>& paths,
                                                    const model::Scenario& scenario) {
  std::vector<std::string> known;
  std::set<std::pair<model::Kind, int>> found;
  for (const model::Kind kind : {model::Kind::fleet, model::Kind::station, model::Kind::grid}) {
    for (int subject = 0; subject < subject_count(scenario, kind); ++subject) {
      known.push_back(subject_path(scenario, kind, subject));
      if (paths.empty() || std::ranges::count(paths, known.back()) > 0) found.emplace(kind, subject);
    }
  }
  for (const std::string& path : paths)
    if (std::ranges::count(known, path) == 0)
      input::Place::in("--subject").fail("no subject " + input::quote(path) + "; " + input::suggest(path, known));
  return found;
}

}  // namespace

int trace(const Arguments& arguments) {
  api::Context context(options_of(arguments));
  const input::ExperimentReading reading = api::read_experiment(scenario_of(arguments, arguments.file), {}, context);
  const model::Scenario& scenario = reading.experiment.points.front().scenario;
  const auto subjects = find_subjects(arguments.subjects, scenario);
  const double from = arguments.from.empty() ? 0 : input::OptionValue("--from", arguments.from).field().time();
  const double to =
      arguments.to.empty() ? scenario.run.horizon : input::OptionValue("--to", arguments.to).field().time();
  const bool saves = !arguments.output.empty() && arguments.output != "/dev/null";
  if (saves) api::check_writable(arguments.output, reading.files);
  if (study::takes_fast_path(scenario))
    std::cerr << "note: `evram run` takes a fast path here, with other random numbers; for the very history of this "
                 "trace, run with --set run.fast_paths=false\n";
  const auto events = study::trace(scenario, arguments.replication, [&](const engine::Event& event) {
    return event.time >= from && event.time <= to && subjects.contains({event.kind, event.subject});
  });
  std::ostringstream text;
  output::write_trace(arguments.output.empty() ? std::cout : text, scenario, events);
  if (saves) output::save_text(arguments.output, text.str());
  std::cerr << output::missed_duties_note(scenario, events);
  return done;
}

}  // namespace evram::cli
