// An answer as sentences, tables and figures, to print in a terminal or to write as one HTML file.
// Every string here is plain text, except a figure's SVG.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace evram::output {

struct Figure {
  /// An entry of the legend.
  struct Key {
    std::string label;
    std::string mark;  // SVG
  };

  std::string title;
  std::string svg;
  std::vector<Key> legend;
  std::string caption;
  bool wide = false;  // takes a whole row, at its own size
};

struct Table {
  std::vector<std::string> head;
  std::vector<std::vector<std::string>> rows;  // a row of one cell is a subheading
  int marked = -1;                             // the row that is the answer
};

struct Section {
  std::string title;
  std::vector<std::string> paragraphs;
  std::vector<Figure> figures;
  std::vector<Table> tables;
  std::vector<std::string> notes;     // in small print, at the end
  std::vector<std::string> listings;  // commands and files, shown as they are

  /// Whether it has nothing to show. A title and notes alone do not count.
  bool empty() const { return paragraphs.empty() && figures.empty() && tables.empty() && listings.empty(); }
};

struct Page {
  std::string title;
  std::string subtitle;
  std::vector<std::string> answer;  // the opening paragraphs
  std::vector<Section> sections;    // empty ones are left out
};

/// Leaves out the figures, and the sections that have no table.
std::string to_text(const Page& page);

/// The file stands alone: it has no script, and loads nothing.
std::string to_html(const Page& page);

/// Makes text safe to put in an element or attribute of HTML or SVG.
std::string escape(std::string_view text);

}  // namespace evram::output
