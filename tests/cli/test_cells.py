"""fit cell and replay, on logs of a known cell in several cyclers' layouts."""
import csv
import datetime
import math
import random
import unittest

from program import ProgramTest


def cycle(seed, soc=0.85):
    """Seconds, amps, volts and state of charge of a 2 Ah cell with one branch: a charge to full, then pulses."""
    rows, draw = [(0.0, 0.0, 3.2 + soc, soc)], random.Random(seed)
    branch = 0.0

    def hold(amps, seconds):
        nonlocal soc, branch
        soc += amps * seconds / 7200
        branch += (0.02 * amps - branch) * -math.expm1(-seconds / 40)
        rows.append((rows[-1][0] + seconds, amps, 3.2 + soc + 0.05 * amps + branch, soc))

    while (amps := min(1.0, (1 - soc - branch) / 0.05)) > 0.01:
        hold(amps, 10)
    hold(0, 600)
    while soc > 0.2:
        amps = round(draw.uniform(-6, 1), 3)
        for _ in range(draw.randint(2, 12)):
            hold(amps, draw.choice([3, 4, 5]))
    return rows


def stopwatch(seconds):
    return f"{seconds // 3600:.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:06.3f}"


def stamp(seconds):
    return datetime.datetime(2024, 3, 30, 23, 30) + datetime.timedelta(seconds=seconds)


LAYOUTS = {
    "Step_Time(s),Test_Time(s),Current(A),Voltage(V),dV/dt(V/s)": lambda t, i, v: f"1,{t},{i},{v},0",
    "Cell 7\n\ntime/s\tEwe/V\t<I>/mA": lambda t, i, v: f"{t}\t{v}\t{i * 1000}".replace(".", ","),
    "Prog Time;Voltage;Current;Temperature\n;[V];[A];[C]": lambda t, i, v: f"{stopwatch(t)};{v};{-i};25.0",
    "Timestamp,Amps,Volts,State": lambda t, i, v: f"{stamp(t)},{abs(i)},{v},{'D' if i < 0 else 'C'}",
    ",time_h,current,voltage": lambda t, i, v: f"1,{t / 3600},{i * 1000},{v * 1000}",
}
PLAIN = next(iter(LAYOUTS))


class Cells(ProgramTest):
    def write(self, name, rows, header=PLAIN):
        (self.folder / name).write_text("\n".join([header] + [LAYOUTS[header](*row[:3]) for row in rows]))
        return name

    def fit(self, *arguments):
        return self.evram("fit", "cell", *arguments, "--capacity", "2 Ah", "--branches", 1, "-o", "cell.yaml").stdout

    def replay(self, log, *arguments):
        lines = self.evram("replay", "cell.yaml", log, *arguments).stdout.splitlines()
        self.assertEqual(lines[0], "time_s,soc,predicted_v,measured_v")
        return [[float(cell or "nan") for cell in row] for row in csv.reader(lines[1:])]

    def test_a_fit_predicts_another_cycle_in_any_layout(self):
        said = self.fit(self.write("a-25C.csv", cycle(1)))
        for words in ('time is "Test_Time(s)", in s', "25 °C, from the file's name", "constant-voltage charge ends"):
            self.assertIn(words, said)
        rows = cycle(2)
        for header in LAYOUTS:
            with self.subTest(header):
                replayed = self.replay(self.write("b.csv", rows, header))
                self.assertEqual(len(replayed), len(rows))
                self.assertAlmostEqual(replayed[-1][0], rows[-1][0], 6)
                self.assertLess(max(abs(got[1] - row[3]) for got, row in zip(replayed, rows)), 1e-3)
                self.assertLess(max(abs(got[2] - row[2]) for got, row in zip(replayed, rows)), 1e-3)

    def test_a_log_may_give_the_current_that_is_about_to_flow(self):
        def ahead(rows):
            return [(t, later[1], v + 0.05 * (later[1] - i)) for (t, i, v, _), later in zip(rows, rows[1:])]
        self.assertIn("flow until the next row", self.fit(self.write("a.csv", ahead(cycle(1)))))
        replayed = self.replay(self.write("b.csv", ahead(cycle(2))))
        self.assertLess(math.sqrt(sum((row[2] - row[3]) ** 2 for row in replayed) / len(replayed)), 1e-3)

    def test_the_prediction_does_not_follow_the_measured_voltage(self):
        self.fit(self.write("a.csv", cycle(1)))
        rows = [(0, 0, 3.9)] + [(t, -(t // 20 % 3), 3.9 - 0.06 * (t // 20 % 3)) for t in range(1, 900)]
        shifted = rows[:1] + [(t, i, v - 0.2) for t, i, v in rows[1:]]
        one, other = (self.replay(self.write("b.csv", each)) for each in (rows, shifted))
        self.assertAlmostEqual(one[0][1], 0.7, 2)
        self.assertEqual([row[:3] for row in one], [row[:3] for row in other])
        self.assertEqual(self.replay("b.csv", "--start-soc", "90%")[0][1], 0.9)

    def test_temperatures_come_from_names_and_a_use_beyond_them_is_warned_of(self):
        rows = cycle(1)
        self.fit(self.write("1C_n10degC.csv", rows), self.write("2C-30C.csv", rows))
        model = (self.folder / "cell.yaml").read_text()
        self.assertEqual([line for line in model.splitlines() if "temperature" in line],
                         ["  - temperature: -10 C", "  - temperature: 30 C"])
        self.assertNotIn("warning", self.evram("replay", "cell.yaml", "2C-30C.csv").stderr)
        self.assertIn("warning: the temperature of 50 °C is outside",
                      self.evram("replay", "cell.yaml", "2C-30C.csv", "--temperature", "122 F").stderr)

    def test_repeats_and_blanks_keep_their_rows(self):
        rows = cycle(1)
        rows[300:300] = [rows[299], (rows[299][0], "", "")]
        said = self.fit(self.write("a.csv", rows))
        self.assertIn("skipped 1 row without a time, current or voltage (line 303)", said)
        replayed = self.replay("a.csv")
        self.assertEqual([i for i, row in enumerate(replayed) if math.isnan(row[2])], [301])
        self.assertEqual(len(replayed), len(rows))

    def test_bad_input_names_its_cause(self):
        rows = cycle(1)
        fit = ("fit", "cell", "--capacity", "2 Ah")
        self.refused("a.csv:12:2: time runs backwards", *fit, self.write("a.csv", rows[:10] + rows))
        self.refused("too little excitation", *fit, self.write("a.csv", [(t, -1, 4 - t / 1e4) for t in range(500)]))
        self.refused('a.csv:2:3: "x" cannot be read as the current', *fit, self.write("a.csv", [(0, "x", 4)]))
        self.refused('a.csv:2:2: "x" cannot be read as the time', *fit, self.write("a.csv", [("x", 1, 4)]))
        (self.folder / "b.csv").write_text("time,current,voltage\n[c],[mA],[V]\n0,1,4\n")
        self.refused("b.csv:1:1: the units in the next row do not suit", *fit, "b.csv")
        (self.folder / "b.csv").write_text("time,load,voltage\n0,1,4\n")
        self.refused("b.csv:1:1: found no current column; name it with --current", *fit, "b.csv")
        self.refused('did you mean "load"?', *fit, "b.csv", "--current", "lod")
        self.refused('--capacity: "2" has no unit; write "2 Ah"', "fit", "cell", "a.csv", "--capacity", 2)
        self.refused("would overwrite this input", *fit, "a.csv", "-o", "a.csv")
        self.refused("this is not a cell model", "replay", "city.yaml", "a.csv")
        self.assertNotIn("cell.yaml", self.files())

    def test_a_damaged_model_is_refused(self):
        self.fit(self.write("a.csv", cycle(1)))
        model = (self.folder / "cell.yaml").read_text()
        for old, new, message in [("evram_cell: 1", "evram_cell: 2", "reads version 1"),
                                  ("time_constants: [", "time_constants: [1 s, ", "expected 5 numbers"),
                                  ("time_constants: [", "time_constants: [-", "is negative"),
                                  ("25 C", "warm", "is not a temperature")]:
            (self.folder / "bad.yaml").write_text(model.replace(old, new))
            self.refused(message, "replay", "bad.yaml", "a.csv")


if __name__ == "__main__":
    unittest.main()
