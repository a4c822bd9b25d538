"""Speed and memory, each beside its baseline in the same run: python run.py benchmark

Each module that has `BENCHMARKS` adds them: a name for each function that yields `Timed` and `Memory` rows.
"""
