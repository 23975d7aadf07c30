// Reliability block diagrams: a block is up while a path of working parts joins its two ends.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/output/page/svg.hpp"
#include "sim/output/report/parts.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

constexpr double letter = 7, box_height = 26, gap = 8, wire = 12, note_height = 16;
constexpr int most_members = 16, most_boxes = 80;

/// Its wires enter at the left and leave at the right, both at `middle`.
struct Drawing {
  std::string shapes;
  double width = 0, height = 0, middle = 0;
};

double pixels_of(const std::string& text) { return letter * static_cast<double>(width_of(text)); }

std::string link(svg::Point from, svg::Point to) { return svg::line(from, to, svg::black); }

Drawing box(const std::string& name, const std::string& suffix = "") {
  const std::string label = svg::shorten(name, 28) + suffix;
  const double width = pixels_of(label) + 14;
  return {svg::frame({0, 0}, {width, box_height}) + svg::text({width / 2, 17}, label), width, box_height,
          box_height / 2};
}

Drawing in_series(const std::vector<Drawing>& members) {
  Drawing all{.middle = std::ranges::max(members, {}, &Drawing::middle).middle};
  for (const Drawing& member : members) {
    if (all.width > 0) all.shapes += link({all.width, all.middle}, {all.width + wire, all.middle}), all.width += wire;
    all.shapes += svg::moved({all.width, all.middle - member.middle}, member.shapes);
    all.width += member.width, all.height = std::max(all.height, all.middle - member.middle + member.height);
  }
  return all;
}

Drawing side_by_side(const std::vector<Drawing>& members, const std::string& note) {
  Drawing all{.width = std::max(std::ranges::max(members, {}, &Drawing::width).width, pixels_of(note)) + 2 * wire};
  if (!note.empty()) all.shapes = svg::text({all.width / 2, 11}, note), all.height = note_height;
  const double first = all.height + members.front().middle;
  double last = first;
  for (const Drawing& member : members) {
    const double left = (all.width - member.width) / 2;
    last = all.height + member.middle;
    all.shapes += link({0, last}, {left, last}) + svg::moved({left, all.height}, member.shapes) +
                  link({left + member.width, last}, {all.width, last});
    all.height += member.height + gap;
  }
  all.shapes += link({0, first}, {0, last}) + link({all.width, first}, {all.width, last});
  all.height -= gap, all.middle = (first + last) / 2;
  return all;
}

class Draughtsman {
 public:
  explicit Draughtsman(const model::Block& block) : block_(block) {}

  bool abridged() const { return abridged_; }

  Drawing draw(int node) {
    if (node < block_.leaf_count()) return ++boxes_, box(block_.causes[block_.leaves[node].cause]);
    const model::Gate& gate = block_.gate(node);
    const int count = static_cast<int>(gate.members.size());
    std::vector<Drawing> members;
    for (int i = 0; i < count; ++i) {
      if (const int copies = copies_from(gate, i); copies > 4) {
        members.push_back(
            box(block_.causes[block_.leaves[gate.members[i]].cause], fmt::format(" × {}", with_commas(copies))));
        ++boxes_, i += copies - 1;
      } else if (boxes_ < most_boxes && std::ssize(members) < most_members) {
        members.push_back(draw(gate.members[i]));
      } else {
        members.push_back(box(with_commas(count - i) + " more")), abridged_ = true;
        break;
      }
    }
    if (gate.need == count) return in_series(members);
    const bool plain = gate.need == 1 && std::ssize(members) == count;
    return side_by_side(members, gate.standby ? "standby"
                                 : plain      ? ""
                                              : fmt::format("{} of {}", gate.need, with_commas(count)));
  }

 private:
  /// Members in a row that are alike parts.
  int copies_from(const model::Gate& gate, int first) const {
    const auto cause = [&](int i) {
      return gate.members[i] < block_.leaf_count() ? block_.leaves[gate.members[i]].cause : -1;
    };
    int end = first;
    while (end < std::ssize(gate.members) && cause(end) >= 0 && cause(end) == cause(first)) ++end;
    return end - first;
  }

  const model::Block& block_;
  int boxes_ = 0;
  bool abridged_ = false;
};

Figure diagram(const std::string& title, const model::Block& block) {
  Draughtsman draughtsman(block);
  const Drawing end{svg::dot({3, 3}, 3, svg::black), 6, 6, 3},
      all = in_series({end, draughtsman.draw(block.root()), end});
  return {title,
          svg::picture(all.width + 4, all.height + 8, title, svg::moved({2, 4}, all.shapes)),
          {},
          draughtsman.abridged() ? "The block is too large to draw whole." : "",
          true};
}

}  // namespace

Section diagram_section(const study::Outcome& outcome) {
  Section section{"Block diagrams"};
  std::set<const model::Block*> drawn;
  for (const Subject subject : featured(outcome)) {
    if (subject.kind == model::Kind::workshop || subject.index == study::all_subjects) continue;
    const model::Block& block = block_of(*outcome.scenario, subject.kind, subject.index);
    const char* unit = subject.kind == model::Kind::fleet     ? ": one vehicle"
                       : subject.kind == model::Kind::station ? ": one charger"
                                                              : "";
    if (block.leaf_count() > 1 && drawn.insert(&block).second)
      section.figures.push_back(diagram(name_of(outcome, subject) + unit, block));
  }
  if (!section.figures.empty()) section.notes = {"A block is up while a path of working parts joins its two ends."};
  return section;
}

}  // namespace evram::output
