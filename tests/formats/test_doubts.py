"""What is said about a reading: the one line, inspect, and the doubts that a file raises."""

import itertools
import json
import random

import testing
from reading_case import ReadingCase, advice_in

HOSTS = "".join(f"h{i},w{j}\n" for i in range(3) for j in range(4) if i != j)
SIGNED = "0 1 -1\n1 0 0.25\n-1 0.25 0\n"
COMPLETE = "".join(f"{u},{v},{u + v / 10}\n" for u, v in itertools.combinations(range(1, 7), 2))
TOTALS = "plant,a,b,c,other\np,5,0,5,10\nq,0,20,0,20\nr,5,5,0,10\n"
HABITATS = "site,habitat,soil,a,b,c\nP,dry,clay,1,0,0\nQ,wet,sand,0,1,0\nR,dry,clay,1,0,1\n"
RESPELLED = ",ant,bee (N=2),fly\nant,0,1,1\nbee,0,0,1\nfly,1,0,0\n"
SAMPLED = ",Num. sampled,a,b,c\nP,39,2,0,1\nQ,15,0,4,0\nR,22,1,0,0\n"
FRIENDS = "id,friend1,friend2,friend3\n1,2,3,4\n2,3,,\n3,2,,\n4,1,5,6\n5,4,,\n6,1,,\n"

# Content, flags, and the one line.
SUMMARIES = [
    ("year,from,to,weight\n1,a,b,2\n1,b,b,1\n2,b,c,-3\n2,a,c,0\n", "",
     "an edge list, columns 'from' and 'to'; undirected (assumed); 3 vertices, 2 edges; left out: "
     "weights, signs, 'year', 1 loop, 1 pair of weight 0"),
    ("% asym unweighted\n1 2\n2 1\n", "",
     "an edge list, columns 1 and 2; directed (declared); 2 vertices, 2 arcs"),
    (SIGNED, "--min-weight 0.5 --undirected",
     "a matrix, with no names; undirected (given); 3 vertices, 1 edge; left out: 4 pairs below the "
     "least weight"),
    (HABITATS, "--skip-columns habitat,3",
     "a matrix, with names of rows and columns; bipartite (assumed); 3 x 3 vertices, 4 edges; left "
     "out: column 'habitat', column 'soil'"),
    ("name,degree\na,1\nb,1\n", "",
     "a table of degrees, column 'degree'; undirected (assumed); 2 vertices, 1 edge"),
]
# Content, the advice of its warning ("" for no warning), and the edges that the advice gives.
DOUBTS = [
    ("from,to\n" + HOSTS, "--bipartite", 9),
    ("plant,bee\n" + HOSTS, "--bipartite", 9),
    ("from,to\n" + HOSTS + "w0,w1\n", "", 10),
    ("from,to\n" + "".join(f"hub,{v}\n" for v in range(9)), "", 9),
    ("from,to\n" + "".join(f"{v},{v + 9}\n" for v in range(9)), "", 9),
    ("from,to\na,b\nb,a\nb,c\n", "--directed", 3),
    ("from,to\na,b\nb,a\nb,c\nc,b\n", "", 2),
    ("from,to\na,b\nb,a\nb,c\nc,b\na,b\nb,a\n", "", 2),
    ("from,to\na,b\na,b\nb,c\n", "", 2),
    ("from,to,directed\na,b,TRUE\nb,c,TRUE\n", "--directed", 2),
    ("from,to,directed\na,b,FALSE\nb,c,FALSE\n", "", 2),
    (SIGNED, "--min-weight 0", 2),
    ("from,to,weight\n" + "1,2,5\n2,3,1\n" + "3,4,-1\n", "--min-weight 0", 2),
    (TOTALS, "--skip-columns other", 5),
    (SAMPLED, "--skip-columns 2", 4),
    (RESPELLED, "--directed", 4),
    ("predator,prey\na,b\nb,c\na,c\n", "--directed", 3),
    ("# directed, weighted\n1 2\n2 3\n1 3\n", "--directed", 3),
    ("# undirected\n1 2\n2 3\n1 3\n", "", 3),
]


class Doubts(ReadingCase):
    def test_the_one_line(self):
        for content, flags, line in SUMMARIES:
            with self.subTest(content=content):
                self.write("a", content)
                self.assertEqual(self.inspect("a", *flags.split())["read"], line)
                self.assert_flags_give_the_same("a", flags.split())

    def test_every_command_says_it(self):
        self.write("a.csv", "from,to\na,b\nb,c\nc,d\n")
        for command in "check", "generate", "count", "rewire", "stats", "degrees", "significance":
            self.assertIn("a.csv: read as an edge list, columns 'from' and 'to'",
                          self.gallai(command, "a.csv").stderr)

    def test_findings_repeat_the_reading_and_its_doubt(self):
        self.write("a", "from,to\n" + HOSTS)
        words = "significance", "a", "--samples", "20", "--seed", "1"
        text = self.gallai(*words, "--html", "a.html").stdout
        page = (self.folder / "a.html").read_text()
        data = json.loads(self.gallai(*words, "--json").stdout)
        for shown in text, page, data["read_warnings"][0]:
            self.assertIn("no label is in both columns", " ".join(shown.split()))
        self.assertIn("an edge list", data["read"])
        self.assertIn("Read as an edge list", page)

    def test_inspect(self):
        self.write("a", "from,to\nash,e\x1blm\n" + HOSTS)
        shown = self.gallai("inspect", "a").stdout
        for words in ("first edges    ash -- e?lm", "warning        --bipartite: no label",
                      "flags          --input-format edges --undirected --columns from,to"):
            self.assertIn(words, shown)

    def test_doubts_and_their_advice(self):
        for content, advice, m in DOUBTS:
            with self.subTest(content=content):
                self.write("a", content)
                warned = [other["flags"] for other in self.inspect("a")["other_readings"]
                          if other["level"] == "warning"]
                self.assertEqual(warned, [advice.split()] if advice else [])
                followed = self.inspect("a", *advice.split())
                self.assertEqual(followed["m"], m)
                self.assertNotIn("warning", [note["level"] for note in followed["notes"]])

    def test_neighbours_under_a_header(self):
        advice = ["--input-format", "adjlist", "--header", "yes"]
        self.assertIn(advice, advice_in(self.degrees("a", FRIENDS)[1]))
        found = self.inspect("a", *advice, "--directed")
        self.assertEqual((found["n"], found["m"]), (6, 10))

    def test_rows_with_a_number_and_a_name(self):
        """The header goes by the numbers, so the matrix is square."""
        self.write("a", ",,1,2,5\n1,ant,0,1,1\n2,bee,0,0,1\n5,fly,1,0,0\n")
        found = self.inspect("a")
        self.assertEqual((found["kind"], found["n"], found["m"]), ("directed", 3, 4))

    def test_columns_of_answers_are_no_ends(self):
        rows = "".join(f"x,{i % 9},{(i + 1 + i // 9) % 9},{i % 2},0\n" for i in range(18))
        self.write("a", "day,send,receive,from_all,to_all\n" + rows)
        self.assertIn("columns 'send' and 'receive'", self.inspect("a")["read"])

    def test_a_row_of_empty_fields_is_no_header(self):
        self.assertIn("cannot tell", self.degrees("a", ",\5,\n", status=2)[1])

    def test_a_header_alone_is_no_edge(self):
        self.assertIn("holds no vertices", self.degrees("a", "degree,count\n", status=2)[1])

    def test_advice_replaces_a_kind_that_cannot_be(self):
        for content in "1,1,0\n0,1,1\n", "1,2,3\n2,4\n1,4,5,6\n2,6\n", HABITATS:
            said = self.degrees("a", content, "--directed", status=2)[1]
            self.assertIn("--bipartite", sum(advice_in(said), []))
            self.assert_advice_works("a", ["--directed"], said)

    def test_advice_for_degrees_drops_the_kind(self):
        said = self.degrees("a", "3\n3\n2 2\n2\n", "--directed", status=2)[1]
        self.assertIn("--undirected", sum(advice_in(said), []))
        self.assert_advice_works("a", ["--directed"], said)

    def test_advice_gains_what_it_would_be_refused_for(self):
        for content, flags, advice in (
                ("when,wer,wen\nnow,ash,elm\nnow,elm,fir\n", [], "--header yes --columns wer,wen"),
                (",a,b,c\nA,1,0,1\nB,1,1,2\nC,0,1,1\n", ["--directed"],
                 "--skip-columns c --bipartite")):
            said = self.degrees("a", content, *flags)[1]
            self.assertIn(advice.split(), advice_in(said))
            self.assert_advice_works("a", flags, said)

    def test_a_chosen_column_is_no_rival_for_the_ends(self):
        self.write("a", "1 2 5\n2 3 7\n1 3 5\n3 4 7\n")
        words = "generate", "a", "--method", "uniform", "--output-format", "csv"
        self.assertIn("took columns", self.gallai(*words).stderr)
        self.assertNotIn("took columns", self.gallai(*words, "--edge-types", "3").stderr)
        self.assertIn("took columns", self.gallai(*words, "--edge-types", "1").stderr)

    def test_weights_on_nearly_every_pair(self):
        self.assertIn("100% of all pairs", self.degrees("a", "u,v,weight\n" + COMPLETE)[1])

    def test_labels_that_differ_in_case(self):
        written, said = self.degrees("a", "from,to\nTP53,a\nTp53,b\n")
        self.assertEqual(written.split(), ["1"] * 4)
        self.assertIn("'TP53' and 'Tp53' are two vertices, but differ only in case", said)

    def test_columns_of_text_in_a_matrix(self):
        said = self.degrees("a", HABITATS, status=2)[1]
        self.assertIn(["--input-format", "matrix", "--skip-columns", "habitat,soil"],
                      advice_in(said))
        self.assert_advice_works("a", [], said)
        self.assertIn("no column 'x'", self.degrees("a", HABITATS, "--skip-columns", "x",
                                                    status=2)[1])

    def test_comments_that_outlast_the_buffer(self):
        """Profiling must not read on, and so move the text, while a line is being looked at."""
        self.write("a.edges", "1 2\n#3 4\n2 3\n3 4\n4 1\n" + "% a remark\n" * 200000 + "1 3\n")
        self.assertEqual(self.inspect("a.edges")["m"], 5)

    def test_the_whole_file_decides(self):
        """Each file's first thousands of rows suggest something else."""
        rng = random.Random(1)
        n = 3000
        rows = [(u, v) for u in range(n) for v in rng.sample(range(n), n if u == 0 else 2) if u < v]
        self.write("a", "".join(f"{u // 2} {v} {rng.randrange(n)}\n" for u, v in rows))
        self.assertEqual(self.inspect("a")["first_edges"][0][0], "0")
        late = "".join(f"{v} {(v + 1) % n}\n" for v in range(n)) + "".join(
            f"{v} {(v + 2) % n}\n" for v in range(n)) + "1 0\n"
        self.assertIn(["--directed"], advice_in(self.degrees("a", late)[1]))
        names = "".join(f"v{v} {v % 7}\n" for v in range(n))
        self.assertIn("a table of degrees", self.degrees("a", names)[1])
        self.assertIn("an edge list", self.degrees("a", names + "v0 1\n")[1])


if __name__ == "__main__":
    testing.main()
