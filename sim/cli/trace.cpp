// `trace`: the events of one replication.
#include "sim/study/trace.hpp"

#include <iostream>
#include <sstream>

#include "sim/cli/arguments/shared.hpp"
#include "sim/cli/prepare.hpp"
#include "sim/input/error.hpp"
#include "sim/input/text/words.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/trace.hpp"

namespace evram::cli {
namespace {

struct TraceOptions : Options {
  std::int64_t replication = 0;
  std::vector<std::string> subjects;
  std::string from, to;
};

std::set<std::pair<model::Kind, int>> find_subjects(const std::vector<std::string>& paths,
                                                    const model::Scenario& scenario) {
  std::vector<std::string> known;
  std::set<std::pair<model::Kind, int>> found;
  for (const model::Kind kind : {model::Kind::fleet, model::Kind::station, model::Kind::grid}) {
    for (int subject = 0; subject < subject_count(scenario, kind); ++subject) {
      known.push_back(output::subject_path(scenario, kind, subject));
      if (paths.empty() || std::ranges::count(paths, known.back()) > 0) found.emplace(kind, subject);
    }
  }
  for (const std::string& path : paths)
    if (std::ranges::count(known, path) == 0)
      input::Place::in("--subject").fail("no subject " + input::quote(path) + "; " + input::suggest(path, known));
  return found;
}

int trace(const TraceOptions& options) {
  const input::ExperimentReading reading = read_experiment(options);
  const model::Scenario& scenario = reading.experiment.points.front().scenario;
  const auto subjects = find_subjects(options.subjects, scenario);
  const double from = options.from.empty() ? 0 : parse_seconds("--from", options.from) / 3600;
  const double to = options.to.empty() ? scenario.run.horizon : parse_seconds("--to", options.to) / 3600;
  const std::filesystem::path file =
      options.output.empty() ? "" : choose_destination(options, false, std::nullopt, reading.files).result;
  if (study::takes_fast_path(scenario))
    std::cerr << "note: `evram run` takes a fast path here, with other random numbers; for the very history of this "
                 "trace, run with --set run.fast_paths=false\n";
  const auto events = study::trace(scenario, options.replication, [&](const engine::Event& event) {
    return event.time >= from && event.time <= to && subjects.contains({event.kind, event.subject});
  });
  std::ostringstream text;
  output::write_trace(options.output.empty() ? std::cout : text, scenario, events);
  if (!file.empty()) output::save_text(file, text.str());
  return done;
}

}  // namespace

void add_trace_command(CLI::App& app, Action& action) {
  const auto options = std::make_shared<TraceOptions>();
  CLI::App* command = add_command(app, "trace", "Write the events of one replication as CSV",
                                  R"(depot.yaml --replication 7 --subject fleets/buses --to "2 days")");
  add_scenario(command, *options);
  command->add_option("--replication", options->replication, "Counted from 0, as in the result file; 0 by default")
      ->check(CLI::NonNegativeNumber.description(""))
      ->type_name("K");
  command->add_option("--seed", options->seed, "Replaces run.seed")->type_name("S");
  add_repeatable(command, "--subject", options->subjects, "Only this fleet, station or grid; may be repeated")
      ->type_name("PATH");
  command->add_option("--from", options->from, "Only events from this time on")->type_name("TIME");
  command->add_option("--to", options->to, "Only events up to this time")->type_name("TIME");
  command->add_option("-o,--output", options->output, "In place of standard output")->type_name("FILE.csv");
  command->callback([options, &action] { action = [options] { return trace(*options); }; });
}

}  // namespace evram::cli
