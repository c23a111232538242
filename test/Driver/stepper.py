"""Drives `bourse debug` in tmux, and reads its screens."""
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

COUNTER = """\
→$Number n = 7;    ↓
↓                  ←
→n = n * 1000; n = 5; $println(n);→←
"""
CALLS = """\
$Number twice($Number n) {
  return 2 * n;
}
$String name = $inputLine();
$println(name + twice(4));
$println([1][3]);
"""
RACE = """\
when (A < 1) { SELL 1 W LIMIT 5  BUY 1 W MARKET  SELL 1 A LIMIT 1  BUY 1 A MARKET }
when (A < 1) { SELL 1 W LIMIT 7  BUY 1 W MARKET  SELL 1 A LIMIT 1  BUY 1 A MARKET }
"""


class Stepper(unittest.TestCase):
    def tmux(self, *words):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "socket",
                               *words], cwd=self.folder, capture_output=True, encoding="utf-8",
                              check=True).stdout

    def start(self, name, text, before="", options=""):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / name).write_text(text, encoding="utf-8")
        self.tmux("new", "-d", "-x", "100", "-y", "24",
                  f"{before} bourse debug {name} {options}; echo status $?; sleep 600")
        self.addCleanup(self.tmux, "kill-server")

    def expect(self, keys, *texts, absent=None):
        """Gives the screen, once it has each text as often as that is named. A frame arrives
        in pieces, so whatever is to be checked must be waited for."""
        if keys:
            self.tmux("send-keys", *keys.split())
        for _ in range(600):
            screen = self.tmux("capture-pane", "-p").replace("·", " ")
            if all(screen.count(text) >= texts.count(text) for text in texts) and \
                    not (absent and absent in screen):
                return screen
            time.sleep(0.05)
        self.fail(f"after {keys!r}, {texts} are not in\n{screen}")

    def test_writes_and_steps_back(self):
        self.start("a.mz", COUNTER)
        self.expect("", "step 1  a.mz:1:2", "│ n = 7")
        self.expect("s s s", "step 4", "n = 5;00;", "last write")
        self.assertRegex(self.tmux("capture-pane", "-p", "-e"), "32m.*5;.*31m.*00;")
        self.expect("s", "ended after 4 steps", "\n5\n")
        self.expect("u u", "step 3", "│ n = 7000", absent="\n5\n")
        self.expect("r", "step 1", absent="last write")
        self.expect("q", "status 0")

    def test_breakpoint(self):
        self.start("a.mz", COUNTER)
        self.expect("", "step 1")
        self.expect("Down Down " + "Right " * 16 + "b c", "step 3  a.mz:3:16")

    def test_typed_input_is_replayed(self):
        self.start("a.mzp", CALLS)
        self.expect("", "step 1")
        self.expect("s s", "input")
        self.expect("A x BSpace n Enter", "a.mzp:5:1", 'name = "An"')
        self.expect("s", "a.mzp:2:3", "│ n = 4")
        self.expect("u n", "a.mzp:6:1", "\nAn8\n")
        self.expect("c", "a.mzp:6:10: error: there is no index 3")

    def test_piped_input(self):
        self.start("a.mzp", CALLS, before="echo Bo |")
        self.expect("", "step 1")
        self.expect("c", "ended", "\nBo8\n")
        self.expect("r", "step 1", absent="Bo8")
        self.expect("c", "ended", "\nBo8\n")

    def test_an_endless_program_can_be_stopped(self):
        self.start("a.mzp", "$Number n = 0;\nwhile (true) { n += 1; }\n")
        self.expect("", "step 1")
        self.expect("c", "running")
        self.expect("x", "q quit")

    def test_a_large_grid_scrolls(self):
        self.start("a.mzp", "1 + 1;\n" * 90 + "2 + 2; " * 30 + "$println(77);\n")
        self.expect("", "step 1", absent="77")
        self.expect("c", "ended")
        self.expect("u", "step 121", "$println(77);", "$println(77);")

    def test_wide_characters_keep_their_columns(self):
        self.start("a.mz", '→$print("世界");↓\n↓' + " " * 13 + "←\n→←\n")
        upper, lower = self.expect("", "step 1", "←").splitlines()[1:3]
        self.assertEqual(upper.index("↓") + 2, lower.index("←"))

    def test_the_user_picks_a_block(self):
        self.start("a.markont", RACE)
        self.expect("", "> 1 when", "+ 2 when", "LAST W 0")
        self.expect("Down s", "ended", "LAST W 7")
        self.expect("u", "> 2 when", "LAST W 0")
        self.expect("Up s", "ended", "LAST W 5")

    def test_a_bad_option_is_said_outside(self):
        self.start("a.mz", COUNTER, options="--digits x")
        self.expect("", "--digits", "status 2")


if __name__ == "__main__":
    unittest.main()
