"""Checks that formatted Marz programs print what their plain statements mean."""
import random
import subprocess
import sys

from plain_marz import Generator


def run(command, text):
    result = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)
    return result.stdout + result.stderr


def main():
    for seed in range(int(sys.argv[1])):
        draw = random.Random(seed)
        kinds = "".join(draw.sample("nnsatmbfor", 7)) + "d"
        lines, python = Generator(draw, kinds).program()
        plain = "\n".join(lines) + "\n"
        expected = run([sys.executable, "-"], python)
        grid = run(["bourse", "fmt", "--marz", "-"], plain)
        for options in ([], ["--interpret"]):
            found = run(["bourse", "run", "--lang", "marz", "-O0", "-", *options], grid)
            if found != expected:
                sys.exit(f"seed {seed} {options}:\n{plain}\nprints\n{found}\nand not\n{expected}")


if __name__ == "__main__":
    main()
