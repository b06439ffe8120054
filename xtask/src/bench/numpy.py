"""Sorts the batches that numpy.rs sends, and sends back the nanoseconds and the result."""

import sys
import time

import numpy

# Earlier versions have other names for the instruction sets.
if numpy.lib.NumpyVersion(numpy.__version__) < "2.4.0":
    sys.exit(1)
requests, replies = sys.stdin.buffer, sys.stdout.buffer
replies.write(f"{numpy.__version__}\n".encode())
replies.flush()

for request in requests:
    work, dtype, count, length = request.decode().split()
    batch = numpy.empty(int(count), dtype).reshape(-1, int(length))
    requests.readinto(batch)
    started = time.perf_counter_ns()
    order = batch.argsort() if work == "argsort" else batch.sort()
    elapsed = time.perf_counter_ns() - started
    replies.write(f"{elapsed}\n".encode())
    replies.write(batch if order is None else numpy.take_along_axis(batch, order, 1))
    replies.flush()
