"""Generates valid Markont programs."""


def order(draw, prices):
    quantity = draw.choice([0, 1, 1, 1, 2, 3, 7, 2**62, 2**63 - 1, 10**30])
    price = "MARKET" if draw.random() < 0.06 else f"LIMIT {draw.choice(prices)}"
    text = f"  {draw.choice(['BUY', 'SELL'])} {quantity} {draw.choice('AAB')} {price}\n"
    return text * draw.choice([1, 1, 1, 2, 3])


def generate(draw):
    prices = list(range(draw.choice([6, 200]))) + [10**25]
    text = ""
    for _ in range(draw.randint(1, 6)):
        text += f"when ({draw.choice('AB')} {draw.choice('<<>')} {draw.choice(prices)}) {{\n"
        text += "".join(order(draw, prices) for _ in range(draw.randint(0, 30))) + "}\n"
    options = ["--max-steps", "60", "--seed", str(draw.randint(0, 99)),
               "--schedule", draw.choice(["first", "round-robin", "random"])]
    return text, options + draw.choice([[], [], ["--trace"]])
