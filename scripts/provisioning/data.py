"""The data partition's file system, made and read in place, with no mount."""

import hashlib
import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from imaging.disk import Partition
from imaging.flock import SUBFOLDERS
from imaging.host import Failure, run

from .disk import Disk
from .edition import Edition
from .image import DATA_PARTITION
from .progress import Progress

# Clips are large. Few inodes keep the check at each start-up short.
BYTES_PER_INODE = 256 << 10
LEAST_INODES = 16384
# Each run of debugfs copies about this much, so that progress can be shown between runs.
BATCH_BYTES = 256 << 20
# The frame tests itself at each start, until this file says that it has passed.
SELF_TEST = "self-test.json"
SELF_TEST_DUE = b'{"format": 1, "state": "due"}'


@contextmanager
def workbench(disk: Disk) -> Iterator[Path]:
    """A folder in which the disk is named "disk": e2fsprogs takes any "?" in a path for options."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "disk").symlink_to(disk.path)
        yield Path(folder)


def quoted(name: str) -> str:
    """As one word of a debugfs command."""
    return '"' + name.replace('"', '""') + '"'


def make_file_system(bench: Path, place: Partition, file_count: int) -> None:
    # There is room for a second flock to arrive beside this one.
    inodes = max(place.size // BYTES_PER_INODE, LEAST_INODES + 2 * file_count)
    run(
        *("mke2fs", "-F", "-t", "ext4", "-L", DATA_PARTITION, "-b", "4096", "-m", "0"),
        *("-N", str(inodes), "-E"),
        f"offset={place.offset},nodiscard,lazy_itable_init=0,lazy_journal_init=0,root_owner=0:0",
        *("disk", f"{place.size // 1024}k"),
        folder=bench,
    )


def copy_commands(name: str) -> list[str]:
    """Copies a file so that the player may read it, whatever its permissions are here."""
    path = Path("/flock", name)
    return [
        f"cd {path.parent}",
        f"write {quoted(f'edition/{name}')} {quoted(path.name)}",
        f"set_inode_field {quoted(str(path))} mode 0100644",
    ]


def write_data(disk: Disk, place: Partition, edition: Edition) -> None:
    sizes = {name: (edition.folder / name).stat().st_size for name in edition.files}
    with workbench(disk) as bench, Progress("Writing", sum(sizes.values())) as progress:
        (bench / "edition").symlink_to(edition.folder.resolve())
        make_file_system(bench, place, len(sizes))
        (bench / SELF_TEST).write_bytes(SELF_TEST_DUE)
        commands = [f"write {SELF_TEST} {SELF_TEST}", "mkdir /flock"]
        commands += [f"mkdir /flock/{name}" for name in SUBFOLDERS]
        batch = 0
        for name, size in sizes.items():
            commands += copy_commands(name)
            batch += size
            if batch >= BATCH_BYTES or name == edition.files[-1]:
                # debugfs succeeds even when a command fails. Reading back is what finds that out.
                script = "\n".join(commands) + "\n"
                run("debugfs", "-wf", "-", f"disk?offset={place.offset}", folder=bench, feed=script)
                progress.advance(batch)
                commands, batch = [], 0


def stored_digest(bench: Path, place: Partition, path: str) -> bytes:
    request = f"cat {quoted(path)}"
    with subprocess.Popen(
        ["/sbin/debugfs", "-c", "-R", request, f"disk?offset={place.offset}"],
        cwd=bench,
        env={**os.environ, "DEBUGFS_PAGER": "__none__"},
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as reader:
        digest = hashlib.sha256()
        while reader.stdout and (piece := reader.stdout.read(1 << 20)):
            digest.update(piece)
    return digest.digest()


def check_data(disk: Disk, place: Partition, edition: Edition) -> None:
    total = sum((edition.folder / name).stat().st_size for name in edition.files)
    with workbench(disk) as bench, Progress("Reading back", total) as progress:
        try:
            run("e2fsck", "-fn", f"disk?offset={place.offset}", folder=bench)
        except Failure as failure:
            raise Failure(f"{disk.name}: its file system reads back damaged: {failure}") from None
        if stored_digest(bench, place, SELF_TEST) != hashlib.sha256(SELF_TEST_DUE).digest():
            raise Failure(f"{disk.name}: {SELF_TEST} does not read back as it was written")
        for name in edition.files:
            with (edition.folder / name).open("rb") as source:
                right = hashlib.file_digest(source, "sha256").digest()
                if stored_digest(bench, place, f"/flock/{name}") != right:
                    raise Failure(f"{disk.name}: {name} does not read back as it was written")
                progress.advance(source.tell())
