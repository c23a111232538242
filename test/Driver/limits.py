"""Each limit, just below and just above, under a cap on memory and processor time."""
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

PRICES = str(Path(__file__).resolve().parents[1] / "Inputs/UP.csv")
MIB = 1 << 20
NESTING = r"a\.\w+:\d+:\d+: error: this is nested more than 256 levels deep"


def run(extension, text, *options, memory=3072):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (memory * MIB, memory * MIB))
        resource.setrlimit(resource.RLIMIT_CPU, (120, 120))

    Path(f"a.{extension}").write_text(text)
    return subprocess.run(["bourse", f"a.{extension}", *options], capture_output=True, text=True,
                          preexec_fn=cap)


class Limits(unittest.TestCase):
    def setUp(self):
        os.chdir(self.enterContext(tempfile.TemporaryDirectory()))

    def assert_prints(self, result, output):
        self.assertEqual((result.returncode, result.stdout[-200:]), (0, output),
                         result.stderr[:500])

    def assert_refused(self, result, pattern):
        self.assertEqual(result.returncode, 1, result.stderr[:500])
        self.assertRegex(result.stderr, pattern)

    def check_edge(self, extension, make, limit, pattern, *options):
        self.assert_prints(run(extension, make(limit), *options), "1\n")
        self.assert_refused(run(extension, make(limit + 1), *options), pattern)

    def test_source_size(self):
        self.check_edge("stl", lambda n: "print 1;".ljust(n), 64 * MIB, "limit of 64 MiB")

    def test_nesting(self):
        for extension, make in [
            ("stl", lambda n: f"print {'(' * n}1{')' * n};"),
            ("stl", lambda n: f"{'if (1) { ' * n}print 1;{'}' * n}"),
            ("stl", lambda n: f"print {'-' * n}1;"),
            ("mlang", lambda n: f"VAR0 = {'(' * n}1{')' * n}\nprint VAR0"),
            ("mlang", lambda n: "if 1 < 2\n" * n + "print 1"),
            ("mz", lambda n: f"{'(' * n}1{')' * n}→←"),
            ("mz", lambda n: f"{'if (true) {' * n}$println(1);{'}' * n}→←"),
        ]:
            with self.subTest(make(1)):
                options = ["--wallet", "inf"] if extension == "mlang" else []
                self.check_edge(extension, make, 256, NESTING, *options)
                self.assert_refused(run(extension, make(50000)), NESTING)

    def test_calls(self):
        deep = r"a\.\w+:1:\d+: error: calls are nested more than 10,000 deep"
        self.check_edge("stl", lambda n: "$function f($n) { if ($n > 1) return f($n - 1); "
                        f"return 1; }} print f({n});", 10000, deep)
        for local in ("", "$Number t = 0;"):
            for options in ([], ["--interpret"]):
                self.check_edge("mz", lambda n: f"$Number f($Number n) {{ {local} if (n > 1) "
                                f"{{ return f(n - 1); }} return 1; }} f({n})→←", 10000, deep,
                                *options)

    def test_long_flat_programs(self):
        total = " + ".join(["1"] * 10000)
        self.assert_prints(run("stl", f"print {total};"), "10000\n")
        self.assert_prints(run("mlang", f"VAR0 = {total}\nprint VAR0"), "10000\n")
        self.assert_prints(run("mz", f"{total}→←"), "10000\n")
        arms = " els".join(f"if ($x == {n}) print {n};\n" for n in range(20000))
        self.assert_prints(run("stl", f"$x = 19999 + len(append([], 1)) - 1; {arms}"), "19999\n")
        arms = "else ".join(f"if VAR0 == {n}\nprint {n}\n" for n in range(10000))
        self.assert_prints(run("mlang", f"VAR0 = 9999\n{arms}", "--wallet", "inf"), "9999\n")
        rows = "".join(f"→$Number v{n} = {n};".ljust(30) + "↓\n↓" + " " * 29 + "←\n"
                       for n in range(10000))
        self.assert_prints(run("mz", rows + "→v9999→←"), "9999\n")
        blocks = "".join(f"when (A < {n + 1}) {{ BUY 1 A LIMIT {n + 1} SELL 1 A MARKET }}\n"
                         for n in range(2000))
        self.assert_prints(run("markont", blocks), "LAST A 2000\n")

    def test_orders_on_a_bar(self):
        text = '$i = 0; while (($i = $i + 1) <= {}) buy 1 "UP"; print 1;'
        self.check_edge("stl", text.format, 1000000, "more than 1,000,000 orders on one bar",
                        "--data", PRICES, "--quiet")

    def test_loop_limit(self):
        def make(n):
            # The laps take 3 * 333,333 - 1 instructions.
            return ("#looplimit 1000000\nblock a\nVAR0 ++\nif VAR0 < 333333\ngoto a\n"
                    + "VAR1 = 1\n" * (n - 999999) + "print VAR1")
        self.check_edge("mlang", make, 1000000, "loop limit of 1,000,000", "--wallet", "inf")

    def test_number_size(self):
        self.check_edge("mz", lambda n: f"Number(2 ** {n - 1} > 0)→←", 1 << 30,
                        r"a\.mz:1:10: error: the result is too large")

    def test_grid_size(self):
        self.check_edge("mz", lambda n: "1→←".ljust(1 << 14) + "\n" * n, 1 << 14, r"2\^28 cells")

    def test_garbage_is_freed(self):
        laps = ("$i = 0; while ($i < 20000000) { $i = $i + 1; @l = append([$i, 2], 3); }"
                "print len(@l);")
        self.assert_prints(run("stl", laps, memory=700), "3\n")
        laps = (f"class C {{ }} (C, $Void) c = ;{' ' * 20}$Number i = 0;{' ' * 20}"
                "while (i < 3000000) { c = C(); i += 1; } c→←")
        self.assert_prints(run("mz", laps, memory=700), "@3000000\n")

    def test_out_of_memory(self):
        for extension, text in [("stl", "@l = []; while (1) @l = append(@l, 1);"),
                                ("mlang", 'VAR0 = "a"\nblock a\nVAR0 += VAR0\ngoto a'),
                                ("mz", "3 ** 600000000 > 1→←")]:
            self.assert_refused(run(extension, text, memory=450), "error: out of memory")

    def test_out_of_stack(self):
        text = f"$Number f($Number n) {{ return {'-' * 250}f(n); }} f(1)→←"
        self.assert_refused(run("mz", text, "--interpret", memory=700), "out of stack space")

    def test_comparison_that_cannot_be_settled(self):
        text = "(2 ** 2 ** 0.5 + 10 ** -3000000) ** 3 ** 0.5 > 2 ** 6 ** 0.5→←"
        self.assert_refused(run("mz", text), r"a\.mz:1:\d+: error: this cannot be decided")


unittest.main()
