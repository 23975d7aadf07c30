#include "sim/input/keys/block_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/input/keys/leaf_reader.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {

/// Builds one model::Block. A finished block numbers its gates after its leaves, whose count is known only at the end.
/// Until then leaf i has the number i, and gate i has the negative number ~i.
class BlockLibrary::Flattener {
 public:
  explicit Flattener(BlockLibrary& library) : library_(library) {}

  model::BlockPtr flatten(const Field& field, const std::string& name) {
    add(field, name);
    return finish();
  }

  void add_definition(const std::string& name) { add_named(name, library_.definitions_.at(name)); }

 private:
  /// Where a block is written: under `blocks` with a name of its own, or in the place where it is used.
  enum class Origin { definition, in_place };

  // Each of the `add` functions returns the number of the node that stands for its block.
  int add(const Field& field, const std::string& name, Origin origin = Origin::in_place) {
    ++depth_;
    if (depth_ > limits::nesting)
      field.fail(fmt::format("blocks are nested deeper than the limit of {}", limits::nesting));
    if (block_.node_count() >= limits::block_nodes)
      field.fail(
          fmt::format("this makes more than the limit of {} parts and groups in one block", limits::block_nodes));
    const int node = field.is_scalar() ? add_named(field.text(), field) : add_body(field, name, origin);
    --depth_;
    return node;
  }

  int add_named(const std::string& name, const Field& use) {
    if (const auto found = scope_.find(name); found != scope_.end()) return found->second;
    if (!library_.has(name))
      use.fail(fmt::format("no block {}; {}", quote(name), suggest(name, keys_of(library_.definitions_))));
    if (const auto loop = std::ranges::find(open_, name); loop != open_.end())
      use.fail(fmt::format("{} contains itself ({} -> {}); remove one of these links", quote(name),
                           fmt::join(loop, open_.end(), " -> "), name));
    library_.used_.insert(name);
    open_.push_back(name);
    const int node = add(library_.definitions_.at(name), name, Origin::definition);
    open_.pop_back();
    scope_[name] = node;
    return node;
  }

  int add_body(const Field& field, const std::string& name, Origin origin) {
    if (field.is_list()) field.fail("a list is not a block; write {series: [...]} or {parallel: [...]}");
    if (field.find("copies")) field.fail("copies belong in a list; write {series: [{copies: ...}]} or the like");
    if (field.has_any({"series", "parallel", "standby", "need", "of"})) return add_gate(field, name, origin);
    if (origin == Origin::in_place) return add_leaf(read_leaf(field), unused_name(name));
    if (!library_.leaves_.contains(name)) library_.leaves_[name] = read_leaf(field);
    return add_leaf(library_.leaves_[name], name);
  }

  /// Leaves that share a name are taken to be alike, so a leaf in place must not take a defined block's name.
  std::string unused_name(const std::string& name) const { return library_.has(name) ? unused_name(name + "'") : name; }

  int add_leaf(model::Leaf leaf, const std::string& name) {
    const auto [cause, is_new] = causes_.emplace(name, causes_.size());
    if (is_new) block_.causes.push_back(name);
    leaf.cause = cause->second;
    if (leaf.machine)
      for (const auto& watch : leaf.machine->watches) add_once(block_.watches, watch.label);
    block_.leaves.push_back(std::move(leaf));
    return block_.leaf_count() - 1;
  }

  int add_gate(const Field& field, const std::string& name, Origin origin) {
    model::Gate gate{origin == Origin::definition ? name : ""};
    if (const auto series = field.find("series")) {
      field.allow({"series"});
      add_members(*series, name, gate);
      gate.need = static_cast<int>(gate.members.size());
    } else if (const auto parallel = field.find("parallel")) {
      field.allow({"parallel"});
      add_members(*parallel, name, gate);
    } else if (const auto standby = field.find("standby")) {
      gate.standby = read_standby(field);
      add_members(*standby, name, gate);
      if (gate.standby->start_failure > 0) with_start_failure_.emplace_back(block_.gates.size(), *standby);
    } else {
      field.allow({"need", "of"});
      add_members(field.require("of", "[a, b, c]"), name, gate);
      gate.need = static_cast<int>(field.require("need", "2").count(1, std::ssize(gate.members)));
    }
    if (!field.find("series")) warn_of_repeats(field, gate);
    block_.gates.push_back(std::move(gate));
    return ~static_cast<int>(block_.gates.size() - 1);
  }

  static void warn_of_repeats(const Field& field, const model::Gate& gate) {
    if (std::set(gate.members.begin(), gate.members.end()).size() < gate.members.size())
      field.warn(
          "a name that is listed twice is one physical thing, and no spare; for separate ones write {copies: 2, of: "
          "NAME}");
  }

  static model::Standby read_standby(const Field& field) {
    field.allow({"standby", "idle_ageing", "start_failure"});
    model::Standby standby;
    if (const auto ageing = field.find("idle_ageing")) {
      standby.idle_ageing = ageing->number();
      if (standby.idle_ageing > 1) ageing->fail("write a pace from 0 (cold) to 1 (hot)");
    }
    field.read("start_failure", standby.start_failure, &Field::probability);
    return standby;
  }

  void add_members(const Field& list, const std::string& name, model::Gate& gate) {
    const auto items = list.find("copies") ? list.one_or_more() : list.items();  // `copies` alone needs no brackets
    if (items.empty()) list.fail("the list is empty; name at least one block");
    for (std::size_t i = 0; i < items.size(); ++i) {
      const std::string place_name = fmt::format("{}.{}", name, i + 1);
      if (items[i].find("copies")) {
        add_copies(items[i], place_name, gate);
      } else {
        gate.members.push_back(add(items[i], place_name));
      }
    }
  }

  void add_copies(const Field& field, const std::string& name, model::Gate& gate) {
    field.allow({"copies", "of"});
    const int count = static_cast<int>(field.require("copies", "2").count(1, limits::block_nodes));
    const Field original = field.require("of", "motor");
    const int first_leaf = block_.leaf_count();
    auto outer_scope = std::move(scope_);  // each copy has its own parts, so names start afresh in it
    for (int copy = 0; copy < count; ++copy) {
      scope_.clear();
      gate.members.push_back(add(original, name));
    }
    scope_ = std::move(outer_scope);
    if (count > 1 && !gate.standby)
      block_.copies.push_back({first_leaf, (block_.leaf_count() - first_leaf) / count, count});
  }

  /// Gives the gates their final numbers, and checks what needs the whole block.
  model::BlockPtr finish() {
    std::vector<int> uses(block_.node_count());
    for (model::Gate& gate : block_.gates) {
      for (int& member : gate.members) {
        if (member < 0) member = block_.leaf_count() + ~member;
        ++uses[member];
      }
    }
    const auto is_unshared_part = [&](int node) {
      return node < block_.leaf_count() && !block_.leaves[node].machine && uses[node] == 1;
    };
    for (const auto& [gate, field] : with_start_failure_) {
      const auto& members = block_.gates[gate].members;
      if (!std::all_of(members.begin() + 1, members.end(), is_unshared_part))
        field.fail(
            "a failed start needs a repair, so with start_failure each member after the first must be a single "
            "part that nothing else uses");
    }
    return std::make_shared<const model::Block>(std::move(block_));
  }

  BlockLibrary& library_;
  model::Block block_;
  std::map<std::string, int> scope_;  // names that already stand for a physical thing
  std::map<std::string, int> causes_;
  std::vector<std::string> open_;                                  // definitions being read, outermost first
  std::vector<std::pair<std::size_t, Field>> with_start_failure_;  // standby gates, by index
  int depth_ = 0;
};

BlockLibrary::BlockLibrary(const std::vector<Field>& definitions) {
  for (const Field& definition : definitions) definitions_.emplace(definition.key(), definition);
}

model::BlockPtr BlockLibrary::read(const std::optional<Field>& field, const std::string& name) {
  if (!field || field->is_empty()) return perfect_;
  const auto key = field->is_scalar() ? std::pair(std::string(), field->text()) : std::pair(name, field->yaml());
  model::BlockPtr& block = finished_[key];
  if (!block) block = Flattener(*this).flatten(*field, name);
  return block;
}

void BlockLibrary::check_unused() {
  for (const auto& [name, definition] : definitions_) {
    if (used_.contains(name)) continue;
    Flattener flattener(*this);
    flattener.add_definition(name);
  }
}

}  // namespace evram::input
