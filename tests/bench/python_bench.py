"""What a call from Python costs beyond the time stepping of test B. It fails if that is over 1 ms."""

import statistics
import sys
import time

import mixtube


def overhead() -> float:
    start = time.perf_counter()
    flow = mixtube.run("B")
    return time.perf_counter() - start - float(flow.attrs["seconds"])


if __name__ == "__main__":
    median = statistics.median(overhead() for _ in range(300))
    print(f"a call on test B takes {1e3 * median:.2f} ms beyond the run (target: under 1 ms)")
    sys.exit(median > 1e-3)
