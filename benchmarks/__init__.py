"""Each module here that has a `run(quick)` is a benchmark. docs/performance.md gives the method."""
