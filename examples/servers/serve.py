"""Runs programs in the style python without starting Python for each: use with --long-lived=json."""
import contextlib
import io
import json
import sys

for line in sys.stdin:
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            exec(json.loads(line)["program"], {})
        print(printed.getvalue().replace("\n", ", "), flush=True)
    except Exception as error:
        print(printed.getvalue().replace("\n", ", ") + "error:", repr(error), flush=True)
