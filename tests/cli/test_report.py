"""show and report: a stored result comes back as it was printed, and as a page that stands alone."""
import csv
import html.parser
import io
import json
import os
import re
import shutil
import unittest

import h5py

from program import CITY, ROOT, ProgramTest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
SWEEP = ("sweep", "city.yaml", "--vary", "stations.north.chargers=1..3", "--vary", "fleets.cars.vehicle=drive,pump")
MARKUP = "=<i onclick=\"x()\">&amp;'"

# Lays the page out in a frame of each width, and lists what sticks out of the frame or of its own picture.
MEASURER = """<body><script>
const found = [];
for (const width of [360, 1200]) {
  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.width = width;
  frame.contentDocument.write(PAGE);
  frame.contentDocument.close();
  const page = frame.contentDocument.documentElement, texts = page.querySelectorAll("svg text");
  if (page.scrollWidth > width || texts.length == 0) found.push(`the page at ${width}`);
  for (const text of texts) {
    const own = text.getBoundingClientRect(), all = text.ownerSVGElement.getBoundingClientRect();
    if (own.left < all.left - 1 || own.right > all.right + 1 || own.top < all.top - 2 || own.bottom > all.bottom + 2)
      found.push(`${text.textContent} at ${width}`);
  }
}
document.body.textContent = "sticking out: " + JSON.stringify(found);
</script>"""


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.text, self.sections = set(), [], "", []
        self.source = path.read_text(encoding="utf-8")
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data
        if self.lasttag == "h2" and data.strip():
            self.sections.append(data)


class Show(ProgramTest):
    def test_it_prints_what_the_run_printed(self):
        for command in (("run", "city.yaml"), ("run", "city.yaml", "--no-exact", "-n", 1), SWEEP, (*SWEEP, "--solve")):
            for form in ((), ("--json",)):
                with self.subTest(command=command, form=form):
                    printed = self.evram(*command, *form, "-o", "r.h5").stdout
                    self.assertEqual(self.evram("show", "r.h5", *form).stdout, printed)
        self.assertEqual(self.evram("show", "r.h5", "--csv").stdout, (self.folder / "r.csv").read_text("utf-8"))

    def test_its_scenario_gives_the_file_again(self):
        self.evram("run", "city.yaml", "--seed", 3)
        (self.folder / "again.yaml").write_text(self.evram("show", "city.h5", "--scenario").stdout, encoding="utf-8")
        self.evram("run", "again.yaml")
        self.assert_same_file("city.h5", "again.h5")

    def test_a_file_of_format_1_still_opens(self):
        old = ROOT / "tests/data/format-1.h5"
        shown = self.json("show", old)["measures"]["grids/town/availability"]
        with h5py.File(old) as file:
            self.assertEqual([shown["mean"], shown["exact"]],
                             [file[f"grids/availability_{name}"][0] for name in ("mean", "exact")])
        self.evram("report", old)
        self.assertIn("Good and bad years", Page(self.folder / "format-1.html").sections)

    def test_a_wrong_file_gets_one_line(self):
        self.evram("run", "city.yaml")
        self.evram("run", "city.yaml", "--shard", "1/2", "-o", "shard.h5")
        whole = (self.folder / "city.h5").read_bytes()
        (self.folder / "cut.h5").write_bytes(whole[:len(whole) // 2])
        h5py.File(self.folder / "foreign.h5", "w").close()
        for name in ("changed.h5", "newer.h5"):
            (self.folder / name).write_bytes(whole)
        with h5py.File(self.folder / "changed.h5", "r+") as changed, h5py.File(self.folder / "newer.h5", "r+") as newer:
            changed["outcomes/numbers"][100] += 1
            newer.attrs["format_version"] = 2
        for name, why in (("cut.h5", "damaged"), ("foreign.h5", "not a result"), ("city.yaml", "not a result"),
                          ("changed.h5", "damaged"), ("newer.h5", "newer evram"), ("shard.h5", "evram merge"),
                          ("none.h5", "no such file"), (".", "not a result")):
            for command in ("show", "report"):
                self.assertRegex(self.evram(command, name, status=2).stderr, rf"\A{name}: .*{why}.*\n\Z")


class Report(ProgramTest):
    def page(self, *command):
        self.evram(*command, "--report", "page.html")
        return Page(self.folder / "page.html")

    def every_kind(self):
        few = ("city.yaml", "-n", 20, "--no-exact")
        yield self.page("run", "city.yaml")
        yield self.page("run", ROOT / "scenarios/off-grid-station.yaml", "-n", 20)
        yield self.page("solve", "city.yaml")
        yield self.page(*SWEEP)
        yield self.page("compare", *few, "--set", "parameters.life=3 days")
        yield self.page("rank", *few)
        yield self.page("uncertainty", *few, "--draws", 10, "--set", "parameters.life={uniform: [2 days, 9 days]}")
        yield self.page("size", *few, "--vary", "stations.north.chargers=1..4", "--trade-off", "grids/town/outages",
                        "--goal", "stations/north/utilisation<=0.5")

    def test_the_page_from_the_file_is_the_page_from_the_run(self):
        for command in (("run", "city.yaml"), SWEEP):
            self.page(*command, "-o", "r.h5")
            self.evram("report", "r.h5")
            self.assert_same_file("page.html", "r.html")

    def test_it_leads_with_the_answer_and_shows_only_what_the_scenario_has(self):
        page = self.page("run", "city.yaml")
        self.assertIn("Fleet “buses” has an availability of 8", page.text.split("Where the time goes")[0])
        self.assertEqual(page.sections, ["Where the time goes", "Availability, reliability and maintainability",
                                         "Good and bad periods", "Waits", "Block diagrams", "The figures",
                                         "Cross-check", "Inputs"])
        (self.folder / "grid.yaml").write_text("evram: 1\nrun: {horizon: 1 year}\n"
                                               "grids: {g: {failure: 9 h, repair: 1 h}}")
        self.assertEqual(self.page("run", "grid.yaml", "--no-exact").sections,
                         ["Good and bad years", "The figures", "Inputs"])

    def test_a_station_with_its_own_power_gets_its_sections(self):
        page = self.page("run", ROOT / "scenarios/off-grid-station.yaml", "-n", 3)
        self.assertEqual(page.sections[:3], ["Waits", "Energy", "In detail"])
        self.assertRegex(page.text, "(?s)energy by month.*janfeb.*solarwinddiesel")

    def test_names_stay_text_and_nothing_is_loaded(self):
        scenario = CITY.replace("Three fleets", json.dumps(MARKUP + "</title>"))
        for name in ("buses", "pump", "süd"):
            scenario = scenario.replace(name, json.dumps(MARKUP + name[0]))
        (self.folder / "city.yaml").write_text(scenario, encoding="utf-8")
        for page in (self.page("run", "city.yaml"), self.page("rank", "city.yaml", "-n", 5, "--no-exact")):
            self.assertIn(MARKUP + "b", page.text)
            self.assertFalse(page.tags & {"i", "script", "img", "iframe", "object"})
            self.assertEqual([pair for pair in page.attributes if pair[0] in ("onclick", "src", "href")],
                             [("href", "data:,")])
            self.assertNotRegex(page.source, r"url\(|@import")
        for row in csv.reader(io.StringIO(self.evram("show", "city.h5", "--csv").stdout)):
            self.assertEqual((len(row), row[0][0] in "=+-@"), (8, False))

    def test_5000_stations_make_a_small_page(self):
        stations = "".join(f"  s{i}: {{charger: {{failure: {100 + i} h, repair: 9 h}}}}\n" for i in range(5000))
        head = "evram: 1\nrun: {horizon: 9 days, replications: 2}\nstations:\n"
        (self.folder / "big.yaml").write_text(head + stations)
        page = self.page("run", "big.yaml", "--no-exact", "-o", "/dev/null")
        self.assertIn("The network of 5,000 stations", page.text)
        self.assertLess(len(page.source), 200_000)

    def test_a_report_is_refused_before_the_work(self):
        self.refused("its folder does not exist", "run", "city.yaml", "--report", "nowhere/r.html")
        self.refused("the results go to this file too", "run", "city.yaml", "--report", "./city.h5")
        self.refused("evram merge", "run", "city.yaml", "--shard", "1/2", "--report", "r.html")

    def test_every_coordinate_is_a_number(self):
        for page in self.every_kind():
            self.assertNotRegex(" ".join(value for name, value in page.attributes if name != "aria-label"),
                                r"\b(nan|inf)\b")

    @unittest.skipUnless(CHROMIUM, "there is no Chromium")
    def test_nothing_sticks_out_on_a_phone_or_a_desktop(self):
        sources = [page.source for page in self.every_kind()]
        (self.folder / "measure.html").write_text(
            '<meta charset="utf-8">' + MEASURER.replace("PAGE", json.dumps("".join(sources)).replace("</", "<\\/")))
        dom = self.command(CHROMIUM, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                           "--disable-sync", "--disable-background-networking", "--disable-component-update",
                           f"--user-data-dir={self.folder / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0),
                           "--dump-dom", (self.folder / "measure.html").as_uri()).stdout
        self.assertEqual(re.findall(r"sticking out: (.*)</body>", dom), ["[]"])


if __name__ == "__main__":
    unittest.main()
