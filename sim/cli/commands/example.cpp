// `example`: the scenarios that are built in.
#include <algorithm>
#include <array>
#include <cassert>
#include <filesystem>
#include <iostream>

#include "sim/cli/commands/commands.hpp"
#include "sim/input/error.hpp"
#include "sim/input/text/words.hpp"
#include "sim/output/text/text_table.hpp"

namespace evram::cli {
namespace {

struct Example {
  std::string_view name;
  std::string_view text;

  std::string title() const {
    constexpr std::string_view key = "\nname: ";
    assert(text.find(key) != std::string_view::npos);
    const std::size_t from = text.find(key) + key.size();
    return std::string(text.substr(from, text.find('\n', from) - from));
  }
};

constexpr auto examples = std::to_array<Example>({
#include "examples.inc"
});

}  // namespace

int example(const Arguments& arguments) {
  const std::string name = std::filesystem::path(arguments.file).stem();
  std::vector<std::string> names;
  output::TextTable table;
  for (const Example& each : examples) {
    if (each.name == name) {
      std::cout << each.text;
      return done;
    }
    names.emplace_back(each.name);
    table.add({names.back(), each.title()});
  }
  if (!name.empty())
    input::Place::in("example").fail("none is named " + input::quote(name) + "; " + input::suggest(name, names));
  std::cout << table.text() << "\nTo start from one: evram example city-depot > depot.yaml\n";
  return done;
}

}  // namespace evram::cli
