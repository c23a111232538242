"""Skipping laps gives what running every step gives, and the trades are those of the trace."""
import random
import re
import subprocess
import sys
from pathlib import Path


def generate(draw):
    """Loops over piles, which refill each other and may trade or halt on the way."""
    def pile(name):
        return (f"SELL {draw.choice([0, 3, 17, 60, 900])} {name} LIMIT 1 "
                f"SELL 1 {name} LIMIT 2 BUY 1 {name} MARKET ")

    def order():
        kind = draw.choice(["LIMIT 3", "LIMIT 4", "LIMIT 4", "LIMIT 5", "LIMIT 5"] * 4 + ["MARKET"])
        return f"{draw.choice(['BUY', 'SELL'])} {draw.randint(1, 4)} {draw.choice('XY')} {kind} "

    blocks = ["when (GO < 1) { SELL 1 GO LIMIT 1 BUY 1 GO MARKET SELL 500 X LIMIT 4 "
              + "".join(map(pile, "ABC")) + "}"]
    for index, name in enumerate("ABC"):
        refills = "".join(pile(inner) for inner in "ABC"[:index] if draw.random() < 0.7)
        orders = "".join(order() for _ in range(draw.randint(0, 3)))
        blocks.append(f"when ({name} < 2) {{ {orders}{refills}BUY 1 {name} MARKET }}")
    blocks.insert(draw.randint(1, 4), f"when (X > {draw.choice([3, 4])}) {{ {order()}{order()}}}")
    return "\n".join(blocks)


def run(*words):
    result = subprocess.run(words, cwd=sys.argv[1], capture_output=True, text=True)
    return result.returncode, result.stdout, result.stderr


for seed in range(40):
    draw = random.Random(seed)
    Path(sys.argv[1], "a.markont").write_text(generate(draw))
    assert run("bourse", "build", "a.markont")[0] == 0
    for schedule in ("first", "round-robin"):
        for steps in (draw.randint(1, 3000), draw.randint(10 ** 5, 10 ** 6)):
            command = ["./a", "--stats", "--schedule", schedule, "--max-steps", str(steps)]
            skipping = run(*command)
            assert skipping == run(*command, "--no-fast-forward"), (seed, command)
            if steps <= 3000:
                traded = sum(map(int, re.findall(r"trade (\d+)", run(*command, "--trace")[2])))
                assert f"trades: {traded}\n" in skipping[2], (seed, command)
