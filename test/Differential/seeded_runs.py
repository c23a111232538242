"""The command line of a test that runs generated programs, one for each seed."""
import argparse
from pathlib import Path


def make_parser(description, count):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--bourse", default="bourse",
                        type=lambda name: str(Path(name).resolve()) if "/" in name else name)
    parser.add_argument("--count", type=int, default=count)
    parser.add_argument("--seed", type=int, default=1, help="the first program's seed")
    return parser
