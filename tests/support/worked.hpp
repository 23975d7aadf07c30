// A scenario with fixed times, whose results can be worked out by arithmetic.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "tests/support/catch.hpp"
#include "tests/support/simulated.hpp"

/// It lasts 100 hours by default, so that a share times 100 is hours.
struct Worked : Simulated {
  explicit Worked(const std::string& text, const std::string& run = "", const std::string& horizon = "100 h")
      : Simulated("run: {horizon: " + horizon + ", replications: 3" + run + "}\n" + fixed_times(text)) {}

  /// Turns each <5> into {fixed: 5 h}.
  static std::string fixed_times(const std::string& text) {
    std::string full;
    for (const char c : text) {
      if (c == '<') {
        full += "{fixed: ";
      } else if (c == '>') {
        full += " h}";
      } else {
        full += c;
      }
    }
    return full;
  }

  /// Checks that a measure has this value in every replication, up to rounding.
  void expect(const std::string& path, double value, int point = 0) const {
    CAPTURE(path, point);
    const double rounding = 1e-12 * std::max(1.0, std::abs(value));
    CHECK_THAT(mean(path, point), within_abs(value, rounding));
    CHECK(result(path).estimates[point].error < rounding);  // nothing leaks from one replication into the next
  }

  /// Checks a measure that is given per year against its total over the run.
  void expect_total(const std::string& path, double total) const {
    expect(path, total * evram::model::hours_per_year / outcome.scenario->run.window());
  }
};
