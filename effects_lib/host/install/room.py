"""How much of a drive a plan takes at its fullest, and how much there is."""

import shutil
from collections import Counter
from pathlib import Path, PurePosixPath

from effects_lib.host.install import drive as drives
from effects_lib.host.install import record, transfer
from effects_lib.host.install.plan import Plan, folders_of

# A FAT folder has an entry for each name, and one more for every 13 letters of it.
_ENTRY_BYTES, _LETTERS_AN_ENTRY = 32, 13


def _listings(drive: Path, steps: Plan) -> list[int]:
    """The bytes by which each folder grows."""
    names = [*steps.write, *steps.keep.values(), record.PLACE]
    entries = Counter[PurePosixPath]()
    for path in map(PurePosixPath, {*names, *folders_of(names), transfer.STAGING}):
        if not (drive / path).exists():
            entries[path.parent] += 1 - (-len(path.name) // _LETTERS_AN_ENTRY)
    entries[PurePosixPath(transfer.STAGING)] = len(steps.write) + 1  # these have short names
    return [_ENTRY_BYTES * (count + 2) for count in entries.values()]  # with . and ..


def needed(drive: Path, steps: Plan) -> int:
    """The bytes that must be free beforehand."""
    if not steps.changes_files:
        return 0
    sizes = [*map(len, steps.write.values()), len(steps.record_during), *_listings(drive, steps)]
    if steps.record_after != steps.record_during:  # it is written once the old record has gone
        sizes.append(max(0, len(steps.record_after) - (drive / record.PLACE).stat().st_size))
    freed = ((drive / name).stat().st_size for name in steps.outgoing)
    return drives.room_for(drive, sizes) - drives.room_for(drive, freed)


def free(drive: Path) -> int:
    """With what a run that was cut short has left, since that goes first."""
    left_over = (path.stat().st_size for path in (drive / transfer.STAGING).glob("*"))
    return shutil.disk_usage(drive).free + drives.room_for(drive, left_over)
