#include "sim/cli/commands.hpp"

#include <csignal>
#include <iostream>

#include "sim/cli/prepare.hpp"
#include "sim/input/error.hpp"
#include "sim/output/files/disk.hpp"
#include "sim/output/text/description.hpp"

namespace evram::cli {

int check(const Options& options) {
  const input::ExperimentReading reading = read_experiment(options);
  std::cout << output::describe(reading.experiment.points.front().scenario) << options.file << " is valid.\n";
  return done;
}

int guarded(const std::function<int()>& command) {
  // With these ignored the write fails instead, so a closed pipe or a size limit cannot cost the result file.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = command();
    return std::cout.flush() || status != done ? status : unfinished;
  } catch (const input::InputError& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  } catch (const output::BadFile& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  } catch (const std::bad_alloc&) {
    std::cerr << "evram: out of memory; try fewer threads, vehicles or curve times\n";
  } catch (const std::exception& error) {
    std::cerr << "evram: " << error.what() << '\n';
  }
  return unfinished;
}

}  // namespace evram::cli
