"""The config reader, its JSON Schema and the command line."""

import json
import re

import jsonschema
import testing
from sweeps import RING, SweepTest, config

SCHEMA = json.loads((testing.SOURCE / "configs/config.schema.json").read_text())
DEFINED = SCHEMA["$defs"]
SETTINGS = DEFINED["settings"]["properties"]
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
FIXTURE = testing.SOURCE / "tests/harness/schema-1-config.json"
# If a model changed, results from before and after could no longer be compared.
CHECKSUMS = {"mine": "6d4c91", "USPowerGrid": "f2125f", "a": "e435da", "b": "14aef0",
             "c": "2d4334", "d": "32791b", "e": "3872e3", "f": "58b875", "g": "5dc57c"}


def with_dataset(**entry):
    return config(["eg-seq"], [{"name": "x", **entry}])


def with_experiment(**keys):
    document = config(["eg-seq"])
    document["experiments"][0].update(keys)
    return document


class ConfigTest(SweepTest):
    def refusal(self, document):
        text = document if isinstance(document, (str, bytes)) else json.dumps(document)
        result = self.bench("--config", self.write("c.json", text), status=2, timeout=60)
        self.assertFalse((self.folder / "results").exists())
        return result.stderr


class Errors(ConfigTest):
    def test_an_error_names_the_place_and_the_nearest_valid_word(self):
        cases = [
            (config(["eg-seq"], repetitons=3), 'key "repetitons"; did you mean "repetitions"'),
            (with_experiment(reps=3), 'experiments[0]: unknown key "reps"; did you mean "repet'),
            (config(["eg-seq", "gen_fast"]), 'kernels[1]: unknown kernel "gen_fast"; did you mean '
                                             '"gen-fast"'),
            ({"kernels": ["eg-seq"]}, '"kernels"; it belongs in one of the "experiments"'),
            (config(["eg-seq"], ["facebook"]), 'did you mean "Facebook"'),
            (config(["eg-seq"], pinning="scater"), 'pinning: unknown value "scater"; did you mean'),
            (with_experiment(baseline="eg-par"), "experiments[0].baseline"),
            (with_dataset(model="regular", n=5), 'datasets[0]: the key "degree" is missing'),
            (with_dataset(model="regular", n=5, degree=5), "degree must be less than n"),
            (with_dataset(path="absent.txt"), "datasets[0].path: absent.txt: No such file"),
            (config(["eg-seq"], threads=[1, 1.5]), "threads[1]: must be a whole number"),
            (config(["eg-seq"], warmup="1"), "from 0 to 1000, without quotes"),
            (config(["eg-seq", "eg-seq"]), "used twice"),
            (config(["eg-seq"], study={"graph": 1}), "study"),
            ('{"seed": 1,\n "seed": 2}', "c.json:2:7: duplicate"),
            ('{"seed": 1,}', "trailing commas"),
            ("", "is empty"),
            ("[]", "must be an object"),
        ]
        for document, words in cases:
            with self.subTest(words):
                self.assertIn(words, self.refusal(document))

    def test_one_name_cannot_mean_two_data_sets(self):
        document = config(["eg-seq"])
        document["experiments"].append(
            {"name": "other", "kernels": ["eg-seq"], "datasets": [{**RING, "n": 50}]})
        self.assertIn('both named "ring"', self.refusal(document))

    def test_bad_data_is_refused_with_its_line_before_anything_runs(self):
        self.write("d.txt", "2\n2\n-2\n")
        self.assertIn("d.txt:3:", self.refusal(with_dataset(path="d.txt")))

    def test_a_hostile_config_is_refused(self):
        many = [{**RING, "name": str(i)} for i in range(256)]
        cases = [
            ("[" * 500000, "depth"),
            (" " * 2000000, "1 MiB"),
            (b'{"title": "\xff"}', "UTF-8"),
            ('{"seed": 1e999}', "overflow"),
            (config(["eg-seq"], repetitions=10**15), "from 1 to 1000"),
            (config(["eg-par"], many, threads=list(range(1, 4097))), "split it"),
            (with_dataset(model="regular", n=10**9, degree=2, scale=10**6), "limit of 2147483647"),
            (with_dataset(model="small-world", n=10**8, degree=10000), "2 billion edges"),
            (with_experiment(name="a\x1b[2J"), "without control characters"),
            (with_experiment(**{"\x1b[2J": 1}), 'unknown key "?[2J"'),
        ]
        for document, words in cases:
            with self.subTest(words):
                self.assertIn(words, self.refusal(document))

    def test_hostile_names_stay_text(self):
        names = ["=cmd|' /C calc'!A0", "`touch hacked`\"$(touch hacked)", "<script>x</script>%n%s"]
        document = config(["eg-par"], [{**RING, "name": name} for name in names])
        document["experiments"][0]["name"] = "../`touch hacked`"
        output = self.bench("--config", self.save(document), "--out", "out").stdout
        self.assertEqual(list(self.results()["datasets"]), names)
        self.assertTrue(all(name in output for name in names))
        self.assertIn("'=cmd", (self.folder / "out/results.csv").read_text())
        self.assertNotIn("<script>", (self.folder / "out/report.html").read_text())
        self.assertEqual(list(self.folder.rglob("hacked")), [])

    def test_a_mistaken_command_line_is_explained(self):
        cases = {
            "": "expected --config FILE",
            "--confg x": 'did you mean "config"',
            "--config": "--config needs a value",
            "--config absent": "among the shipped configs",
            "--compare a.json": "expected --compare OLD NEW",
            "--config x --force": "--force does not go with",
            "--config x --topology pu:2": "needs --dry-run",
            "--config x --dry-run --topology pu:999999999": "at most 16384",
            "--resume nowhere": "holds no sweep",
        }
        for arguments, words in cases.items():
            with self.subTest(arguments):
                self.assertIn(words, self.bench(*arguments.split(), status=2).stderr)


class Accepted(ConfigTest):
    def test_the_first_releases_config_still_runs_on_the_same_data(self):
        VALIDATOR.validate(json.loads(FIXTURE.read_text()))
        self.bench("--config", FIXTURE, "--out", "out", "--no-report")
        results = self.results()
        self.assertEqual({run["status"] for run in results["runs"]}, {"ok"})
        self.assertEqual(results["runs"][0]["edge_limit"], 3)
        self.assertEqual({name: data["checksum"][:6] for name, data in results["datasets"].items()},
                         CHECKSUMS)
        VALIDATOR.validate(results["config"])

    def test_windows_encodings_and_whole_reals_change_nothing(self):
        text = json.dumps(with_experiment(title="Erdős", repetitions=1e0), ensure_ascii=False)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
            self.bench("--config", self.write("c.json", text.encode(encoding)), "--out", encoding,
                       "--no-report")
            self.assertEqual(self.results(encoding)["config"]["experiments"][0]["title"], "Erdős")


class SchemaKeepsInStep(ConfigTest):
    def valid_words(self, document):
        self.assertFalse(VALIDATOR.is_valid(document))
        return set(re.search(r"\(valid: (.*?)\)", self.refusal(document))[1].split(", "))

    def check_rules(self, rules, place):
        """`place` puts some keys into a config. The parser must state the schema's own bounds."""
        for key, rule in rules.items():
            with self.subTest(key):
                if "enum" in rule and key != "model":
                    self.assertEqual(self.valid_words(place(**{key: "?"})), set(rule["enum"]))
                elif "minimum" in rule:
                    message = self.refusal(place(**{key: -1}))
                    bounds = re.search(rf"{key}: .* from (\S+) to (\S+)", message).groups()
                    self.assertEqual([*map(float, bounds)], [rule["minimum"], rule["maximum"]])
                    self.assertEqual("whole" in message, rule["type"] == "integer")

    def test_keys_and_names(self):
        self.assertEqual(self.valid_words(config(["eg-seq"], x=1)),
                         {*SCHEMA["properties"], *SETTINGS})
        self.assertEqual(self.valid_words(with_experiment(x=1)),
                         {*DEFINED["experiment"]["properties"], *SETTINGS})
        self.assertEqual(self.valid_words(config(["x"])), set(DEFINED["kernel"]["enum"]))
        self.assertEqual(self.valid_words(with_dataset()), set(DEFINED["network"]["enum"]))

    def test_settings(self):
        self.check_rules(SETTINGS, with_experiment)
        resolved = self.sweep({"experiments": [{"name": "x", "kernels": ["eg-seq"],
                                                "datasets": ["Catster"]}]})["config"]
        for key in SETTINGS.keys() - {"threads"}:
            self.assertEqual(resolved[key], SETTINGS[key]["default"], key)

    def test_data_sets(self):
        _, file, *models = DEFINED["dataset"]["oneOf"]
        shared = DEFINED["dataset"]["properties"]
        self.check_rules({**shared, **file["properties"]},
                         lambda **keys: with_dataset(path="c.json", **keys))
        names = {name for model in models for name in model["properties"]["model"]["enum"]}
        self.assertEqual(self.valid_words(with_dataset(model="?")), names)
        for model in models:
            rules = model["properties"]
            entry = {**dict.fromkeys(model["required"], 10), "model": rules["model"]["enum"][0]}
            self.assertEqual(self.valid_words(with_dataset(**entry, x=1)),
                             {*shared, *file["properties"], *rules})
            self.check_rules(rules, lambda **keys: with_dataset(**{**entry, **keys}))


testing.main()
