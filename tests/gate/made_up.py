"""Results files with chosen contents, for the tests of what reads them."""

import json

HOSTILE = "a\"b'`touch pwned`<script>|=cmd\x1b[2J%s@x"


def times(median, count=9, spread=0.01):
    """Evenly spaced samples within `spread` of the median."""
    return [median * (1 + spread * (2 * i / max(count - 1, 1) - 1)) for i in range(count)]


def run(seconds=None, **fields):
    return {"experiment": "e", "kernel": "k", "dataset": "d", "threads": 1, "status": "ok",
            "verified": True, "seconds": times(1) if seconds is None else seconds, **fields}


def results(*runs, **fields):
    return json.dumps({"schema": 1, "context": {}, "config": {}, "runs": runs, **fields})
