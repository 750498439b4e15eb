"""The parts of mutation_benchmark.py."""
