"""evram.schema.json and the reader must know the same keys, in the same places."""
import copy
import functools
import json
import operator
import re
import shutil
import subprocess
import unittest

import jsonschema
import yaml
from program import EVRAM, ROOT, ProgramTest

SCHEMA = json.loads((ROOT / "evram.schema.json").read_text(encoding="utf-8"))
SCENARIOS = [*sorted(ROOT.glob("scenarios/**/*.yaml")), ROOT / "tests/data/every-key/scenario.yaml"]


@functools.cache
def load(file):
    return json.loads(json.dumps(yaml.safe_load(file.read_text(encoding="utf-8"))))  # so that aliases are copies


def is_valid(value, schema=SCHEMA):
    return jsonschema.Draft201909Validator({**schema, "$defs": SCHEMA["$defs"]}).is_valid(value)


def maps_in(value, schema, path=()):
    """Each map with fixed keys, with the part of the schema that describes it."""
    if "$ref" in schema:
        yield from maps_in(value, SCHEMA["$defs"][schema["$ref"].split("/")[-1]], path)
    elif "anyOf" in schema:
        yield from maps_in(value, next(form for form in schema["anyOf"] if is_valid(value, form)), path)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from maps_in(item, schema["items"], (*path, index))
    elif isinstance(value, dict):
        if "properties" in schema:
            yield path, schema
        for key, item in value.items():
            yield from maps_in(item, schema.get("properties", {}).get(key, schema.get("additionalProperties", {})),
                               (*path, key))


def forms_in(schema):
    if isinstance(schema, dict) and schema.get("additionalProperties") is False:
        yield schema
    for child in schema.values() if isinstance(schema, dict) else schema if isinstance(schema, list) else ():
        yield from forms_in(child)


class Schema(ProgramTest):
    def check_changed(self, file, path, change):
        """The document, and what `evram check` makes of it, once `change` has had the map at `path`."""
        document = copy.deepcopy(load(file))
        change(functools.reduce(operator.getitem, path, document))
        folder = self.folder / file.parent.name
        if not folder.exists():
            shutil.copytree(file.parent, folder)
        (folder / "changed.yaml").write_text(json.dumps(document, ensure_ascii=False), encoding="utf-8")
        done = subprocess.run([EVRAM, "check", folder / "changed.yaml"], capture_output=True, encoding="utf-8")
        return document, done

    def keys_of_reader(self, file, path):
        """From its complaint about a key that it does not know."""
        document, done = self.check_changed(file, path, lambda place: place.update(qqqqqqqqqq=1))
        self.assertFalse(is_valid(document))
        return set(re.findall(r'unknown key "q+"; use one of: (.*)', done.stderr)[0].split(", "))

    def test_nonsense_under_any_key_is_refused_with_its_place(self):
        keys = {(id(form), key): (file, path, key) for file in SCENARIOS for path, form in maps_in(load(file), SCHEMA)
                for key in functools.reduce(operator.getitem, path, load(file))}
        for file, path, key in keys.values():
            with self.subTest(f"{file.name}: {path}: {key}"):
                _, done = self.check_changed(file, path, lambda place: place.update({key: [[["?"]]]}))
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertRegex(done.stderr, r"changed.yaml:1:\d+: ")

    def test_both_accept_every_example(self):
        for file in SCENARIOS:
            with self.subTest(file.name):
                self.assertTrue(is_valid(load(file)))
                self.evram("check", file)

    def test_both_know_the_same_keys(self):
        places = {id(form): (file, path, form) for file in SCENARIOS for path, form in maps_in(load(file), SCHEMA)}
        unmet = [sorted(form["properties"]) for form in forms_in(SCHEMA) if id(form) not in places]
        self.assertEqual(unmet, [sorted(SCHEMA["$defs"]["weather"]["anyOf"][1]["properties"]["series"]["properties"])])
        for file, path, form in places.values():
            with self.subTest(f"{file.name}: {path}"):
                self.assertEqual(self.keys_of_reader(file, path), set(form["properties"]))


class Example(ProgramTest):
    def test_the_examples_are_built_in(self):
        listed = self.evram("example").stdout
        for file in ROOT.glob("scenarios/*.yaml"):
            self.assertIn(file.stem, listed)
            self.assertEqual(self.evram("example", file.stem).stdout, file.read_text(encoding="utf-8"))
        self.refused('did you mean "city-depot"', "example", "city-depto")

    def test_every_command_has_an_example_in_its_help(self):
        listed = self.evram("--help").stdout.split("Subcommands:")[1].split("\n\n")[0]
        commands = [[name] for name in re.findall(r"^  ([a-z]+) ", listed, re.M)]
        self.assertGreater(len(commands), 10)
        commands += [["fit", name] for name in ("cell", "life", "outages", "charging")] + [["import", "gtfs"]]
        for words in commands:
            self.assertIn(f"  evram {' '.join(words)} ", self.evram(*words, "--help").stdout.split("Example")[1])


if __name__ == "__main__":
    unittest.main()
