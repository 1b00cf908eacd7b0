"""Room for ulab's scratch space, and for the garbage that it makes in each frame."""

import gc

_ENOUGH_BYTES = 24000
# With this much more free than is held, a heap can double and still leave a network its buffers.
_PLENTY_BYTES = 110000
_has_a_network = False
_foothold: "list[None]" = []
_block = memoryview(bytearray())
_least_block_bytes = 0


def expect_frame(size: int, spare: "memoryview | None") -> None:
    """So that the block is made once, or not at all if a strip has ``spare`` space to share.

    One that is outgrown would live on through its views.
    """
    global _block, _least_block_bytes
    _least_block_bytes = 2 * size  # a word for each byte
    if spare and len(spare) >= max(_least_block_bytes, len(_block)):
        _block = spare


def borrowed(size: int) -> memoryview:
    """Part of the one block of scratch space. A board has no threads, so all can share it.

    Nothing may be left there from one operation to the next.
    """
    global _block
    if size > len(_block):
        _block = memoryview(bytearray(max(size, _least_block_bytes)))
    return _block[:size]


def leave_room_for_the_network() -> None:
    global _has_a_network
    _has_a_network = True


def claim_room() -> None:
    """See that the heap has some space to spare, if the board has it.

    CircuitPython's heap starts small, and grows only when something does not fit even after a
    collection. So a sketch that nearly fills it would collect every frame or two, with plenty of
    memory unused. Asking for a large block makes it grow. The list is then emptied but kept,
    since a part of the heap with nothing in it is given back.

    The heap grows by doubling, or else by all that is left. A network has only what it leaves.
    """
    global _foothold
    if hasattr(gc, "mem_free"):
        if _has_a_network and gc.mem_free() < gc.mem_alloc() + _PLENTY_BYTES:  # type: ignore[attr-defined]
            return
        try:
            block = [None] * (min(gc.mem_free() // 2, _ENOUGH_BYTES) // 4)
        except MemoryError:
            return
        block.clear()
        block.extend([None] * 16)  # a part that holds only 16 bytes counts as empty
        _foothold = block
