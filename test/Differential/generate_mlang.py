"""Generates valid Mlang programs."""

PAID = ["if", "goto", "getchar", "readmem", "writemem"]
NUMBERS = ["VAR0", "VAR1", "A", "B"]


def number(draw, depth=0):
    if depth > 2 or draw.random() < 0.4:
        return draw.choice(NUMBERS + ["1", "2", "3", "0.5", "17", "1e3"])
    left, right = number(draw, depth + 1), number(draw, depth + 1)
    return draw.choice([f"({left} {draw.choice('+-*')} {right})", f"{left} / 4", f"(-{left})",
                        f"({left} % {draw.choice(['7', '2.5', '(-3)', right])})",
                        f"({left}) ** 2"])


def instruction(draw, blocks):
    name = draw.choice(NUMBERS)
    paid = draw.choice(PAID)
    position = draw.choice(["0", "-3", "5000", "VAR2"])
    common = [
        f"{name} {draw.choice(['=', '+=', '-=', '*='])} {number(draw)}", "VAR2 ++",
        f"{name} {draw.choice(['++', '--'])}", f"print {draw.choice(NUMBERS + ['S', 'text'])}",
        f"writemem {position} {name}", f"{name} <- readmem {position}",
        f"{name} = {draw.choice(['wallet', 'price ' + paid, 'count ' + paid])}",
        f"buy {paid} {draw.randint(1, 9)}", f"wait {draw.choice([1, 7, 400])}",
        'S = "añb"', 'S += "€"', "S <- getchar S 1"]
    rare = [f"sell {paid}", "release B", "rent B", "end", "A = S", f"{name} /= {number(draw)}",
            f"#loglevel {draw.randint(0, 2)}", f"#looplimit {draw.randint(50, 900)}"]
    kind = draw.random()
    if kind < 0.25:
        comparison = draw.choice(["==", "!=", "<", "<=", ">", ">="])
        otherwise = "\nelse\n" + instruction(draw, blocks) if draw.random() < 0.3 else ""
        branch = f"goto {draw.choice(blocks)}" if draw.random() < 0.4 else instruction(draw, blocks)
        return f"if {number(draw)} {comparison} {number(draw)}\n{branch}{otherwise}"
    return draw.choice(rare if kind > 0.95 else common)


def generate(draw):
    blocks = [f"b{index}" for index in range(draw.randint(1, 4))]
    lines = ["rent A", "rent B", "rent S", 'S = "s"', "B = 5"]
    for block in blocks:
        lines.append(f"block {block}")
        lines += [instruction(draw, blocks) for _ in range(draw.randint(1, 8))]
    lines += [f"if VAR2 < {draw.randint(1, 30)}", "goto b0"]
    options = ["--seed", str(draw.randint(0, 99)), "--summary", "--log", "run.log",
               "--market", draw.choice(["flat", "flat", "random"]),
               "--wallet", draw.choice(["inf", "3000.5", "100000"]),
               "--max-steps", str(draw.randint(100, 2000))]
    return "\n".join(lines) + "\n", options
