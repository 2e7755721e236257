# SPDX-License-Identifier: GPL-2.0-or-later
"""What it costs to run a whole process, and picture sizes as options."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from typing import NamedTuple

NAMED_SIZES = {"720p": "1280x720", "1080p": "1920x1080", "4k": "3840x2160"}


class Cost(NamedTuple):
    seconds: float
    core_seconds: float
    peak_megabytes: float


class Size(NamedTuple):
    width: int
    height: int

    def __str__(self) -> str:
        return f"{self.width}x{self.height}"


def picture_size(text: str) -> Size:
    """From WxH, 720p, 1080p or 4k."""
    width, height = map(int, NAMED_SIZES.get(text.lower(), text).split("x"))
    if width < 1 or height < 1:
        raise ValueError(text)
    return Size(width, height)


def measure(command: Sequence[object], variables: Mapping[str, str] | None = None) -> Cost:
    """Exits with the command's messages if it fails. The peak is never below this script's own."""
    words = list(map(str, command))
    with tempfile.TemporaryFile("w+", errors="replace") as messages:
        environment = {**os.environ, **(variables or {})}
        start = time.perf_counter()
        try:
            process = subprocess.Popen(words, stdout=messages, stderr=messages, env=environment)
        except OSError as error:
            sys.exit(f"{words[0]}: {error.strerror}")
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            messages.seek(0)
            sys.exit(f"{' '.join(words)} failed:\n{messages.read()}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
