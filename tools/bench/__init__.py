"""Benchmarks: speed, memory and robustness, each beside a peer in the same run."""
