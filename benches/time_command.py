"""Runs a command that prints a report, and prints that with its time and peak memory.

It is a process of its own because a child's peak memory starts at its parent's, and Sage is large.
"""

import json
import resource
import subprocess
import sys
import time

start = time.perf_counter()
output = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE).stdout
seconds = time.perf_counter() - start
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps({"report": json.loads(output or '{"error": "no report"}'), "seconds": seconds, "bytes": peak}))
