"""Speed and memory, each beside a peer in the same run. `make bench` rewrites docs/benchmarks.md."""
