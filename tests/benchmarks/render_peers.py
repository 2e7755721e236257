# SPDX-License-Identifier: GPL-2.0-or-later
"""Gives Dreams and other renderers the same work, on two threads. All write in this folder."""

import os
import re
import shlex
from pathlib import Path

from process_cost import Cost, Size, measure
from support.programs import BIN, run

THREADS = 2
FLAM3_STYLE = {
    "supersample": 2,
    "temporal_samples": 1,
    "estimator_radius": 9,
    "estimator_minimum": 0,
    "estimator_curve": 0.4,
}
# What JWildfire's command line draws with, whatever the file says.
JWILDFIRE_STYLE = {"oversample": 1, "filter": 0.75, "filter_type": "ADAPTIVE"}


def restyled(text: str, size: Size, style: dict[str, object]) -> Path:
    """A file of the first flame, with the same width of the plane at this size."""
    head = re.search(r"<(flame|jwf-flame)\s[^>]*>", text)
    if not head:
        raise ValueError("has no <flame> element")
    own = dict(re.findall(r'(\w+)="([^"]*)"', head[0]))
    scale = float(own["scale"]) * 2 ** float(own.pop("zoom", 0))
    scale *= size.width / float(own["size"].split()[0])
    attributes = {**own, **style, "scale": scale, "size": f"{size.width} {size.height}"}
    listed = " ".join(f'{name}="{value}"' for name, value in attributes.items())
    body = text[head.end() : text.index(f"</{head[1]}>")]
    file = Path("in.flame").resolve()
    file.write_text(f"<{head[1]} {listed}>{body}</{head[1]}>\n")
    return file


def for_flam3(genome: Path, size: Size, quality: int) -> Path:
    run("dreams-render", "extract", f"{genome}#0", "-o", ".")
    return restyled(Path("0.flam3").read_text(), size, {**FLAM3_STYLE, "quality": quality})


def for_jwildfire(genome: Path, size: Size, quality: int) -> Path:
    text = genome.read_text(errors="replace")
    return restyled(text, size, {**JWILDFIRE_STYLE, "quality": quality})


def dreams(
    *arguments: object,
    program: Path = BIN / "dreams-render",
    threads: int = THREADS,
    kernel: str = "",
) -> Cost:
    command = [program, *arguments, "--threads", threads, "-o", "out.png"]
    return measure(command, {"DREAMS_KERNEL": kernel})


def flam3(file: Path) -> Cost:
    variables = {"in": str(file), "out": "out.png", "nthreads": str(THREADS), "verbose": "0"}
    return measure(["flam3-render"], variables)


def fractorium(program: Path, file: Path) -> Cost:
    output = file.with_name("out.png")
    return measure([program, f"--in={file}", f"--out={output}", f"--nthreads={THREADS}", "--sp"])


def jwildfire_command(given: str) -> list[str]:
    """From the folder of an installed JWildfire, or a command that takes its renderer's options."""
    if not Path(given).is_dir():
        words = [given] if Path(given).is_file() else shlex.split(given)
        return [os.path.abspath(words[0]) if "/" in words[0] else words[0], *words[1:]]
    jars = Path(given).resolve() / "lib/*"
    return ["java", "-Djava.awt.headless=true", "-cp", str(jars), "org.jwildfire.cli.FlameRenderer"]


def jwildfire(command: list[str], file: Path, size: Size, quality: int) -> Cost:
    # It has no option for threads, and starts one for each processor.
    variables = {"JAVA_TOOL_OPTIONS": f"-XX:ActiveProcessorCount={THREADS}"}
    options = ["-f", file, "-w", size.width, "-h", size.height, "-q", quality]
    return measure([*command, *options], variables)


def jwildfire_start_up(command: list[str], genome: Path) -> float:
    """Seconds to draw next to nothing: the lesser of two runs, as the first fills the caches."""
    size = Size(32, 18)
    file = for_jwildfire(genome, size, 1)
    return min(jwildfire(command, file, size, 1).seconds for _ in range(2))
