#!/usr/bin/env python3
"""Stands in for sbatch, squeue and scancel, by the name that it is called under.

It runs a job's tasks at once. MOCK holds its faults, and state.json what has been asked of it.
"""
import json
import os
import subprocess
import sys
from pathlib import Path

NAME, WORDS, FAULTS = Path(sys.argv[0]).name, sys.argv[1:], os.environ["MOCK"].split()
FILE = Path("state.json")
STATE = json.loads(FILE.read_text()) if FILE.exists() else {"calls": [], "jobs": {}}
TIMEOUT = "Socket timed out on send/recv operation"


def option(name):
    return next((word.split("=", 1)[1] for word in WORDS if word.startswith(f"--{name}=")), None)


def refuse(*lines):
    print(*lines, sep="\n", file=sys.stderr)
    return 1


def run_task(job, task):
    subprocess.run([job["script"]], env=os.environ | {"SLURM_ARRAY_TASK_ID": task}, check=True)
    job["tasks"][task] = "COMPLETED"


def sbatch(count):
    if "too-large" in FAULTS:
        return refuse("Welcome to the cluster", "sbatch: error: see the site's rules",
                      "sbatch: error: Batch job submission failed: Invalid job array specification")
    if f"lose-request-{count}" in FAULTS:
        return refuse(f"sbatch: error: Batch job submission failed: {TIMEOUT}")
    number, tasks = str(100 + count), option("array").split("%")[0].split(",")
    job = STATE["jobs"][number] = {"script": WORDS[-1], "tasks": dict.fromkeys(tasks, "PENDING")}
    for task in tasks:
        if f"kill-{task}" in FAULTS and count == 1:
            job["tasks"][task] = "NODE_FAIL"
        elif "hold" not in FAULTS and "late" not in FAULTS and "slow" not in FAULTS:
            run_task(job, task)
    if f"lose-answer-{count}" in FAULTS:
        return refuse(f"sbatch: error: Batch job submission failed: {TIMEOUT}")
    print("24 nodes are down today", file=sys.stderr)
    if "--quiet" not in WORDS:
        print(number + ";far" * bool(option("clusters")))


def squeue(count):
    if "deaf" in FAULTS and count < 3:
        return refuse("slurm_load_jobs error: Unable to contact slurm controller")
    if not option("jobs"):
        return print(*(f"{number} {Path(job['script']).resolve()}"
                       for number, job in STATE["jobs"].items()), sep="\n")
    job = STATE["jobs"][option("jobs")]
    for task, state in job["tasks"].items():
        if "hold" not in FAULTS and state == "PENDING":
            if count >= 3:
                run_task(job, task)
            # The task has ended, but its file is not to be seen yet.
            state = "COMPLETED" if "late" in FAULTS else state
        if "SQUEUE_STATES" not in os.environ:
            print(task, state, Path(job["script"]).resolve())


def scancel(count):
    if "stubborn" in FAULTS:
        refuse("scancel: error: Kill job error on job id 101: Access/permission denied")


STATE["calls"].append([NAME, *WORDS])
status = globals()[NAME](sum(call[0] == NAME for call in STATE["calls"]))
FILE.with_suffix(".new").write_text(json.dumps(STATE))
FILE.with_suffix(".new").replace(FILE)
sys.exit(status)
