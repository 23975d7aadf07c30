// Reliability block diagrams: a block is up while a path of working parts joins its two ends.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/output/page/svg.hpp"
#include "sim/output/report/sections.hpp"
#include "sim/output/report/subjects.hpp"
#include "sim/output/text/phrases.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

// These are in pixels.
constexpr double letter_width = 7;
constexpr double box_height = 26;
constexpr double branch_gap = 8;  // between members in parallel
constexpr double wire_length = 12;
constexpr double note_height = 16;

/// A piece of a diagram. Its wires enter at the left and leave at the right, both at the height `wire_y`.
struct Drawing {
  std::string shapes;
  double width = 0;
  double height = 0;
  double wire_y = 0;
};

double text_pixels(const std::string& text) { return letter_width * static_cast<double>(width_of(text)); }

std::string wire(svg::Point from, svg::Point to) { return svg::line(from, to, svg::black); }

/// A long name is shortened, but never its suffix.
Drawing labelled_box(const std::string& name, const std::string& suffix = "") {
  const std::string label = svg::shorten(name, 28) + suffix;
  const double width = text_pixels(label) + 14;
  const std::string shapes = svg::outlined_box({0, 0}, {width, box_height}) + svg::text({width / 2, 17}, label);
  return {shapes, width, box_height, box_height / 2};
}

Drawing in_series(const std::vector<Drawing>& members) {
  Drawing whole{.wire_y = std::ranges::max(members, {}, &Drawing::wire_y).wire_y};
  for (const Drawing& member : members) {
    if (whole.width > 0) {
      whole.shapes += wire({whole.width, whole.wire_y}, {whole.width + wire_length, whole.wire_y});
      whole.width += wire_length;
    }
    const double top = whole.wire_y - member.wire_y;
    whole.shapes += svg::moved({whole.width, top}, member.shapes);
    whole.width += member.width;
    whole.height = std::max(whole.height, top + member.height);
  }
  return whole;
}

/// Stacks the members between two vertical wires, under the note if there is one.
Drawing in_parallel(const std::vector<Drawing>& members, const std::string& note) {
  const double widest_member = std::ranges::max(members, {}, &Drawing::width).width;
  Drawing whole{.width = std::max(widest_member, text_pixels(note)) + 2 * wire_length};
  if (!note.empty()) {
    whole.shapes = svg::text({whole.width / 2, 11}, note);
    whole.height = note_height;
  }
  const double first_y = whole.height + members.front().wire_y;
  double y = first_y;
  for (const Drawing& member : members) {
    const double left = (whole.width - member.width) / 2;
    y = whole.height + member.wire_y;
    whole.shapes += wire({0, y}, {left, y});
    whole.shapes += svg::moved({left, whole.height}, member.shapes);
    whole.shapes += wire({left + member.width, y}, {whole.width, y});
    whole.height += member.height + branch_gap;
  }
  whole.shapes += wire({0, first_y}, {0, y}) + wire({whole.width, first_y}, {whole.width, y});
  whole.height -= branch_gap;
  whole.wire_y = (first_y + y) / 2;
  return whole;
}

/// Returns the note above a gate's branches. A plain parallel gate needs none, if each member has its own branch.
std::string gate_note(const model::Gate& gate, std::size_t branches) {
  if (gate.standby) return "standby";
  if (gate.need == 1 && branches == gate.members.size()) return "";
  return fmt::format("{} of {}", gate.need, with_commas(std::ssize(gate.members)));
}

/// Draws a block, and leaves out members once the diagram would be too large to read.
class BlockDrawer {
 public:
  explicit BlockDrawer(const model::Block& block) : block_(block) {}

  bool is_abridged() const { return is_abridged_; }

  Drawing draw(int node) {
    if (node < block_.leaf_count()) return draw_leaf(node);
    const model::Gate& gate = block_.gate(node);
    const std::vector<Drawing> members = draw_members(gate);
    if (gate.need == std::ssize(gate.members)) return in_series(members);
    return in_parallel(members, gate_note(gate, members.size()));
  }

 private:
  static constexpr int most_members = 16;  // of one gate
  static constexpr int most_boxes = 80;
  static constexpr int most_separate_copies = 4;  // more copies of a part than this share one box

  Drawing draw_leaf(int node, const std::string& suffix = "") {
    ++boxes_;
    return labelled_box(block_.causes[block_.leaves[node].cause], suffix);
  }

  std::vector<Drawing> draw_members(const model::Gate& gate) {
    const int count = static_cast<int>(gate.members.size());
    std::vector<Drawing> members;
    int next = 0;
    while (next < count) {
      const int copies = copies_from(gate, next);
      if (copies > most_separate_copies) {
        members.push_back(draw_leaf(gate.members[next], " × " + with_commas(copies)));
        next += copies;
      } else if (boxes_ < most_boxes && std::ssize(members) < most_members) {
        members.push_back(draw(gate.members[next]));
        ++next;
      } else {
        members.push_back(labelled_box(with_commas(count - next) + " more"));
        is_abridged_ = true;
        break;
      }
    }
    return members;
  }

  /// Counts the consecutive members from `first` on that are leaves of the same name. It is 0 if `first` is a gate.
  int copies_from(const model::Gate& gate, int first) const {
    const auto is_leaf = [&](int i) { return gate.members[i] < block_.leaf_count(); };
    const auto cause = [&](int i) { return block_.leaves[gate.members[i]].cause; };
    int end = first;
    while (end < std::ssize(gate.members) && is_leaf(end) && cause(end) == cause(first)) ++end;
    return end - first;
  }

  const model::Block& block_;
  int boxes_ = 0;
  bool is_abridged_ = false;
};

Figure block_diagram(const std::string& title, const model::Block& block) {
  BlockDrawer drawer(block);
  const Drawing terminal{svg::dot({3, 3}, 3, svg::black), 6, 6, 3};
  const Drawing whole = in_series({terminal, drawer.draw(block.root()), terminal});
  Figure figure{.title = title, .wide = true};
  figure.svg = svg::picture(whole.width + 4, whole.height + 8, title, svg::moved({2, 4}, whole.shapes));
  if (drawer.is_abridged()) figure.caption = "The block is too large to draw whole.";
  return figure;
}

std::string diagram_title(const study::Outcome& outcome, Subject subject) {
  std::string title = name_of(outcome, subject);
  if (subject.kind == model::Kind::fleet) title += ": one vehicle";
  if (subject.kind == model::Kind::station) title += ": one charger";
  return title;
}

}  // namespace

Section diagram_section(const study::Outcome& outcome) {
  Section section{"Block diagrams"};
  std::set<const model::Block*> drawn;  // subjects may share a block
  for (const Subject subject : featured_subjects(outcome)) {
    if (subject.kind == model::Kind::workshop || subject.index == study::all_subjects) continue;
    const model::Block& block = block_of(*outcome.scenario, subject.kind, subject.index);
    if (block.leaf_count() < 2 || drawn.contains(&block)) continue;
    drawn.insert(&block);
    section.figures.push_back(block_diagram(diagram_title(outcome, subject), block));
  }
  if (!section.figures.empty()) section.notes = {"A block is up while a path of working parts joins its two ends."};
  return section;
}

}  // namespace evram::output
