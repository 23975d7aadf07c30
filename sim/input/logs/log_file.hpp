// A table of records that was made for some other purpose. It keeps notes of what was understood and what was skipped.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/input/logs/role.hpp"
#include "sim/input/text/date.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {

/// What the user says about a log. Whatever is empty is worked out from the file.
struct LogOptions {
  std::map<std::string, std::string> columns;  // by role
  std::map<std::string, std::string> units;    // by role, for bare numbers under a header with no unit
  std::string dates;                           // day-first, month-first or year-first
  std::string decimal;                         // point or comma
  std::vector<std::string> where;              // COLUMN=VALUE or COLUMN!=VALUE
  std::optional<Place> asked_at;               // where the file was named, if in another file

  /// How a message names an option, such as "dates" or "energy-unit".
  std::function<std::string(const std::string&)> spell = [](const std::string& name) { return "--" + name; };

  std::string column(const std::string& role) const { return columns.contains(role) ? columns.at(role) : ""; }
  std::string unit(const std::string& role) const { return units.contains(role) ? units.at(role) : ""; }
};

using Notes = std::vector<std::string>;

class LogFile {
 public:
  using Index = std::size_t;

  /// Each of `needed` is a list of roles, one of which the header must have.
  LogFile(const std::filesystem::path& file, const LogOptions& options, const std::vector<std::vector<Role>>& needed);

  const LogOptions& options() const { return options_; }
  const std::vector<Column>& columns() const { return table_.columns(); }
  const std::vector<std::string>& title_rows() const { return table_.title_rows(); }

  /// A column's title in quotes, for messages.
  std::string title(Index column) const { return quote(columns()[column].title); }

  /// The number of rows that `where` keeps. Every `row` below counts only those.
  Index size() const { return kept_.size(); }
  const Cell& cell(Index row, Index column) const { return table_.rows()[kept_[row]][column]; }

  /// Whether the cell is empty, or holds a placeholder such as "-" or "n/a".
  bool is_blank(Index row, Index column) const;

  /// The column that the user named, or else the best of `candidates`.
  std::optional<Index> find(const Role& role);
  std::vector<Index> candidates(const Role& role) const;

  /// The columns that a less telling phrase would have picked. There is none if the user named one.
  std::vector<Index> runners_up(const Role& role) const;

  /// The column's unit, from its header or else from the role's option; empty if neither gives one of the same kind as
  /// `like`.
  std::string unit_of(const Role& role, Index column, std::string_view like) const;

  /// Reads a column in the unit `to`, with NaN for blanks. Bare numbers are in the unit `bare`, and are refused if that
  /// is empty.
  std::vector<double> amounts(const Role& role, Index column, std::string_view to, std::string_view bare);

  /// Reads a column in `unit`, and notes what it was written in. If nothing says that, it is taken to be `unit`, or
  /// else `smaller` when `are_too_large` is true of the numbers.
  std::vector<double> measured(const Role& role, Index column, const std::string& unit, const std::string& smaller,
                               const std::function<bool(const std::vector<double>&)>& are_too_large);

  /// Reads a column of plain numbers, with NaN for blanks.
  std::vector<double> numbers(Index column);

  /// The cell as text that a scenario would accept.
  std::string plain(Index row, Index column) const { return table_.plain(table_.rows()[kept_[row]], column); }

  void note(const std::string& what) { notes_.push_back(what); }
  void skip(Index row, const std::string& why) { skipped_[why].insert(cell(row, 0).place.line); }
  Notes notes() const;

  std::string option(const std::string& name) const { return options_.spell(name); }
  [[noreturn]] void fail(const std::string& message) const { place_.fail(message); }

 private:
  struct Conversion;

  Table open(const std::filesystem::path& file, const std::vector<std::vector<Role>>& needed);
  std::vector<Index> candidates(const Role& role, const std::vector<Column>& among) const;
  Index named(const std::string& name, const std::string& option_name) const;
  double factor_of(Index column, Dimension kind);
  double read_amount(const Role& role, Index row, Index column, const Conversion& conversion) const;
  void check_occurs(const std::string& value, Index column) const;
  void filter();

  LogOptions options_;
  Place place_;
  Notes notes_;
  Table table_;
  std::vector<Index> kept_;                       // the rows of the table that `where` keeps
  std::map<std::string, std::set<int>> skipped_;  // lines, by reason
};

}  // namespace evram::input
