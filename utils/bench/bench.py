"""Times each workload beside its baseline, and checks that the answers agree."""
import argparse
import math
import sys

from measure import WORK, Row
from workloads import WORKLOADS


def is_same_word(ours: str, theirs: str) -> bool:
    try:
        return math.isclose(float(ours), float(theirs), rel_tol=1e-7)
    except ValueError:
        return ours == theirs


def agrees(row: Row) -> bool:
    if not row.baseline:
        return True
    ours, theirs = row.ours.output.split(), row.baseline.output.split()
    return 0 < len(ours) == len(theirs) and all(map(is_same_word, ours, theirs))


def compare(names: list[str]) -> int:
    print("| workload | ours, s | baseline, s | ratio | target | peak MiB | baseline MiB |")
    print("| --- | --: | --: | --: | --- | --: | --: |")
    for name in names:
        for row in WORKLOADS[name](1, True):
            if row.baseline and not agrees(row):
                print(f"{row.name}: the answers differ:\n{row.ours.output}\n{row.baseline.output}")
                return 1
            score = row.ours.seconds / (row.baseline.seconds if row.baseline else 1)
            target = ""
            if row.target:
                target = (f"{row.target:.2f}{'' if row.baseline else ' s'}, "
                          f"{'met' if score <= row.target else '**missed**'}")
            theirs = [f"{row.baseline.seconds:.3f}", f"{score:.2f}",
                      f"{row.baseline.peak_mib:.0f}"] if row.baseline else ["", "", ""]
            print(f"| {row.name} | {row.ours.seconds:.3f} | {theirs[0]} | {theirs[1]} | {target} "
                  f"| {row.ours.peak_mib:.0f} | {theirs[2]} |", flush=True)
    return 0


def scale(names: list[str]) -> int:
    print("| workload | 1x, s | 10x, s | growth | 1x MiB | 10x MiB |")
    print("| --- | --: | --: | --: | --: | --: |")
    for name in names:
        for small, large in zip(WORKLOADS[name](1, False), WORKLOADS[name](10, False)):
            print(f"| {small.name.split(' / ')[0]} | {small.ours.seconds:.3f} "
                  f"| {large.ours.seconds:.3f} | {large.ours.seconds / small.ours.seconds:.1f} "
                  f"| {small.ours.peak_mib:.0f} | {large.ours.peak_mib:.0f} |", flush=True)
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of: {' '.join(WORKLOADS)}")
    parser.add_argument("--scaling", action="store_true",
                        help="compare each workload with itself at ten times the size")
    options = parser.parse_args()
    if unknown := set(options.names) - set(WORKLOADS):
        parser.error(f"no such workload: {' '.join(unknown)}")
    WORK.mkdir(parents=True, exist_ok=True)
    return (scale if options.scaling else compare)(options.names or list(WORKLOADS))


if __name__ == "__main__":
    sys.exit(main())
