#include "sim/input/logs/log_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/input/limits.hpp"
#include "sim/input/text/numeral.hpp"
#include "sim/input/text/text_file.hpp"
#include "sim/input/text/time.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

std::vector<std::string> titles_of(const std::vector<Column>& columns) {
  std::vector<std::string> titles;
  for (const Column& column : columns)
    if (!column.title.empty()) titles.push_back(column.title);
  return titles;
}

std::string listing(const std::vector<Column>& columns) {
  constexpr std::size_t most_shown = 20;
  std::vector<std::string> titles = titles_of(columns);
  std::ranges::transform(titles, titles.begin(), quote);
  if (titles.size() > most_shown) {
    titles.resize(most_shown);
    titles.emplace_back("...");
  }
  return fmt::format("{}", fmt::join(titles, ", "));
}

std::string no_column(const std::string& name, const std::vector<Column>& columns) {
  return fmt::format("no column {}; {}", quote(name), suggest(name, titles_of(columns)));
}

/// The mark that the `decimal` option names; 0 if it is not given.
char decimal_mark(const std::string& option) {
  if (option.empty()) return 0;
  return option == "point" ? '.' : ',';
}

}  // namespace

/// How the cells of one column become amounts.
struct LogFile::Conversion {
  std::string_view unit_name;  // of the result
  ValueWithUnit unit;          // its size
  bool allows_bare;            // whether a number may lack a unit
  double bare_scale;           // the size of a bare number's unit, in the unit of the result; NaN if there is none
  double header_factor;        // multiplies a bare number
};

LogFile::LogFile(const std::filesystem::path& file, const LogOptions& options,
                 const std::vector<std::vector<Role>>& needed)
    : options_(options), place_(Place::in(file.string())), table_(open(file, needed)), kept_(table_.rows().size()) {
  if (!options.decimal.empty() && !is_listed(options.decimal, "point comma"))
    fail(fmt::format("{} is {}; write point or comma", option("decimal"), quote(options.decimal)));
  table_.settle_decimal_mark(decimal_mark(options.decimal),
                             fmt::format("say which mark is decimal with {0} point or {0} comma", option("decimal")));
  std::iota(kept_.begin(), kept_.end(), 0);
  for (const int line : table_.totals()) skipped_["of totals"].insert(line);
  filter();
  if (kept_.empty()) fail("holds no records; add some");
}

/// Reads the table. If no row has all the needed columns, the message is about the row that came nearest.
Table LogFile::open(const std::filesystem::path& file, const std::vector<std::vector<Role>>& needed) {
  const std::string text = decode(read_bytes(file, options_.asked_at.value_or(place_)), place_, notes_);
  std::vector<Column> nearest;
  std::ptrdiff_t nearest_met = -1;   // how many of the needed roles it has
  std::ptrdiff_t nearest_words = 0;  // how many of its cells are words, which breaks a tie
  const auto has_one = [&](const std::vector<Role>& roles, const std::vector<Column>& columns) {
    return std::ranges::any_of(roles, [&](const Role& role) { return !candidates(role, columns).empty(); });
  };
  const auto is_header = [&](const std::vector<Column>& columns) {
    // A whole row of a wider table is not the header of a single column.
    if (columns.size() == 1 && columns[0].title.find_first_of(",;\t|") != std::string::npos) return false;
    const auto met = std::ranges::count_if(needed, [&](const auto& roles) { return has_one(roles, columns); });
    const auto is_word = [](const Column& column) {
      return !column.name.empty() && leading_numeral(column.title).empty();
    };
    const auto words = std::ranges::count_if(columns, is_word);
    if (std::pair(met, words) > std::pair(nearest_met, nearest_words)) {
      nearest = columns;
      nearest_met = met;
      nearest_words = words;
    }
    return met == std::ssize(needed);
  };
  try {
    return {text, place_, is_header, "the columns"};
  } catch (const InputError&) {
    // The table's own message is the better one if a header was found, or if no row looked like one.
    if (nearest_met == std::ssize(needed) || nearest_words == 0) throw;
  }
  const Role& role = std::ranges::find_if(needed, [&](const auto& roles) { return !has_one(roles, nearest); })->front();
  const std::string asked = options_.column(role.name);
  if (!asked.empty()) nearest[0].place.fail(fmt::format("{}: {}", option(role.name), no_column(asked, nearest)));
  nearest[0].place.fail(fmt::format("found no {} column; name it with {}. The columns are {}", role.name,
                                    option(role.name), listing(nearest)));
}

/// Fails unless some row has the value, which is in lower case, since a condition on it would otherwise be a typo.
void LogFile::check_occurs(const std::string& value, Index column) const {
  std::set<std::string> seen;
  for (Index row = 0; row < size(); ++row) seen.insert(lower_case(cell(row, column).text));
  if (!seen.contains(value))
    columns()[column].place.fail(
        fmt::format("no row has {} in this column; {}", quote(value), suggest(value, {seen.begin(), seen.end()})));
}

/// Applies `where`. Conditions on one column are alternatives, and those on different columns must all hold.
void LogFile::filter() {
  if (options_.where.empty()) return;
  std::map<Index, std::vector<std::string>> wanted;  // values, by column
  std::map<Index, std::vector<std::string>> unwanted;
  for (const std::string& condition : options_.where) {
    const std::size_t equals = condition.rfind('=');
    if (equals == std::string::npos || equals == 0)
      fail(fmt::format("{} {} is not a condition; write COLUMN=VALUE", option("where"), quote(condition)));
    const bool negated = condition[equals - 1] == '!';
    const Index column = named(condition.substr(0, negated ? equals - 1 : equals), "where");
    const std::string value = lower_case(trim(condition.substr(equals + 1)));
    check_occurs(value, column);
    auto& values = negated ? unwanted : wanted;
    values[column].push_back(value);
  }
  const Index before = size();
  std::erase_if(kept_, [&](Index row) {
    const auto holds = [&](const auto& entry) {
      return std::ranges::count(entry.second, lower_case(table_.rows()[row][entry.first].text)) > 0;
    };
    return !std::ranges::all_of(wanted, holds) || std::ranges::any_of(unwanted, holds);
  });
  if (kept_.empty()) fail(fmt::format("no row meets every {}; leave one out", option("where")));
  note(fmt::format("kept {} of {} rows, where {}", size(), before, fmt::join(options_.where, ", ")));
}

/// The one column that the user means by `name`, which was given in the option `option_name`.
LogFile::Index LogFile::named(const std::string& name, const std::string& option_name) const {
  const auto found = columns_named(name, columns());
  if (found.empty()) columns()[0].place.fail(fmt::format("{}: {}", option(option_name), no_column(name, columns())));
  if (found.size() > 1) columns()[found[1]].place.fail(quote(name) + " names two columns; rename one");
  return found[0];
}

bool LogFile::is_blank(Index row, Index column) const {
  const std::string& text = cell(row, column).text;
  return text.empty() || is_listed(lower_case(text), "- -- – — . ? na n/a #n/a nan nat null none unknown");
}

/// For a row that may not be the header, so a name that fits no column is not yet a mistake.
std::vector<LogFile::Index> LogFile::candidates(const Role& role, const std::vector<Column>& among) const {
  const std::string asked = options_.column(role.name);
  if (asked.empty()) return columns_for(role, among);
  const auto found = columns_named(asked, among);  // or a date and a time of day, as DATE+TIME
  return found.empty() ? columns_named(asked.substr(0, asked.find('+')), among) : found;
}

std::vector<LogFile::Index> LogFile::candidates(const Role& role) const {
  const std::string asked = options_.column(role.name);
  if (asked.empty()) return columns_for(role, columns());
  const std::size_t plus = asked.find('+');
  if (plus == std::string::npos || !columns_named(asked, columns()).empty()) return {named(asked, role.name)};
  return {named(asked.substr(0, plus), role.name), named(asked.substr(plus + 1), role.name)};
}

std::vector<LogFile::Index> LogFile::runners_up(const Role& role) const {
  if (!options_.column(role.name).empty()) return {};
  std::vector<Column> rest = columns();
  std::vector<Index> found;
  for (auto next = columns_for(role, rest); !next.empty(); next = columns_for(role, rest)) {
    for (const Index column : next) {
      found.push_back(column);
      rest[column] = {};  // so that the next round finds the next best
    }
  }
  found.erase(found.begin(), found.begin() + std::ssize(candidates(role)));
  return found;
}

std::optional<LogFile::Index> LogFile::find(const Role& role) {
  const auto found = candidates(role);
  if (found.empty()) return std::nullopt;
  const auto length = [&](Index i) { return words_in(columns()[found[i]].name).size(); };
  if (found.size() > 1 && length(0) == length(1))
    columns()[found[1]].place.fail(fmt::format("the {} may be {} or {}; say which with {}", role.name, title(found[0]),
                                               title(found[1]), option(role.name)));
  return found[0];
}

std::string LogFile::unit_of(const Role& role, Index column, std::string_view like) const {
  const std::string option_unit = options_.unit(role.name);
  const std::string header_unit = unit_in_header(columns()[column], one_of(like).dimension);
  if (!option_unit.empty() && (!find_unit(option_unit) || find_unit(option_unit)->dimension != one_of(like).dimension))
    fail(fmt::format("{} is not a unit of {}; write {} or the like", quote(option_unit), role.name, like));
  if (!option_unit.empty() && !header_unit.empty() && one_of(option_unit).value != one_of(header_unit).value)
    columns()[column].place.fail(fmt::format("the header says {}, but {} says {}; mend one of them", header_unit,
                                             option(role.name + "-unit"), option_unit));
  return header_unit.empty() ? option_unit : header_unit;
}

/// The header's multiplier, unless that goes with a unit of another kind.
double LogFile::factor_of(Index column, Dimension kind) {
  const Column& header = columns()[column];
  const auto unit = find_unit(header.unit);
  if (header.factor == 1 || (!header.unit.empty() && (!unit || unit->dimension != kind))) return 1;
  add_once(notes_, fmt::format("{} is multiplied by {:g}, as it says", title(column), header.factor));
  return header.factor;
}

/// Reads a cell that is not blank: a duration such as "1:30", a bare number, or a number with its own unit.
double LogFile::read_amount(const Role& role, Index row, Index column, const Conversion& conversion) const {
  const Cell& written = cell(row, column);
  const ValueWithUnit& unit = conversion.unit;
  if (unit.is_time() && !to_number(written.text)) {
    const bool is_under_an_hour = conversion.bare_scale * unit.value < 0.5;  // then "26:05" is minutes and seconds
    if (const auto seconds = parse_duration(written.text, columns()[column].clock, is_under_an_hour))
      return *seconds / 3600 / unit.value;
  }
  std::string text = plain(row, column);
  if (conversion.unit_name == "s" && text.ends_with('m') && to_number(trim(text.substr(0, text.size() - 1))))
    text += "in";  // in a duration, "90m" is minutes and not metres
  if (const auto number = to_number(text)) {
    if (conversion.allows_bare) return *number * conversion.header_factor * conversion.bare_scale;
    written.place.fail(fmt::format("{} has no unit; give it with {} {}, or in the header", quote(text),
                                   option(role.name + "-unit"), conversion.unit_name));
  }
  try {
    if (const ValueWithUnit found = parse_quantity(text); found.dimension == unit.dimension)
      return found.value / unit.value;
  } catch (const QuantityError&) {  // its remedies are for a scenario, so the message below is given instead
  }
  written.place.fail(fmt::format("{} cannot be read as the {}; mend or empty the cell, or name another column with {}",
                                 quote(written.text), role.name, option(role.name)));
}

std::vector<double> LogFile::amounts(const Role& role, Index column, std::string_view to, std::string_view bare) {
  Conversion conversion{.unit_name = to, .unit = one_of(to), .allows_bare = !bare.empty()};
  conversion.header_factor = factor_of(column, conversion.unit.dimension);
  conversion.bare_scale = bare.empty() ? NAN : one_of(bare).value / conversion.unit.value;
  std::vector<double> values(size(), NAN);
  for (Index row = 0; row < size(); ++row) {
    if (is_blank(row, column)) continue;
    values[row] = read_amount(role, row, column, conversion);
    if (std::abs(values[row]) > limits::largest_amount)
      cell(row, column).place.fail(quote(cell(row, column).text) + " is too large; mend or empty the cell");
  }
  return values;
}

std::vector<double> LogFile::measured(const Role& role, Index column, const std::string& unit,
                                      const std::string& smaller,
                                      const std::function<bool(const std::vector<double>&)>& are_too_large) {
  if (const std::string given = unit_of(role, column, unit); !given.empty()) {
    note(fmt::format("{} is {}, in {}", role.name, title(column), given));
    return amounts(role, column, unit, given);
  }
  const std::string& assumed = are_too_large(amounts(role, column, unit, unit)) ? smaller : unit;
  note(fmt::format("{} is {}, assumed to be in {} ({} changes that)", role.name, title(column), assumed,
                   option(role.name + "-unit")));
  return amounts(role, column, unit, assumed);
}

std::vector<double> LogFile::numbers(Index column) {
  const double factor = factor_of(column, {});
  std::vector<double> values(size(), NAN);
  for (Index row = 0; row < size(); ++row) {
    if (is_blank(row, column)) continue;
    values[row] = to_number(plain(row, column)).value_or(HUGE_VAL) * factor;
    if (std::abs(values[row]) > limits::largest_amount)
      cell(row, column)
          .place.fail(quote(cell(row, column).text) + " is not an ordinary number; mend or empty the cell");
  }
  return values;
}

Notes LogFile::notes() const {
  Notes all = notes_;
  for (const auto& [why, lines] : skipped_) {
    const auto shown = std::min<std::ptrdiff_t>(std::ssize(lines), 8);
    const char* plural = lines.size() > 1 ? "s" : "";
    all.push_back(fmt::format("skipped {} row{} {} (line{} {}{})", lines.size(), plural, why, plural,
                              fmt::join(lines.begin(), std::next(lines.begin(), shown), ", "),
                              shown < std::ssize(lines) ? ", ..." : ""));
  }
  return all;
}

}  // namespace evram::input
