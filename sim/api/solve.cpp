#include "sim/api/solve.hpp"

#include <atomic>
#include <utility>

#include "sim/api/result.hpp"
#include "sim/study/solutions.hpp"

namespace evram::api {
namespace {

void solve_points(const std::vector<std::function<void()>>& tasks, const study::Threads& threads, Context& context) {
  const int count = static_cast<int>(tasks.size());
  std::atomic<int> solved = 0;
  context.begin_step();
  threads.in_order(count, [&](int i) {
    context.throw_if_stopped();
    tasks[i]();
    ++solved;
    context.report_progress(static_cast<double>(solved) / count);
  });
}

}  // namespace

std::optional<Result> solve(input::ExperimentReading reading, Context& context, const study::Ranks& ranks) {
  context.refuse_precision_targets();
  ResultData data{std::make_shared<const input::ExperimentReading>(std::move(reading))};
  const model::Experiment& experiment = data.experiment();
  const study::Threads threads(ranks.threads(context.options().threads));
  // A long solution can be stopped whenever the solver hands work to the threads.
  const auto parallel = [&](int count, const std::function<void(int)>& task) {
    context.throw_if_stopped();
    threads.for_each(count, task);
  };
  study::Solutions solutions(experiment, {.budget = exact::large_budget(),
                                          .long_run = true,
                                          .analysis = !experiment.is_sweep(),
                                          .cut_set_order = context.options().cut_sets,
                                          .parallel = parallel});
  solve_points(solutions.tasks(ranks.share()), threads, context);
  solutions.gather(ranks);
  if (!ranks.leads()) return std::nullopt;

  for (int point = 0; point < std::ssize(experiment.points); ++point)
    data.outcomes.push_back(study::conclude(experiment.points[point].scenario, solutions.take(point).value()));
  return Result(std::make_shared<const ResultData>(std::move(data)));
}

}  // namespace evram::api
