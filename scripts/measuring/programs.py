"""The programs and inputs that the script makes for itself. The same on every run."""

import random
import string

LANGUAGES = ("turn", "clockwise", "plusorminus2", "ccwpl", "streetcode", "brainfuck")


def noise(size: int) -> bytes:
    return random.Random(1).randbytes(size)


def prose(size: int) -> bytes:
    """Mostly common letters and spaces, with every other printable character now and then."""
    characters = " etaoinshr" * 25 + string.ascii_lowercase * 8 + string.printable[:95] + "\n" * 8
    return "".join(random.Random(1).choices(characters, k=size)).encode()


def letters(size: int) -> bytes:
    return noise(size).translate(bytes(ord("a") + byte % 26 for byte in range(256)))


def turn_delay_line(bits: int) -> str:
    """Copies its input, `bits` bits late, so it has 2^bits states. Never halts."""
    return f".####\n>\\+.#Z{'....' * bits}N\n.#..#\n.####\n"


def turn_race(rows: int, width: int = 1000) -> str:
    return (">" + "." * (width - 1) + "\n") * rows


def turn_crowd(rows: int) -> str:
    """Mirrors and forks in a box, which soon fills with PCs."""
    source = random.Random(1)
    inside = ["".join(source.choices("..........##//\\\\-|++ZN>v", k=98)) for _ in range(rows)]
    return "".join(f"#{row}#\n" for row in ["#" * 98, *inside, "#" * 98])


def clockwise_loop(body: str) -> str:
    """Goes round again while the accumulator is 1 after `body`."""
    return f" ?{body}R\n R{' ' * len(body)}R\n"


def clockwise_lap(cells: int) -> str:
    """Halts after one lap."""
    row = "+;-;" * (cells // 8)
    return f" {row}R\nR{row}R\n"


def serpentine(side: int) -> str:
    pluses = "+" * (side - 2)
    return f">{pluses}V\nV{pluses}<\n" * (side // 2)


def street(lane: str) -> str:
    """A dead-end street, with `lane` after the start."""
    kerb = f"+{'-' * (len(lane) + 1)}+\n"
    return f"{kerb}|{' ' * (len(lane) + 1)}|\n|C{lane}|\n{kerb}"


CLOCKWISE_INVERTER = clockwise_loop(".+;" * 7 + "S+")
PLUSORMINUS2_ALPHABET = ">-+V\n^<+<\n"
CCWPL_ECHO_ONE = "000001" "0000000001" "000000"
