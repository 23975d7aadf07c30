// A page as text for the terminal.
#include "sim/output/page/page.hpp"
#include "sim/output/text/text_table.hpp"
#include "sim/output/text/wrap.hpp"

namespace evram::output {
namespace {

/// If the table has a marked row, a margin is added in which that row has a ">".
std::string table_text(const Table& table) {
  TextTable text;
  const auto add = [&](std::vector<std::string> row, bool is_marked) {
    if (table.marked >= 0) row.front().insert(0, is_marked ? "> " : "  ");
    text.add(std::move(row));
  };
  add(table.head, false);
  for (int i = 0; i < std::ssize(table.rows); ++i) add(table.rows[i], i == table.marked);
  return text.text();
}

}  // namespace

std::string to_text(const Page& page) {
  std::string text = page.title + "\n" + wrap(page.subtitle) + "\n" + wrap_all(page.answer);
  for (const Section& section : page.sections) {
    if (section.tables.empty()) continue;
    text += "\n" + section.title + "\n" + wrap_all(section.paragraphs);
    for (const Table& table : section.tables) text += table_text(table);
    if (!section.notes.empty()) text += "\n" + wrap_all(section.notes);
  }
  return text;
}

}  // namespace evram::output
