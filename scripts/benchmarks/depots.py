"""The workloads `timetable` and `hub` at any size."""
import random
from pathlib import Path

HERE = Path(__file__).resolve().parent


def write_duties(file: Path, count: int) -> None:
    """Two thirds last all day, and the others cover the morning or the evening peak."""
    draw = random.Random(count).uniform
    all_day, morning, evening = (4.8, 7.2, 11.5, 18.5, 150, 230), (5.5, 7, 2, 4.5, 45, 75), (14, 15.5, 2.5, 5, 45, 75)
    duties = []
    for number in range(count):
        first, last, shortest, longest, least, most = (all_day, all_day, all_day, all_day, morning, evening)[number % 6]
        leave = round(60 * draw(first, last))
        duties.append((leave, leave + round(60 * draw(shortest, longest)), round(draw(least, most))))
    rows = (f"{leave // 60:02}:{leave % 60:02},{back // 60:02}:{back % 60:02},{km}\n"
            for leave, back, km in sorted(duties, key=lambda duty: (duty[0], -duty[2])))
    file.write_text("leave,return,distance (km)\n" + "".join(rows))


def scaled(workload: str, file: Path, changes: dict[str, str]) -> Path:
    text = (HERE / f"{workload}.yaml").read_text()
    for old, new in changes.items():
        if old not in text:
            raise ValueError(f"{workload}.yaml has no {old!r}")
        text = text.replace(old, new)
    file.write_text(text)
    return file


def timetable(folder: Path, buses: int = 132) -> Path:
    """Its duties lie beside it, in a CSV file of the same name."""
    scale, file = buses / 132, folder / f"timetable-{buses}.yaml"
    write_duties(file.with_suffix(".csv"), round(150 * scale))
    return scaled("timetable", file, {"size: 132": f"size: {buses}", "chargers: 80": f"chargers: {round(80 * scale)}",
                                      "3600 kW": f"{3600 * scale:.0f} kW", "duties.csv": f"{file.stem}.csv"})


def hub(folder: Path, ports: int = 16) -> Path:
    scale = ports / 16
    return scaled("hub", folder / f"hub-{ports}.yaml",
                  {"chargers: 16": f"chargers: {ports}", "1400 kW": f"{1400 * scale:.0f} kW",
                   "22 /h": f"{22 * scale} /h", "waiting_room: 8": f"waiting_room: {ports // 2}"})
