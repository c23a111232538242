"""--slurm must cope with a cluster that misbehaves, here a mock of one."""
import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PLAIN = [str(Path("cross").resolve()), "--data", sys.argv[1], "--json", "-", "--quiet"]
SWEEP = PLAIN + ["--sweep", "n=5:50:5"]
MOCKS = Path("mocks").resolve()


class Cluster:
    def __init__(self, name):
        self.folder = Path(name)
        self.folder.mkdir()

    def start(self, faults, *words, command=SWEEP, **variables):
        variables |= {"MOCK": faults, "PATH": f"{MOCKS}:{os.environ['PATH']}"}
        return subprocess.Popen(command + ["--slurm", "3", *words], cwd=self.folder, text=True,
                                env=os.environ | variables, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE)

    def succeed(self, faults, *words, command=SWEEP, **variables):
        """Gives the messages."""
        output, messages = self.start(faults, *words, command=command, **variables).communicate()
        assert output == subprocess.check_output(command, text=True), messages
        assert not list(self.folder.glob(".bourse-slurm-*"))
        return messages

    def stop(self, number, faults, *words):
        process = self.start(faults, *words)
        while not self.list_calls("squeue"):
            time.sleep(0.05)
        process.send_signal(number)
        return process.communicate()[1]

    def list_calls(self, name):
        file = self.folder / "state.json"
        calls = json.loads(file.read_text())["calls"] if file.exists() else []
        return [call for call in calls if call[0] == name]


def test_same_output_as_here(cluster):
    cluster.succeed("", command=SWEEP + ["--permute", "7"])
    cluster.succeed("", command=SWEEP + ["--walk-forward", "200:100", "--permute", "2"])
    cluster.succeed("", command=PLAIN + ["--permute", "9"])


def test_late_files(cluster):
    cluster.succeed("late")
    assert len(cluster.list_calls("sbatch")) == 1


def test_filters(cluster):
    cluster.succeed("slow", SQUEUE_STATES="RUNNING")
    assert len(cluster.list_calls("sbatch")) == 1


def test_other_cluster(cluster):
    messages = cluster.stop(signal.SIGTERM, "hold", "--slurm-option", "-Mfar")
    assert "as job 101 on far" in messages and "the jobs are cancelled" in messages
    assert all("--clusters=far" in call for call in cluster.list_calls("squeue"))
    assert cluster.list_calls("scancel") == [["scancel", "--clusters=far", "101"]]


def test_timeout_while_others_run(cluster):
    messages = cluster.succeed("kill-2 lose-request-2")
    assert "will be tried again" in messages and "Submitted 1 shard again as job 103" in messages
    assert not cluster.list_calls("scancel")


def test_lost_answer(cluster):
    assert "as job 101" in cluster.succeed("slow lose-answer-1")
    assert len(cluster.list_calls("sbatch")) == 1


def test_deaf_controller(cluster):
    assert cluster.succeed("slow deaf").count("warning: squeue fails") == 1


def test_failing_scancel(cluster):
    messages = cluster.stop(signal.SIGTERM, "hold stubborn")
    assert "job 101 may still run" in messages and "cancelled" not in messages


def test_hang_up(cluster):
    cluster.stop(signal.SIGHUP, "hold")
    assert "Taking up job 101" in cluster.succeed("slow")
    assert len(cluster.list_calls("sbatch")) == 1


def test_refusal(cluster):
    messages = cluster.start("too-large").communicate()[1]
    assert "site's rules" in messages and "MaxArraySize must be above 3" in messages
    assert "Welcome" not in messages


def test_options(cluster):
    assert cluster.succeed("", "--slurm-option=--quiet", "--slurm-option=--array=%2",
                           "--jobs", "4") == ""
    [call] = cluster.list_calls("sbatch")
    assert {"--array=1,2,3%2", "--cpus-per-task=4"} <= set(call)


# Under nohup, the programs would inherit deafness to it.
signal.signal(signal.SIGHUP, signal.SIG_DFL)
MOCKS.mkdir()
for name in ("sbatch", "squeue", "scancel"):
    (MOCKS / name).symlink_to(Path(__file__).resolve().parent / "Inputs/slurm_mock.py")
TESTS = {name: test for name, test in globals().items() if name.startswith("test_")}
with ThreadPoolExecutor(len(TESTS)) as pool:
    list(pool.map(lambda name: TESTS[name](Cluster(name)), TESTS))
