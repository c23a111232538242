"""Faults around the compiler and its programs, and files as people save them."""
import os
import pty
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

BOURSE = shutil.which("bourse")
PRICES = str(Path(__file__).resolve().parents[1] / "Inputs/UP.csv")
HELLOS = {"stl": '%s = "é";\nif (1) print %s;\n', "mlang": 'VAR0 = "é"\n€ note\nprint VAR0\n',
          "markont": "// é\nwhen (A < 1) {\n BUY 1 A LIMIT 2 SELL 1 A MARKET }\n",
          "mz": '$String s = "é"; ↓\n→←;)s(nltnirp$   ←\n'}


class Surroundings(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        os.chdir(self.folder)
        os.mkdir("tmp")
        os.environ["TMPDIR"] = str(self.folder / "tmp")
        Path("a.stl").write_text("print 1;")

    def run_bourse(self, *words, **settings):
        settings.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run([BOURSE, *words], stderr=subprocess.PIPE, text=True, **settings)
        self.assertEqual(os.listdir("tmp") + list(self.folder.glob(".bourse*")), [])
        return result

    def assert_refused(self, result, status, message):
        self.assertEqual((result.returncode, result.stderr.count("\n")), (status, 1), result.stderr)
        self.assertIn(message, result.stderr)

    def interrupt(self, *words, number=signal.SIGINT):
        """Sends Ctrl-C once the run has used half a second more than starting takes."""
        process = subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        while int(Path(f"/proc/{process.pid}/stat").read_text().split()[13]) < 60:
            self.assertIsNone(process.poll())
            time.sleep(0.02)
        process.send_signal(number)
        output, errors = process.communicate(timeout=60)
        self.assertEqual(process.returncode, -number)
        self.assertIn("interrupted", errors)
        return output

    def test_saved_forms(self):
        for extension, text in HELLOS.items():
            Path(f"clean.{extension}").write_text(text)
            expected = self.run_bourse(f"clean.{extension}").stdout
            self.assertIn(expected, ["é\n", "LAST A 2\n"])
            forms = [text.encode("utf-8-sig"), text.encode("utf-16"),
                     ("\ufeff" + text).encode("utf-16-be"), text.rstrip().encode(),
                     text.replace("→", "→\ufe0f").replace("↓", "↓\ufe0e").encode()]
            forms += [text.replace(old, new).encode() for old, new in
                      [("\n", "\r\n"), ("\n", "\r"), (" ", "\t"), (" ", "\xa0")]]
            forms += [text.encode("cp1252")] if extension != "mz" else []
            for form in forms:
                Path(f"saved.{extension.upper()}").write_bytes(form)
                result = self.run_bourse(f"saved.{extension.upper()}")
                self.assertEqual(result.stdout, expected, form)

    def test_binary_source(self):
        Path("cube.stl").write_bytes(b"model" + bytes(75) + bytes(range(200)))
        self.assert_refused(self.run_bourse("cube.stl"), 1,
                            "cube.stl: error: this is a binary file, not the text of a program; "
                            "Bourse's .stl files are trading strategies, not 3D models")

    def test_no_linker(self):
        bare = {**os.environ, "PATH": "/nonexistent"}
        self.assert_refused(self.run_bourse("build", "a.stl", env=bare), 1,
                            "no linker is installed")
        self.assertEqual(self.run_bourse("a.stl", env=bare).stdout, "1\n")

    def test_full_disk(self):
        with open("/dev/full", "w") as full:
            self.assert_refused(self.run_bourse("a.stl", stdout=full), 1, "No space left on device")
        for words in (["build", "a.stl", "-o"], ["a.stl", "--data", PRICES, "--report"]):
            Path("earlier").write_text("kept")
            result = self.run_bourse(*words, "earlier", preexec_fn=lambda: resource.setrlimit(
                resource.RLIMIT_FSIZE, (5000, 5000)))
            self.assertEqual((result.returncode, Path("earlier").read_text()), (1, "kept"))
            self.assertRegex(result.stderr, "cannot write the file|the linker .* failed")

    def test_unwritable_folder(self):
        # Even root cannot make a file in /proc.
        for folder in ("/proc", "missing"):
            self.assert_refused(self.run_bourse("build", "a.stl", "-o", f"{folder}/a"), 1,
                                f"{folder}/a: error: cannot write the file")

    def test_closed_pipe(self):
        Path("a.stl").write_text("$on = 1; while ($on) print 1;")
        process = subprocess.Popen([BOURSE, "a.stl"], stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE)
        process.stdout.close()
        self.assertEqual((process.wait(60), process.stderr.read()), (0, b""))
        process.stderr.close()

    def test_awkward_paths(self):
        name = "it's \"$(here)\"; é"
        os.mkdir(name)
        shutil.copy("a.stl", f"{name}/-a b.stl")
        result = self.run_bourse("build", f"{name}/-a b.stl", "-o", f"{name}/x y")
        self.assertEqual(result.stderr, "")
        self.assertEqual(subprocess.check_output([f"./{name}/x y"]), b"1\n")

    def test_builds_at_once(self):
        builds = [subprocess.Popen([BOURSE, "build", "a.stl"]) for _ in range(4)]
        self.assertEqual([build.wait() for build in builds], [0] * 4)
        self.assertEqual(subprocess.check_output(["./a"]), b"1\n")

    def test_output_names_an_input(self):
        shutil.copy(PRICES, "UP.csv")
        os.symlink("a.stl", "link")
        Path("a.mz").write_text("1→←")
        Path("a.mzi").write_text("a.mz")
        Path("a.mlang").write_text("end")
        before = {path: path.read_bytes() for path in self.folder.glob("*.*")}
        for words in (["build", "a.stl", "-o", "link"], ["build", "a.mzi", "-o", "./a.mz"],
                      ["a.stl", "--data", ".", "--trades", "UP.csv"],
                      ["a.mlang", "--log", "a.mlang"],
                      ["a.stl", "--data", "UP.csv", "--json", "a.stl"],
                      ["a.mzi", "--dump-grid", "a.mz"],
                      ["fmt", "--marz", "a.mz", "-o", "a.mz"]):
            self.assert_refused(self.run_bourse(*words), 2, "would replace the")
        self.assertEqual({path: path.read_bytes() for path in self.folder.glob("*.*")}, before)

    def test_interrupt_keeps_output(self):
        Path("a.stl").write_text("print 1; while (1) { }")
        self.assertEqual(self.interrupt(BOURSE, "a.stl"), "1\n")

    def test_interrupt_prints_the_book(self):
        Path("a.markont").write_text("when (A < 1) { BUY 1 A LIMIT 1 }")
        self.assertRegex(self.interrupt(BOURSE, "a.markont"), r"^LAST A 0\nBUY \d+ A LIMIT 1\n$")

    def test_interrupt_keeps_finished_rows(self):
        Path("a.stl").write_text('while (param("n", 0) == 3) { }')
        for number in (signal.SIGINT, signal.SIGTERM):
            self.interrupt(BOURSE, "a.stl", "--data", PRICES, "--sweep", "n=1:5:1", "--jobs", "1",
                           "--results", f"{number}.csv", number=number)
            rows = Path(f"{number}.csv").read_text().splitlines()
            self.assertEqual([row[0] for row in rows], list("n12"))

    def test_descriptors_are_written_through(self):
        Path("log").write_text("earlier\n")
        with open("log", "a") as log:
            subprocess.run([BOURSE, "a.stl", "--data", PRICES, "--json", "/dev/stderr"],
                           stdout=subprocess.DEVNULL, stderr=log, check=True)
        self.assertRegex(Path("log").read_text(), '^earlier\n{\n  "start"')

    def test_dangling_link_is_followed(self):
        os.symlink("real.json", "link.json")
        self.run_bourse("a.stl", "--data", PRICES, "--quiet", "--json", "link.json")
        self.assertTrue(Path("link.json").is_symlink() and Path("real.json").exists())

    def test_children_are_awaited_though_ignored(self):
        result = self.run_bourse("build", "a.stl",
                                 preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_replacing_keeps_owner_and_mode_and_syncs_first(self):
        Path("out.json").write_text("old")
        os.chmod("out.json", 0o640)
        if os.geteuid() == 0:
            os.chown("out.json", 1234, 1235)
        before = os.stat("out.json")
        subprocess.run(["strace", "-f", "-o", "calls", "-e", "trace=/sync|rename", BOURSE, "a.stl",
                        "--data", PRICES, "--json", "out.json"], capture_output=True, check=True)
        after = os.stat("out.json")
        self.assertEqual((after.st_mode, after.st_uid, after.st_gid),
                         (before.st_mode, before.st_uid, before.st_gid))
        self.assertIn("final_equity", Path("out.json").read_text())
        self.assertRegex(Path("calls").read_text(), r"(?s)sync\(.*rename")

    def test_linker_gets_no_blocked_signals(self):
        Path("c++").write_text(f"#!{sys.executable}\n"
                               "open('status', 'w').write(open('/proc/self/status').read())")
        os.chmod("c++", 0o755)
        self.run_bourse("build", "a.stl", env={**os.environ, "PATH": str(self.folder)})
        self.assertRegex(Path("status").read_text(), r"SigBlk:\s0+\n")

    def run_capped(self, mebibytes, *words):
        cap = (mebibytes << 20,) * 2
        return subprocess.run(words, capture_output=True, text=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, cap))

    def test_many_jobs_under_a_cap(self):
        Path("a.stl").write_text('$n = param("n", 0);')
        words = [BOURSE, "a.stl", "--data", PRICES, "--sweep", "n=1:500", "--results", "-"]
        result = self.run_capped(1500, *words, "--jobs", "200")
        self.assertEqual((result.returncode, result.stdout.count("\n")), (0, 501), result.stderr)

    def test_jobs_follow_the_affinity_mask(self):
        Path("a.stl").write_text('$n = param("n", 0);')

        def count_threads(*options):
            subprocess.run(["taskset", "-c", str(min(os.sched_getaffinity(0))), "strace", "-f",
                            "-o", "calls", "-e", "trace=/clone", BOURSE, "a.stl", "--data", PRICES,
                            "--sweep", "n=1:50", *options], capture_output=True, check=True)
            return Path("calls").read_text().count("CLONE_THREAD")

        self.assertEqual(count_threads(), count_threads("--jobs", "1"))
        self.assertLess(count_threads(), count_threads("--jobs", "2"))

    def test_markont_runs_out_of_memory(self):
        Path("a.markont").write_text(f"when (A < 1) {{ BUY {'9' * 20000000} B LIMIT 1 }}")
        self.run_bourse("build", "a.markont")
        # At some of these it is GMP that fails.
        results = [self.run_capped(cap, "./a", "--max-steps", "1") for cap in range(50, 130, 10)]
        self.assertEqual({result.returncode for result in results} - {3}, {1})
        for result in results:
            self.assertRegex(result.stderr, "out of memory|--max-steps")

    def test_terminal_gets_progress_and_colour(self):
        Path("a.stl").write_text('$n = param("n", 0); while ($n) { }')
        reader, terminal = pty.openpty()
        environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        process = subprocess.Popen([BOURSE, "a.stl", "--data", PRICES, "--sweep", "n=1:2:1"],
                                   stderr=terminal, env={**environment, "TERM": "xterm"})
        shown = os.read(reader, 1000)
        process.kill()
        process.wait()
        self.assertIn(b"] 0 of 2", shown)
        subprocess.run([BOURSE, "missing.stl"], stderr=terminal,
                       env={**environment, "TERM": "xterm"})
        self.assertIn(b"\x1b[31merror:", os.read(reader, 100000))


unittest.main()
