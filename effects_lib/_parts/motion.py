"""Steady motion that neither drifts nor overflows."""

#: Parts of a cell: velocity is kept in 64ths of a cell a second, and time in ms.
UNIT = 64000


def travel(cell: int, rest: int, velocity: float, ms: int, lap: int = 0) -> "tuple[int, int]":
    """The cell, and the parts past it, after ``ms`` at a velocity. With a lap it wraps."""
    rate = round(velocity * 64)
    sixty_fourths = max(-8000, min(ms // 1000, 8000)) * rate
    rest += ms % 1000 * rate + (sixty_fourths & 63) * 1000
    cell += (sixty_fourths >> 6) + rest // UNIT
    return cell % lap if lap else cell, rest % UNIT
