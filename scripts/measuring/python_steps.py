"""Times a number of steps of the Python interpreter of Clockwise or Streetcode, and prints JSON.

Usage: python_steps.py CHECKOUT LANGUAGE PROGRAM STEPS < INPUT
"""

import importlib
import json
import sys
import time
from pathlib import Path


def main(checkout: str, language: str, program: str, steps: str) -> None:
    sys.path.insert(0, str(Path(checkout) / "src"))
    streams = importlib.import_module("esolangs.interpreters.io").ScriptedIO(sys.stdin.read())
    interpreter = importlib.import_module(f"esolangs.interpreters.grid_based.{language}")
    machine = interpreter._Machine(Path(program).read_text().splitlines(), streams)
    start = time.perf_counter()
    for _ in range(int(steps)):
        machine.step()
    seconds = time.perf_counter() - start
    if machine.halted:
        sys.exit("the program ended early")
    json.dump({"seconds": seconds, "output": streams.getvalue()}, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
