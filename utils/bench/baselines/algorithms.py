"""The plain Marz programs, statement for statement.

usage: algorithms.py NAME SIZE
"""
import sys


def sieve(size: int) -> None:
    crossed = [False] * (size + 1)
    found, n = 0, 2
    while n <= size:
        if not crossed[n]:
            found += 1
            multiple = n * n
            while multiple <= size:
                crossed[multiple] = True
                multiple += n
        n += 1
    print(found)


def bubble_sort(size: int) -> None:
    items: list[int] = []
    state = 12345
    while len(items) < size:
        state = (state * 1103515245 + 12345) % 2147483648
        items.append(state % 100000)
    last = size - 1
    while last > 0:
        at = 0
        while at < last:
            if items[at] > items[at + 1]:
                items[at], items[at + 1] = items[at + 1], items[at]
            at += 1
        last -= 1
    print(items[0], items[-1])


def brainfuck(size: int) -> None:
    program = "[>-[>++++++++[>+>+<<-]<-]<-]"
    partner, waiting = [0] * len(program), []
    for pc, op in enumerate(program):
        if op == "[":
            waiting.append(pc)
        if op == "]":
            partner[pc] = waiting.pop()
            partner[partner[pc]] = pc
    cells = [size] + [0] * 32767
    here = executed = pc = 0
    while pc < len(program):
        op = program[pc]
        if op == ">":
            here += 1
        elif op == "<":
            here -= 1
        elif op == "+":
            cells[here] = (cells[here] + 1) % 256
        elif op == "-":
            cells[here] = (cells[here] - 1) % 256
        elif op == "[":
            if cells[here] == 0:
                pc = partner[pc]
        elif cells[here] != 0:
            pc = partner[pc]
        pc += 1
        executed += 1
    print(executed, cells[3])


def string(size: int) -> None:
    digits, built = "0123456789", ""
    # CPython 3.11 appends in place only in a function that a for loop has warmed up.
    for n in range(size):
        built += digits[n * n % 10]
    print(len(built), built[size - 2])


class Link:
    def __init__(self, payload: int, rest: "Link | None") -> None:
        self.payload = payload
        self.rest = rest


def linked_list(size: int) -> None:
    head, n, total = None, 0, 0
    while n < size:
        head = Link(3 * n, head)
        n += 1
    while head is not None:
        total += head.payload
        head = head.rest
    print(total)


def thirds(size: int) -> None:
    # Here, so that the other programs do not pay for the import.
    from fractions import Fraction
    x, third = Fraction(0), Fraction(1, 3)
    while size > 0:
        x += third
        size -= 1
    print(3 * x)


def trial_division(size: int) -> None:
    primes = 0
    for n in range(2, size):
        d = 2
        while d <= n ** 0.5 and n % d != 0:
            d += 1
        primes += d > n ** 0.5
    print(primes)


def harmonic(size: int) -> None:
    from fractions import Fraction
    total = Fraction(0)
    for term in range(1, size + 1):
        total += Fraction(1, term)
    print(total * 10 ** 30 // 1)


def mandelbrot_exact(size: int) -> None:
    from mpmath import mp, mpf
    mp.dps, total = 60, 0
    for row in range(20):
        for column in range(60):
            a, b = mpf(column) / 21 - 2, mpf(row) / 9 - mpf(11) / 10
            x, y, lap = mpf(0), mpf(0), 0
            while lap < size and x * x + y * y <= 4:
                x, y, lap = x * x - y * y + a, 2 * x * y + b, lap + 1
            total += lap
    print(total)


def spectral_norm(size: int) -> None:
    from mpmath import mp, mpf, sqrt
    mp.dps = 40
    places = range(size)

    def entry(i: int, j: int) -> mpf:
        return mpf(1) / ((i + j) * (i + j + 1) // 2 + i + 1)

    u = [mpf(1)] * size
    for _ in range(10):
        v = [sum(entry(i, j) * u[j] for j in places) for i in places]
        u = [sum(entry(j, i) * v[j] for j in places) for i in places]
        norm = sqrt(sum(each * each for each in u))
        u = [each / norm for each in u]
    print(int(sqrt(norm) * 10 ** 25))


def spigot(size: int) -> None:
    a, b, c, term, pi = 1, 0, 1, 1, ""
    while len(pi) < size:
        low = (3 * a + b) // c
        if low == (4 * a + b) // c:
            pi += str(low)
            a, b = 10 * a, 10 * (b - low * c)
        else:
            a, b, c = a * term, (2 * a + b) * (2 * term + 1), c * (2 * term + 1)
            term += 1
    print("pi" + pi)


if __name__ == "__main__":
    globals()[sys.argv[1].replace("-", "_")](int(sys.argv[2]))
