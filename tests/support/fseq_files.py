"""Recorded shows, built from FPP's description of the format and not by our own writer."""

import struct
import sys
import zlib

import numpy as np

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd


def noise(frame_count, channel_count, seed=0):
    return np.random.default_rng(seed).integers(0, 256, (frame_count, channel_count), np.uint8)


def counting(frame_count):
    """One LED, whose colour as a number is the frame's."""
    return (np.arange(frame_count)[:, None] >> [16, 8, 0]).astype(np.uint8)


def _zstd(data, ending):
    packer = zstd.ZstdCompressor(1)  # as a stream, so that it does not state its size
    return packer.compress(data) + packer.flush(ending)


#: The number in the header, and what packs a block. Vixen flushes its blocks, and never ends them.
PACKERS = {
    "plain": (0, None),
    "zstd": (1, lambda data: _zstd(data, zstd.ZstdCompressor.FLUSH_FRAME)),
    "vixen": (1, lambda data: _zstd(data, zstd.ZstdCompressor.FLUSH_BLOCK)),
    "zlib": (2, lambda data: zlib.compress(data, 1)),
}


def tag(letters, content):
    return struct.pack("<H", 4 + len(content)) + letters + content


def fseq(frames, packing="plain", *, step=50, version=2, ranges=(), tags=b"", block=7, surplus=b""):
    """`frames` has a row of stored channels for each. `surplus` is packed into the last block."""
    number, pack = PACKERS[packing]
    body, index = frames.tobytes(), []
    if pack:
        firsts = range(0, len(frames), block)
        blocks = [frames[first : first + block].tobytes() for first in firsts]
        blocks = [pack(one) for one in blocks[:-1] + [blocks[-1] + surplus]]
        body, index = b"".join(blocks), [*zip(firsts, map(len, blocks)), (0, 0), (0, 0)]
    if version == 1:
        rest = bytes([0, 0, 0, 0, 1, 2, 0, 0])
    else:
        rest = bytes([len(index) // 256 * 16 + number, len(index) % 256, len(ranges), 0]) + bytes(8)
        rest += b"".join(struct.pack("<II", *entry) for entry in index)
        rest += b"".join(one.to_bytes(3, "little") for pair in ranges for one in pair)
    sizes = (20 + len(rest) + len(tags), 0, version, 20 + len(rest), *frames.shape[::-1], step, 0)
    return b"PSEQ" + struct.pack("<HBBHIIBB", *sizes) + rest + tags + body


def changed(data, at, layout, *values):
    data = bytearray(data)
    struct.pack_into("<" + layout, data, at, *values)
    return bytes(data)
