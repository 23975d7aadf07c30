#include "sim/input/setting.hpp"

#include <fmt/core.h>

#include "sim/input/text/node.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

/// Takes the next step off `path`. Names may hold dots, so the longest one that exists wins.
std::string take_step(const Node& node, std::string_view& path) {
  std::size_t length = std::min(path.find('.'), path.size());
  for (const Node& child : node.children) {
    const std::size_t size = child.key.size();
    if (size > length && path.starts_with(child.key) && (path.size() == size || path[size] == '.')) length = size;
  }
  std::string step(path.substr(0, length));
  path.remove_prefix(std::min(length + 1, path.size()));
  return step;
}

std::size_t index_in(const Node& list, const std::string& step, const Place& place) {
  const auto index = to_whole(step);
  if (!index || *index >= list.children.size())
    place.fail(fmt::format("{} is not an item of this list of {}; count from 0", quote(step), list.children.size()));
  return *index;
}

/// Removes a key or a list's item, and says whether it was there.
bool remove(Node& parent, const std::string& step, const Place& place) {
  if (parent.type != Node::Type::list) return parent.take(step).has_value();
  parent.children.erase(parent.children.begin() + static_cast<std::ptrdiff_t>(index_in(parent, step, place)));
  return true;
}

}  // namespace

Place Setting::place() const { return Place::in(option.empty() ? "--set " + key + "=" + value : option); }

Setting parse_setting(const std::string& text, const std::string& flag) {
  const std::size_t equals = text.find('=');
  Setting setting{std::string(trim(text.substr(0, equals))), "", fmt::format("{} {}", flag, quote(text))};
  if (equals == std::string::npos || setting.key.empty())
    setting.place().fail("write KEY=VALUE, such as stations.depot.chargers=30");
  setting.value = text.substr(equals + 1);
  return setting;
}

void check_none_undone(const std::vector<Setting>& settings) {
  for (auto later = settings.begin(); later != settings.end(); ++later)
    for (auto earlier = settings.begin(); earlier != later; ++earlier)
      if (earlier->key.starts_with(later->key + "."))
        later->place().fail(fmt::format("this would undo {}; make both changes in one value", earlier->place().text()));
}

bool apply(const Setting& setting, Node& document) {
  const Place place = setting.place();
  const bool removes = trim(setting.value) == "null";
  Node value = parse_yaml(setting.value, place);
  Node* node = &document;
  std::string_view path = setting.key;
  for (int depth = 0; !path.empty(); ++depth) {
    if (node->type == Node::Type::scalar)
      place.fail(fmt::format("`{}` is the single value {}, with no keys; set it whole, or set what it names", node->key,
                             quote(node->text)));
    const std::string step = take_step(*node, path);
    if (path.empty() && removes) return remove(*node, step, place);
    Node* next = node->type == Node::Type::list ? &node->children[index_in(*node, step, place)] : node->find(step);
    // A misspelt key is caught by the reader. A misspelt name would quietly define something new, so a new name is
    // accepted only with its whole definition.
    const bool is_name = depth == 1 && node->key != "run" && node->key != "tables";
    const bool is_definition = path.empty() && value.type == Node::Type::map;
    if (!next && is_name && !is_definition)
      place.fail(fmt::format("no {} under `{}`; {}", quote(step), node->key, suggest(step, node->keys())));
    if (!next && removes) return false;
    if (!next) next = &node->add(step, {Node::Type::null, place});
    node = next;
  }
  value.key = node->key;
  value.key_place = node->key_place;
  *node = std::move(value);
  return true;
}

}  // namespace evram::input
