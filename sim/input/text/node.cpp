#include "sim/input/text/node.hpp"

#include <fmt/core.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/emittermanip.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

using Type = Node::Type;

/// How many values a copy of the node counts as, against the limit on aliases.
std::int64_t size_of(const Node& node) {
  std::int64_t size = 1 + node.text.size() / 100;  // long text weighs as much as several values
  for (const Node& child : node.children) size += size_of(child);
  return size;
}

/// Replaces a `<<` key by the entries that it brings and the map lacks.
void merge_keys(Node& map) {
  const std::optional<Node> merge = map.take("<<");
  if (!merge) return;
  for (const Node& other : merge->type == Type::list ? merge->children : std::vector{*merge}) {
    if (other.type != Type::map) other.place.fail("<< merges keys, so give it an alias of a map");
    for (const Node& entry : other.children)
      if (!map.find(entry.key)) map.children.push_back(entry);
  }
}

/// Builds the tree from the parser's events.
class TreeBuilder : public YAML::EventHandler {
 public:
  explicit TreeBuilder(const Place& source) : source_(source), root_{Type::null, source.at(source.line, 1)} {}

  Node take_root() { return std::move(root_); }

  /// A place in a file has a line and column. A place in a command-line option has neither.
  Place place(const YAML::Mark& mark) const {
    return source_.line > 0 ? source_.at(mark.line + 1, mark.column + 1) : source_;
  }

  void OnDocumentStart(const YAML::Mark&) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { finish({Type::null, place(mark)}, anchor); }

  void OnScalar(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor, const std::string& text) override {
    finish({Type::scalar, place(mark), std::string(trim(text))}, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) place(mark).fail("this alias lies inside its own anchor; move it outside");
    count_copy(found->second, place(mark));
    finish(found->second, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value) override {
    open({Type::list, place(mark)}, anchor);
  }

  void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value) override {
    open({Type::map, place(mark)}, anchor);
  }

  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  /// A list or map whose end has not been reached.
  struct Open {
    Node node;
    YAML::anchor_t anchor;
    std::optional<Node> key;           // a key that waits for its value
    std::map<std::string, int> lines;  // the line of each key so far
  };

  void count_copy(const Node& node, const Place& where) {
    copied_ += size_of(node);
    if (copied_ > limits::aliased)
      where.fail(
          fmt::format("aliases expand to more than the limit of {} values; name a block instead", limits::aliased));
  }

  void open(Node node, YAML::anchor_t anchor) {
    if (std::ssize(open_) >= limits::nesting)
      node.place.fail(fmt::format("nested deeper than the limit of {} levels", limits::nesting));
    open_.push_back({std::move(node), anchor});
  }

  void close() {
    Open closed = std::move(open_.back());
    open_.pop_back();
    if (closed.node.type == Type::map) merge_keys(closed.node);
    finish(std::move(closed.node), closed.anchor);
  }

  /// Puts a complete node where it belongs.
  void finish(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      anchors_[anchor] = node;
      count_copy(node, node.place);
    }
    if (open_.empty()) {
      finish_document(std::move(node));
    } else if (Open& parent = open_.back(); parent.node.type == Type::list) {
      parent.node.children.push_back(std::move(node));
    } else if (parent.key) {
      take_value(parent, std::move(node));
    } else {
      take_key(parent, std::move(node));
    }
  }

  void finish_document(Node node) {
    if (node.type == Type::null) return;
    if (root_.type != Type::null) node.place.fail("a second YAML document starts here; keep one scenario in a file");
    root_ = std::move(node);
  }

  void take_key(Open& parent, Node key) {
    if (key.type != Type::scalar)
      key.place.fail("a key must be a plain name; put it in quotes, or remove a stray comma");
    const auto [earlier, is_new] = parent.lines.emplace(key.text, key.place.line);
    if (!is_new)
      key.place.fail(fmt::format("{}{}: duplicate key, first given on line {}; remove or rename one", path(), key.text,
                                 earlier->second));
    parent.key = std::move(key);
  }

  static void take_value(Open& parent, Node value) {
    if (value.type == Type::null) value.place = parent.key->place;  // the parser would place it at the next token
    Node& added = parent.node.add(parent.key->text, std::move(value));
    added.key_place = parent.key->place;
    parent.key.reset();
  }

  std::string path() const {
    std::string text;
    for (const Open& level : open_) {
      if (level.key) text += level.key->text + ".";
      if (level.node.type == Type::list) text += fmt::format("{}.", level.node.children.size());
    }
    return text;
  }

  Place source_;
  Node root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  std::int64_t copied_ = 0;
};

void emit(YAML::Emitter& out, const Node& node, int depth) {
  if (node.type == Type::null) {
    out << YAML::Null;
  } else if (node.type == Type::scalar) {
    out << node.text;
  } else {
    const bool is_map = node.type == Type::map;
    out << (depth >= 2 ? YAML::Flow : YAML::Block) << (is_map ? YAML::BeginMap : YAML::BeginSeq);
    for (const Node& child : node.children) {
      if (is_map) out << YAML::Key << child.key << YAML::Value;
      emit(out, child, depth + 1);
    }
    out << (is_map ? YAML::EndMap : YAML::EndSeq);
  }
}

}  // namespace

const Node* Node::find(std::string_view name) const {
  if (type != Type::map) return nullptr;
  const auto found = std::ranges::find(children, name, &Node::key);
  return found == children.end() ? nullptr : &*found;
}

Node* Node::find(std::string_view name) { return const_cast<Node*>(std::as_const(*this).find(name)); }

Node& Node::add(std::string name, Node value) {
  type = Type::map;
  value.key = std::move(name);
  value.key_place = value.place;
  return children.emplace_back(std::move(value));
}

std::optional<Node> Node::take(std::string_view name) {
  Node* found = find(name);
  if (!found) return std::nullopt;
  Node value = std::move(*found);
  children.erase(children.begin() + (found - children.data()));
  return value;
}

std::vector<std::string> Node::keys() const {
  std::vector<std::string> names;
  names.reserve(children.size());
  for (const Node& child : children) names.push_back(child.key);
  return names;
}

Node parse_yaml(const std::string& text, const Place& source) {
  std::istringstream stream(text);
  TreeBuilder builder(source);
  try {
    YAML::Parser parser(stream);
    // A stray comma makes the parser yield empty documents for ever.
    constexpr int most_documents = 100;
    for (int documents = 1; parser.HandleNextDocument(builder); ++documents)
      if (documents > most_documents) source.fail("not valid YAML; look for a stray comma or bracket");
  } catch (const YAML::Exception& error) {
    builder.place(error.mark)
        .fail(fmt::format("not valid YAML ({}); check the brackets, quotes and colons up to here, and indent with "
                          "spaces, not tabs",
                          error.msg));
  }
  return builder.take_root();
}

std::string to_yaml(const Node& node) {
  YAML::Emitter out;
  emit(out, node, 0);
  return std::string(out.c_str()) + "\n";
}

}  // namespace evram::input
