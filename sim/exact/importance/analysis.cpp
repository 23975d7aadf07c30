#include "sim/exact/importance/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <map>

#include "sim/exact/common/attempt.hpp"
#include "sim/exact/common/blocks.hpp"
#include "sim/exact/importance/importance.hpp"
#include "sim/exact/importance/state_listing.hpp"

namespace evram::exact {
namespace {

using model::Kind;

constexpr int max_cut_sets = 10'000;

std::string_view unit_word(Kind kind) {
  assert(kind != Kind::workshop);
  if (kind == Kind::fleet) return "vehicle";
  return kind == Kind::station ? "charger" : "grid";
}

// Fills in one section of an analysis. If that is refused it leaves a note, so that the other sections can go ahead.
template <class Fill>
void section(Analysis& analysis, std::string_view what, const Fill& fill) {
  try {
    fill();
  } catch (const Unsolved& unsolved) {
    analysis.notes.push_back(fmt::format("no {}: {}", what, unsolved.what()));
  }
}

Analysis analyse_block(const NamedSubmodel& named, Context& context) {
  Analysis result{};
  const LongRunDistribution distribution(named.submodel, named.group, context);
  const int root = distribution.block().root();
  const analytics::DecisionDiagram diagram(structure_of(distribution.block()), std::span(&root, 1), context.work);
  section(result, "importance of parts", [&] { result.importance = importance(distribution, diagram, context.work); });
  section(result, "equivalent rates",
          [&] { result.equivalents = equivalents(distribution, unit_word(named.submodel.groups[named.group].kind)); });
  section(result, "cut sets", [&] {
    const auto found = diagram.cut_sets(0, context.options.cut_set_order, max_cut_sets, context.work);
    result.cut_sets = weigh_cut_sets(distribution, found.sets, context.work);
    if (!found.complete)
      result.notes.push_back(fmt::format("only the {} smallest cut sets are listed", fmt::group_digits(max_cut_sets)));
  });
  return result;
}

// A group is called by its kind, unless the submodel has two of that kind.
std::vector<std::string> group_names(const model::Scenario& scenario, const NamedSubmodel& named) {
  std::vector<std::string> names;
  for (const auto [kind, index] : named.subjects) {
    const bool alone = std::ranges::count(named.subjects, kind, &Subject::kind) == 1;
    names.emplace_back(alone ? unit_word(kind) : subject_name(scenario, kind, index));
  }
  return names;
}

class Analyser {
 public:
  Analyser(const model::Scenario& scenario, const SubmodelBuilder& builder, Context& context)
      : scenario_(scenario), builder_(builder), context_(context) {}

  Analysis of(Subject subject) {
    Analysis result{};
    section(result, "analysis", [&] {
      builder_.require_known_features(subject);
      result = all_sections(subject);
    });
    result.kind = subject.kind;
    result.subject = subject.index;
    return result;
  }

 private:
  Analysis all_sections(Subject subject) {
    Analysis result{};
    if (can_fail(*block_of(scenario_, subject)))
      section(result, "analysis of parts", [&] { result = parts(builder_.build(subject, View::block)); });
    section(result, "state probabilities", [&] { result.states = states(subject); });
    return result;
  }

  const Analysis& parts(const NamedSubmodel& named) {
    return memoise(parts_, {named.submodel, named.group}, [&] { return analyse_block(named, context_); });
  }

  std::vector<StateProbability> states(Subject subject) {
    NamedSubmodel named;
    try {
      named = builder_.build(subject, subject.kind == Kind::fleet ? View::service : View::block);
    } catch (const Unsolved&) {
      return {};  // the notes of the measures already say why
    }
    const std::vector<std::string> names = group_names(scenario_, named);
    const auto& rows =
        memoise(states_, {named.submodel, names}, [&] { return list_states(named.submodel, names, context_); });
    return rows.size() > 1 ? rows : std::vector<StateProbability>{};
  }

  const model::Scenario& scenario_;
  const SubmodelBuilder& builder_;
  Context& context_;
  std::map<std::pair<Submodel, int>, Attempt<Analysis>> parts_;
  std::map<std::pair<Submodel, std::vector<std::string>>, Attempt<std::vector<StateProbability>>> states_;
};

}  // namespace

std::vector<Analysis> analyse(const model::Scenario& scenario, const SubmodelBuilder& builder, Context& context) {
  Analyser analyser(scenario, builder, context);
  std::vector<Analysis> analyses;
  for (const Kind kind : {Kind::fleet, Kind::station, Kind::grid}) {
    for (int index = 0; index < subject_count(scenario, kind); ++index) {
      Analysis analysis = analyser.of({kind, index});
      if (!analysis.equivalents.empty() || !analysis.states.empty() || !analysis.notes.empty())
        analyses.push_back(std::move(analysis));
    }
  }
  return analyses;
}

}  // namespace evram::exact
