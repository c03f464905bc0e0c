"""Writes to the terminal and, if asked, to a Markdown file such as a CI job's summary."""

import sys
from pathlib import Path
from typing import Optional, Sequence


class Output:
    def __init__(self, markdown: Optional[Path]) -> None:
        self.markdown = markdown
        if markdown:
            markdown.touch()

    def append(self, markdown: str) -> None:
        if self.markdown:
            with self.markdown.open("a", encoding="utf-8") as file:
                file.write(markdown.rstrip() + "\n\n")

    def say(self, text: str, markdown: Optional[str] = None) -> None:
        print(text.rstrip() + "\n", flush=True)
        self.append(text if markdown is None else markdown)

    def error(self, text: str) -> None:
        print(f"perf-check: {text}", file=sys.stderr)
        self.append("The gate could not decide:\n\n    " + text.replace("\n", "\n    "))

    def table(self, rows: Sequence[Sequence[str]], alignment: str) -> None:
        """The first row is the headings. `alignment` has a "<" or ">" for each column."""
        widths = [max(map(len, column)) for column in zip(*rows)]
        text = ["  ".join(f"{cell:{side}{width}}"
                          for cell, side, width in zip(row, alignment, widths)).rstrip()
                for row in rows]
        rule = ["--:" if side == ">" else "---" for side in alignment]
        markdown = ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |"
                    for row in (rows[0], rule, *rows[1:])]
        self.say("\n".join(text), "\n".join(markdown))
