"""Plain statements that use variables before their declarations must mean what they do on one row.

Every value has at least six digits and every expression at most five cells, so that on the row a
write covers the whole expression and leaves no debris.
"""
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

VARIABLES, FUNCTIONS = "abcde", "fg"


def make_value(draw, names):
    """`names` are those that it may use. Now and then it closes a cycle."""
    names = VARIABLES if draw.random() < 0.03 else names
    if not names or draw.random() < 0.25:
        return str(draw.randint(100000, 999999))
    parts = [name + "()" * (name in FUNCTIONS) for name in draw.choices(names, k=2)]
    return "+".join(parts) if len("+".join(parts)) <= 5 else parts[0]


def make_action(draw, names):
    target = draw.choice(VARIABLES)
    return draw.choice([f"$println({make_value(draw, names)});", f"$println({target});",
                        f"{target} = {make_value(draw, names)};", f"{target} += 1;",
                        f"bump({target});"])


def make_program(draw):
    order = "".join(draw.sample(VARIABLES + FUNCTIONS, 7))
    lines = ["$Void bump($Number: r) { r += 1; }"]
    for index, name in enumerate(order):
        below = order[:index]
        value = make_value(draw, below)
        if name in FUNCTIONS:
            local = f"$println(t); $Number t = {make_value(draw, below)};{' ' * 12}"
            lines.append(f"$Number {name}() {{ {draw.choice(['', local])} return {value}; }}")
        else:
            line = f"$Number {name} = {value};{' ' * 12}"
            lines.append(draw.choice([line, line, f"if ({draw.choice(['true', 'false'])}) "
                                      f"{{ {line} }}"]))
    lines += [make_action(draw, order) for _ in range(8)]
    draw.shuffle(lines)
    return lines + [f"$println({name});" for name in VARIABLES]


def run(path, text, *options):
    path.write_text(text)
    result = subprocess.run(["bourse", "run", "-O0", path, *options], capture_output=True,
                            text=True, timeout=120)
    # How often a cycle prints before it is found depends on its calls.
    if "itself" in result.stderr:
        return "a cycle"
    return result.stdout + re.sub(r".*may be written through a reference.*\n.*\n.*\n", "",
                                  result.stderr)


def main():
    with tempfile.TemporaryDirectory() as folder:
        sound = 0
        for seed in range(int(sys.argv[1])):
            lines = make_program(random.Random(seed))
            plain = "\n".join(lines)
            expected = run(Path(folder, "row.mz"), " ".join(lines) + "→←", "--interpret")
            found = run(Path(folder, "plain.mzp"), plain)
            if found != expected:
                sys.exit(f"seed {seed}:\n{plain}\nprints\n{found}\nand not\n{expected}")
            sound += expected != "a cycle"
        if sound < int(sys.argv[1]) / 2:
            sys.exit(f"only {sound} programs ran to their end")


if __name__ == "__main__":
    main()
