"""Distance and angle from a point, in whole numbers."""

from effects_lib.field import Field


def distance(dx: int, dy: int) -> int:
    """In 16ths."""
    dx, dy = abs(dx), abs(dy)
    if not dx or not dy:
        return 16 * (dx + dy)
    square, root = (dx * dx + dy * dy) << 8, 16 * max(dx, dy) + 7 * min(dx, dy)
    root = (root + square // root) >> 1
    return (root + square // root) >> 1


def angle(dx: int, dy: int) -> int:
    """Clockwise from the right, 256 to the turn."""
    across, down = abs(dx), abs(dy)
    slope = (min(across, down) << 8) // (max(across, down) or 1)
    part = (slope * (8192 + 11 * (256 - slope)) + 32768) >> 16  # atan, within an eighth of a turn
    if down > across:
        part = 64 - part
    if dx < 0:
        part = 128 - part
    return (-part if dy < 0 else part) & 255


def radii(width: int, height: int, top: int) -> Field:
    """Distance from the centre, reaching ``top`` in the corners."""
    far = distance(width - 1, height - 1) or 1
    return Field(
        width, height, lambda x, y: distance(2 * x + 1 - width, 2 * y + 1 - height) * top // far
    )


def angles(width: int, height: int) -> Field:
    """Angle round the centre. A strip is taken for a ring."""
    if height == 1:
        return Field(width, 1, lambda x, y: (x << 8) // width)
    return Field(width, height, lambda x, y: angle(2 * x + 1 - width, 2 * y + 1 - height))
