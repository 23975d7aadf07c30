// Flattens blocks, given by name or in place, into the physical things of one vehicle, charger or grid.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/input/text/field.hpp"
#include "sim/model/block.hpp"

namespace evram::input {

/// The blocks that a scenario defines by name, and those that have been read so far.
class BlockLibrary {
 public:
  /// `definitions` are the entries under `blocks`.
  explicit BlockLibrary(const std::vector<Field>& definitions);

  /// A block that is left out, or empty, never fails. A block that is written in place is called `name`.
  model::BlockPtr read(const std::optional<Field>& field, const std::string& name);

  /// Reads the definitions that nothing has used, so that their mistakes are reported too.
  void check_unused();

  bool has(const std::string& name) const { return definitions_.contains(name); }

 private:
  class Flattener;

  std::map<std::string, Field> definitions_;
  std::map<std::pair<std::string, std::string>, model::BlockPtr> finished_;  // so that equal blocks are solved once
  std::map<std::string, model::Leaf> leaves_;                                // read once, however many copies there are
  std::set<std::string> used_;
  model::BlockPtr perfect_ = std::make_shared<const model::Block>();
};

}  // namespace evram::input
