#include <random>

#include "analytics/cell/fit.hpp"
#include "tests/support/catch.hpp"

using namespace evram::analytics;

namespace {

constexpr double capacity = 3;

double true_ocv(double soc) { return 3.3 + 0.5 * soc + 0.35 * soc * soc; }
double true_r0(double soc) { return 0.04 - 0.01 * soc; }

/// A cell with branches of 15 mΩ and 12 s, and 25 mΩ and 150 s, integrated in small steps without the product's code.
class Rig {
 public:
  Rig(double soc, double coldness) : soc_(soc), coldness_(coldness) { record(0); }

  void hold(double amps, double seconds) {
    const int steps = 1 + static_cast<int>(seconds);
    const double dt = seconds / steps;
    for (int i = 0; i < steps; ++i) {  // by the trapezoid rule
      fast_ += (0.015 * amps - fast_) * dt / (12 + dt / 2);
      slow_ += (0.025 * amps - slow_) * dt / (150 + dt / 2);
    }
    soc_ += amps * seconds / 3600 / capacity;
    seconds_ += seconds;
    record(amps);
  }

  /// Pulses of random size and length, sampled unevenly, with a rest now and then.
  CyclerLog drive(double until_soc, unsigned seed) {
    std::mt19937 random(seed);
    const auto uniform = [&](double low, double high) { return low + (high - low) * (random() / 0x1p32); };
    for (int pulse = 1; soc_ > until_soc; ++pulse) {
      const bool is_rest = pulse % 15 == 0;
      double amps = is_rest ? 0 : -3;
      if (pulse > 1 && !is_rest) amps = uniform(-7, 2);
      const int rows = is_rest ? 90 : static_cast<int>(uniform(2, 14));
      for (int row = 0; row < rows; ++row) hold(amps, uniform(2, 4));
    }
    for (double& volts : log.volts) volts += uniform(-noise, noise);
    return log;
  }

  static constexpr double noise = 1e-3;  // uniform, so 0.58 mV RMS
  CyclerLog log{.name = "rig.csv"};

 private:
  void record(double amps) {
    log.seconds.push_back(seconds_);
    log.amps.push_back(amps);
    log.volts.push_back(true_ocv(soc_) + coldness_ * (true_r0(soc_) * amps + fast_ + slow_));
  }

  double soc_;
  double coldness_;
  double seconds_ = 0;
  double fast_ = 0;
  double slow_ = 0;
};

CyclerLog drive(double from_soc, unsigned seed, double celsius = 25, double coldness = 1) {
  CyclerLog log = Rig(from_soc, coldness).drive(0.1, seed);
  log.celsius = celsius;
  return log;
}

double replay_error(const CellModel& model, const CyclerLog& log) {
  const std::vector<double> volts = predict(model, record_for_replay(model, log));
  double squares = 0;
  for (std::size_t i = 0; i < volts.size(); ++i) squares += std::pow(volts[i] - log.volts[i], 2);
  return std::sqrt(squares / std::ssize(volts));
}

}  // namespace

TEST_CASE("a fit finds the number of branches and their values") {
  const std::vector logs{drive(1, 1)};
  const CellFit fit = fit_cell(logs, {.capacity = capacity});
  REQUIRE(fit.held_out.size() == 5);
  CHECK(fit.model.timing == Timing::before_row);
  CHECK(fit.held_out[0].overall > 2 * fit.held_out[1].overall);
  CHECK_THAT(fit.fitted.overall, within_rel(Rig::noise / std::sqrt(3), 0.1));
  const Circuit& circuit = fit.model.circuits.at(0);
  REQUIRE(circuit.time_constants.size() == 2);
  CHECK_THAT(circuit.time_constants[0], within_rel(12, 0.05));
  CHECK_THAT(circuit.time_constants[1], within_rel(150, 0.1));
  for (const double soc : {0.3, 0.5, 0.8}) {
    const Between at(circuit.soc, soc);
    CHECK_THAT(at.of(circuit.ocv), within_abs(true_ocv(soc), 3e-3));
    CHECK_THAT(at.of(circuit.resistances[0]), within_rel(true_r0(soc), 0.03));
    CHECK_THAT(at.of(circuit.resistances[1]), within_rel(0.015, 0.05));
    CHECK_THAT(at.of(circuit.resistances[2]), within_rel(0.025, 0.15));
  }
  CHECK(replay_error(fit.model, drive(0.8, 2)) < 2e-3);
}

TEST_CASE("logs at two temperatures predict one between, and one that starts lower is placed by its voltage") {
  const auto at = [](double celsius, double soc, unsigned seed) {
    return drive(soc, seed, celsius, 0.7 + 0.4 * std::exp(4000 / (273.15 + celsius) - 4000 / 298.15));
  };
  const std::vector logs{at(40, 1, 1), at(0, 1, 2), at(41, 0.6, 3)};
  const CellFit fit = fit_cell(logs, {.capacity = capacity, .branches = 2});
  REQUIRE(fit.model.circuits.size() == 2);
  CHECK(fit.records[0].anchor == Anchor::highest_charge);
  CHECK(fit.records[2].anchor == Anchor::first_voltage);
  CHECK_THAT(fit.records[2].soc.front(), within_abs(0.6, 0.02));
  CHECK(replay_error(fit.model, at(15, 0.9, 4)) < 3e-3);
}

TEST_CASE("a table of open-circuit voltages is kept to, and places the log") {
  OcvTable table;
  for (int tenth = 0; tenth <= 10; ++tenth) {
    table.soc.push_back(tenth / 10.0);
    table.volts.push_back(true_ocv(tenth / 10.0));
  }
  const std::vector logs{drive(0.7, 1)};
  const CellFit fit = fit_cell(logs, {.capacity = capacity, .branches = 2, .ocv = {table}});
  CHECK_THAT(fit.records[0].soc.front(), within_abs(0.7, 2e-3));
  for (const double soc : {0.2, 0.6, 0.9})
    CHECK_THAT(Cell(fit.model, 25).open_circuit_volts(soc), within_abs(true_ocv(soc), 1e-5));
}

TEST_CASE("logs that cannot give a model are refused with the cause") {
  Rig steady(1, 1);
  for (int row = 0; row < 500; ++row) steady.hold(-1, 10);
  CHECK_THROWS_WITH(fit_cell({steady.log}, {.capacity = capacity}), contains("too little excitation"));
  CHECK_THROWS_WITH(fit_cell({drive(1, 1)}, {.capacity = 1}), contains("but the capacity is 1 Ah"));
  CyclerLog deaf = drive(1, 1);
  std::ranges::fill(deaf.volts, 3.7);
  CHECK_THROWS_WITH(fit_cell({deaf}, {.capacity = capacity}), contains("the voltage does not rise"));
}

TEST_CASE("a log that never rests still gives a range of voltage") {
  CHECK(highest_settled_volts({.amps = {-2, 2}, .volts = {3.5, 3.9}}, capacity) == 3.9);
}

TEST_CASE("the voltage shows which way the current flows") {
  CyclerLog log = drive(1, 1);
  CHECK(charging_sign(log) == 1);
  for (double& amps : log.amps) amps = -amps;
  CHECK(charging_sign(log) == -1);
  CHECK(charging_sign({.seconds = {0, 1, 2}, .amps = {1, 1, 1}, .volts = {4, 3.9, 3.8}}) == -1);
}

TEST_CASE("a pulse that follows an unlogged rest does not fill that rest") {
  const CyclerLog log{.seconds = {0, 3600, 3601, 3601, 3602, 3603}, .amps = {0, -3, -3, -3, -3, 0}};
  CHECK_THAT(Record(log, capacity, Timing::before_row).soc.back(), within_abs(-3 / 3600.0, 1e-15));
}

TEST_CASE("a cell is full where its constant-voltage charge ends, and not after a pulse") {
  const CyclerLog log{.seconds = {0, 100, 200, 300, 400, 500, 600, 700, 800},
                      .amps = {0, 0.5, 0, 2, 2, 1, 0.1, 0, -1},
                      .volts = {4, 4.2, 4, 4.1, 4.2, 4.2, 4.2, 4.19, 4.1}};
  CHECK(full_charges(log, capacity, 4.2) == std::vector<std::size_t>{6});
  CHECK(full_charges(log, capacity, 4.35).empty());
}
