// `compare`, `size`, `rank` and `uncertainty`.
#include "sim/cli/commands/commands.hpp"
#include "sim/cli/decision_command.hpp"
#include "sim/cli/prepare.hpp"

namespace evram::cli {

int compare(const Arguments& arguments) {
  const bool one_file = arguments.other_file.empty();
  if (one_file && arguments.settings.empty())
    input::Place::in(arguments.file)
        .fail("there is nothing to compare it with; name a second file, or change it with --set");
  // With one file each --set changes B alone, and with two it changes both.
  const Scenario a = one_file ? Scenario::from_file(arguments.file) : scenario_of(arguments, arguments.file);
  const Scenario b = scenario_of(arguments, one_file ? arguments.file : arguments.other_file);
  DecisionCommand command(arguments, "compare");
  command.deliver(api::compare(a, b, {arguments.measures, arguments.all}, command.context(), command.start()));
  return done;
}

int size(const Arguments& arguments) {
  SizeRequest request = arguments.size;
  request.vary = arguments.variations;
  DecisionCommand command(arguments, "size");
  const Sizing sizing = api::size(scenario_of(arguments, arguments.file), request, command.context(), command.start());
  command.deliver(sizing);
  return sizing.best ? done : unfinished;
}

int rank(const Arguments& arguments) {
  RankRequest request = arguments.rank;
  request.measures = arguments.measures;
  DecisionCommand command(arguments, "rank");
  command.deliver(api::rank(scenario_of(arguments, arguments.file), request, command.context(), command.start()));
  return done;
}

int uncertainty(const Arguments& arguments) {
  UncertaintyRequest request = arguments.uncertainty;
  request.measures = arguments.measures;
  DecisionCommand command(arguments, "uncertainty");
  command.deliver(
      api::uncertainty(scenario_of(arguments, arguments.file), request, command.context(), command.start()));
  return done;
}

}  // namespace evram::cli
