# SPDX-License-Identifier: GPL-2.0-or-later
"""Every variation on every instruction set, against libflam3 and against the portable kernel."""

import ctypes
import functools
import platform
import random
import subprocess
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pytest
from support.kernel_probe import NATIVE, kernels, probe, unpack, variations
from support.programs import BIN, ROOT

FLAM3 = ctypes.CDLL("libflam3.so")
FLAM3.flam3_parse_xml2.restype = ctypes.c_void_p
NAMES = [name.decode() for name in (ctypes.c_char_p * 99).in_dll(FLAM3, "flam3_variation_names")]
RANDOM = """julia noise julian juliascope blur gaussian_blur radial_blur pie arch square rays blade
twintrian super_shape flower conic parabola boarders cpow pre_blur wedge_julia""".split()
PLACES = 8  # at which each random variation is sampled
HALF_GRID = 15
POINTS = (2 * HALF_GRID + 1) ** 2
# What each whole parameter is set to in turn, which takes in every mode.
WHOLE_VALUES = range(-1, 25)
HOSTILE_VALUES = [0, -1, -1e12, 1e12]
# These magnify rounding errors that nudging the input does not bring out. The first has grain that
# is a hash of a random point, and the second has no triangle where an order is 1.
CHAOTIC = ["dc_starsfield", "dc_triantess"]


def build_for_arm(folder):
    """The probe as an arm64 program, from the sources that need only the C library."""
    flame = ROOT / "render/species/flame"
    folders = ("kernel/variations", "kernel", "genome", "animate", "kernel_data", "draw")
    sources = [path for name in folders for path in (flame / name).glob("*.c")]
    others = """render/vector/isa render/core/picture render/core/workers render/core/dissolve
    base/error base/log base/memory base/thread base/clock base/file base/sysfs
    base/text_buffer tests/render/kernel_probe"""
    sources += [ROOT / f"{name}.c" for name in others.split()]
    gcc = ["aarch64-linux-gnu-gcc", f"-I{ROOT}", f"-I{BIN.parent}/generated", "-D_GNU_SOURCE"]
    # The least optimization that still fuses multiplies and adds, as the real build does.
    gcc += ["-O1", "-fexpensive-optimizations", "-fno-math-errno", "-Wall", "-Wextra", "-Werror"]
    # The neon kernel stands in for the portable one too, which halves the work.
    gcc += ["-DKERNEL=neon", "-DKERNEL_neon", "-Dkernel_portable=kernel_neon", "-DNO_READER"]
    objects = [folder / f"{index}.o" for index in range(len(sources))]
    with ThreadPoolExecutor(2) as pool:
        commands = [[*gcc, "-c", source, "-o", out] for source, out in zip(sources, objects)]
        list(pool.map(subprocess.check_call, commands))
    subprocess.check_call([*gcc, "-static", *objects, "-lm", "-o", folder / "probe"])
    return ["qemu-aarch64", folder / "probe"]


@pytest.fixture(scope="module", params=["portable", "avx2", "avx512", "neon"])
def kernel(request, tmp_path_factory):
    """Runs the probe with one kernel."""
    command = NATIVE
    if request.param == "neon" and platform.machine() != "aarch64":
        command = build_for_arm(tmp_path_factory.mktemp("arm64"))
    elif request.param not in kernels():
        pytest.skip(f"this processor lacks {request.param}")
    return functools.partial(probe, command, request.param)


def random_xform(name, seed):
    rng = random.Random(f"{name} {seed}")
    genes = {name: rng.choice([1, 1, -1]) * rng.uniform(0.3, 1.5)}
    for parameter in variations()[name]:
        genes[f"{name}_{parameter.name}"] = rng.choice([1, 1, 1, -1]) * rng.uniform(0.3, 4)
    if name == "super_shape":
        genes["super_shape_rnd"] = rng.random()
    if name == "pre_blur":
        genes["sinusoidal"] = 1
    return [rng.choice([1, -1]) * rng.uniform(0.2, 1) for _ in range(6)], genes


def ours(run, grids):
    lines = "".join(
        " ".join(map(str, [reach, *coefs, *(word for pair in genes.items() for word in pair)]))
        + "\n"
        for reach, (coefs, genes) in grids
    )
    return np.frombuffer(run("points", lines).stdout, np.float32).reshape(len(grids), POINTS, 2)


def theirs(grids):
    dice = ctypes.create_string_buffer(8192)
    FLAM3.irandinit(dice, 0)
    results = np.zeros((len(grids), POINTS, 2))
    for result, (reach, (coefs, genes)) in zip(results, grids):
        attributes = " ".join(f'{name}="{value}"' for name, value in genes.items())
        xml = f'<flame time="0"><xform {attributes} coefs="{" ".join(map(str, coefs))}"/></flame>'
        count, name = ctypes.c_int(), ctypes.create_string_buffer(b"test")
        genome = ctypes.c_void_p(FLAM3.flam3_parse_xml2(xml.encode(), name, 1, ctypes.byref(count)))
        out = ctypes.c_void_p(result.ctypes.data)
        status = FLAM3.flam3_xform_preview(
            genome, 0, ctypes.c_double(reach), HALF_GRID, 1, out, dice
        )
        assert status == 0
    return results


def disagreement(a, b):
    """The errors that half of the points, and 99%, stay under. The last few are next to a
    pole or a cut, where single precision cannot agree with double."""
    error = np.abs(a - b).max(axis=-1) / np.maximum(1, np.abs(b).max(axis=-1))
    return np.median(error), np.quantile(error, 0.99)


@functools.cache
def trial(name):
    """Grids to put through a variation, and what libflam3 and the portable kernel make of them."""
    if name in RANDOM:
        grids = [(0, random_xform(name, seed)) for seed in range(PLACES) for _ in range(10)]
    else:
        grids = [(reach, random_xform(name, seed)) for seed, reach in enumerate([0.1, 1, 2, 4] * 3)]
    return grids, [theirs(grids), ours(functools.partial(probe, NATIVE, "portable"), grids)]


def test_flam3s_variations_agree_point_by_point(kernel):
    for name in sorted(set(NAMES) - set(RANDOM)):
        grids, peers = trial(name)
        points = ours(kernel, grids)
        for peer in peers:
            typical, worst = disagreement(points, peer)
            assert typical < 2e-6 and worst < 1e-3, name


def distribution_gap(a, b):
    """The Kolmogorov-Smirnov distance, with a little slack for values that only rounding parts."""
    a, b = np.sort(a), np.sort(b)
    return max(
        np.max(np.arange(1, len(x) + 1) - np.searchsorted(y, x + 1e-4 * (1 + np.abs(x)), "right"))
        for x, y in ((a, b), (b, a))
    ) / len(a)


def test_flam3s_random_variations_agree_in_distribution(kernel):
    for name in RANDOM:
        grids, peers = trial(name)
        points = ours(kernel, grids).reshape(PLACES, -1, 2)
        for peer in peers:
            for a, b in zip(points, peer.reshape(PLACES, -1, 2)):
                for axis in ([1, 0], [0, 1], [0.6, 0.8]):
                    assert distribution_gap((a * axis).sum(1), (b * axis).sum(1)) < 0.04, name


class Term(NamedTuple):
    name: str
    amount: float
    values: list[float]
    count: int  # of the points to put through it


def nearby_values(parameters, rng):
    def near(parameter):
        if parameter.whole:
            return rng.choice([parameter.default, parameter.default, 0, 1, 2, 3])
        return round(parameter.default * rng.uniform(0.6, 1.5) or rng.uniform(-0.3, 0.8), 5)

    return [near(parameter) for parameter in parameters]


def replaced(values, index, value):
    return [*values[:index], value, *values[index + 1 :]]


def ordinary_terms(name, parameters):
    rng = random.Random(name)
    yield Term(name, 1, [parameter.default for parameter in parameters], 64)
    for amount in (0.45, -0.8, 1.3):
        yield Term(name, amount, nearby_values(parameters, rng), 32)
    for index, parameter in enumerate(parameters):
        for value in WHOLE_VALUES if parameter.whole else ():
            yield Term(name, 0.9, replaced(nearby_values(parameters, rng), index, value), 8)


def hostile_terms(name, parameters):
    rng = random.Random(name)
    for value in HOSTILE_VALUES:
        yield Term(name, value, nearby_values(parameters, rng), 4)
        yield Term(name, 1, [value] * len(parameters), 4)
        for index in range(len(parameters)):
            yield Term(name, 1, replaced(nearby_values(parameters, rng), index, value), 4)
    for _ in parameters:
        yield Term(name, 1, [rng.choice([*HOSTILE_VALUES, p.default]) for p in parameters], 4)


class Trials:
    """Terms of every variation, and the term that each of their points belongs to."""

    def __init__(self, make_terms):
        self.terms = [term for item in variations().items() for term in make_terms(*item)]
        self.owners = np.repeat(range(len(self.terms)), [term.count for term in self.terms])

    @functools.cache
    def lines(self, nudge):
        def line(seed, term):
            # A whole number may be a switch, so it stays as it is.
            numbers = (v if v % 1 == 0 else v * (1 + nudge) for v in (term.amount, *term.values))
            return f"{seed} {term.count} {nudge} {term.name} {' '.join(map(str, numbers))}\n"

        return "".join(line(seed, term) for seed, term in enumerate(self.terms))

    def results(self, run, nudge=0):
        process = run("terms", self.lines(nudge), check=False)
        points = unpack(process.stdout)
        assert process.returncode == 0, f"crashes or hangs: {self.terms[self.owners[len(points)]]}"
        assert len(points) == len(self.owners)
        return points


def errors(points, expected):
    """For each point, as a share of what is allowed."""
    allowed = np.full(expected.shape, 2e-3, np.float32)
    allowed[:, :3] = 2e-4 * (1 + np.abs(expected[:, :3]).max(axis=1, keepdims=True))
    allowed[:, 5:] = 2.5
    error = np.nan_to_num((np.abs(points - expected) / allowed).max(axis=1), nan=np.inf)
    return np.where(np.isnan(points[:, 0]) & np.isnan(expected[:, 0]), 0, error)


@functools.cache
def ordinary_trials():
    """With the portable kernel's results, and which of those stand up to a rounding error."""
    trials, portable = Trials(ordinary_terms), functools.partial(probe, NATIVE, "portable")
    expected = trials.results(portable)
    steady = [errors(trials.results(portable, nudge), expected) < 1 for nudge in (1e-6, -2e-6)]
    is_orderly = np.array([term.name not in CHAOTIC for term in trials.terms])[trials.owners]
    return trials, expected, steady[0] & steady[1] & is_orderly


def points_of_each_variation(trials):
    numbers = {name: number for number, name in enumerate(variations())}
    owners = np.array([numbers[term.name] for term in trials.terms])[trials.owners]
    edges = np.searchsorted(owners, range(len(numbers) + 1))
    return {name: slice(edges[number], edges[number + 1]) for name, number in numbers.items()}


def test_every_variation_agrees_with_the_portable_kernel(kernel):
    """The kernels get the same random numbers, so even blurs agree point by point. Where a formula
    is chaotic, only the distribution can agree."""
    trials, expected, steady = ordinary_trials()
    points = trials.results(kernel)
    wrong = steady & (errors(points, expected) > 2)
    misses = np.bincount(trials.owners, wrong)
    differing = [term for term, missed in zip(trials.terms, misses) if missed > term.count * 0.4]
    for name, own in points_of_each_variation(trials).items():
        a, b = (np.nan_to_num(p[own][~steady[own]]) for p in (points, expected))
        gaps = [distribution_gap(*columns) for columns in zip(a.T, b.T) if len(a) > 50]
        if wrong[own].mean() > 0.03 or max(gaps, default=0) * len(a) ** 0.5 > 3.5:
            differing.append(name)
    assert not differing


def test_every_variation_gives_points_to_compare():
    trials, expected, _ = ordinary_trials()
    for name, own in points_of_each_variation(trials).items():
        assert np.isfinite(expected[own][:, 0]).mean() > 0.25, name


@functools.cache
def hostile_trials():
    return Trials(hostile_terms)


def test_no_parameter_makes_a_variation_crash_hang_or_spoil_an_orbit(kernel):
    trials = hostile_trials()
    points = trials.results(kernel)
    spoiled = ~np.isnan(points[:, 0]) & ~np.isfinite(points).all(axis=1)
    assert not [trials.terms[owner] for owner in trials.owners[spoiled]]


@pytest.mark.parametrize("weighted_from", ["0", "1e9"])
def test_kernels_draw_the_same_picture(kernel, weighted_from, monkeypatch):
    monkeypatch.setenv("DREAMS_WEIGHTED_FROM", weighted_from)
    picture = np.frombuffer(kernel("picture").stdout, np.float32)
    portable = np.frombuffer(probe(NATIVE, "portable", "picture").stdout, np.float32)
    assert portable.std() > 0.1
    assert np.sqrt(np.mean((picture - portable) ** 2)) < 2 / 255
    assert abs(picture.mean() - portable.mean()) < 0.1 / 255
