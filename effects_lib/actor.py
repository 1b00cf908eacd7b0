"""A sprite with a place and a velocity."""

from effects_lib._parts.choice import Choice
from effects_lib._parts.motion import UNIT, travel
from effects_lib._settings import checked
from effects_lib.effect import Setting
from effects_lib.frame import Frame
from effects_lib.sprite import Sprite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FAR = 1000000


class _Place(Setting):
    """Kept as a whole cell and parts of one, so that motion is exact on every runtime."""

    def __get__(self, owner: "Any", _: object) -> "Any":
        if owner is None:
            return self
        axis = self.name == "y"
        cell, rest = owner._cells[axis], owner._rests[axis]
        return cell + rest / UNIT if rest else cell

    def _store(self, owner: "Any", value: "Any") -> None:
        axis, parts = self.name == "y", round(checked(self, value) * 256)
        owner._cells[axis], owner._rests[axis] = parts >> 8, (parts & 255) * (UNIT >> 8)


class Actor:
    """One thing in a :class:`~effects_lib.effects.sprites.Sprites` effect.

    Every argument is also a live attribute. Many actors can share a sprite.

    :param x: The left edge, in cells.
    :param y: The top edge.
    :param vx: Cells a second to the right.
    :param vy: Cells a second downwards.
    :param z: Higher is in front.
    :param edges: At the frame's edges it goes out of sight (``"clip"``), comes in at the other
        side (``"wrap"``), or turns round (``"bounce"``).
    :param visible: An invisible actor still moves, and touches nothing.
    """

    x = _Place("x", 0, -1.0 * _FAR, 1.0 * _FAR)
    y = _Place("y", 0, -1.0 * _FAR, 1.0 * _FAR)
    vx = Setting("vx", 0, -1000.0, 1000.0)
    vy = Setting("vy", 0, -1000.0, 1000.0)
    z = Setting("z", 0, -1.0 * _FAR, 1.0 * _FAR)
    edges = Choice("edges", ("clip", "wrap", "bounce"))
    _follows: "Any" = None
    _sprite: "Any" = None
    _z: float

    def __init__(
        self,
        sprite: Sprite,
        x: "Any" = 0,
        y: "Any" = 0,
        *,
        vx: "Any" = 0,
        vy: "Any" = 0,
        z: "Any" = 0,
        edges: str = "clip",
        visible: bool = True,
    ) -> None:
        self._cells, self._rests, self._stage = [0, 0], [0, 0], [0, 0]
        self.sprite, self.visible, self.edges = sprite, visible, edges
        self.x, self.y, self.vx, self.vy, self.z = x, y, vx, vy, z

    @property
    def sprite(self) -> Sprite:
        """Set another to change the actor's look. Its animation starts from its first frame."""
        sprite: Sprite = self._sprite
        return sprite

    @sprite.setter
    def sprite(self, sprite: Sprite) -> None:
        if not isinstance(sprite, Sprite):
            raise TypeError(f"a Sprite is needed, from load_sprite or from_strings, not {sprite!r}")
        if sprite is not self._sprite:
            self._sprite, self._age = sprite, 0
            self._lap_ms = sum(sprite.delays_ms)
            self._picture: Frame = sprite.frames[0]

    def touches(self, other: "Actor") -> bool:
        """Whether the two have a pixel that is not transparent in the same cell."""
        if not (self.visible and other.visible):
            return False
        mine, theirs = self._picture, other._picture
        for x, y in self._copies():
            for left, top in other._copies():
                for row in range(max(y, top), min(y + mine.height, top + theirs.height)):
                    for column in range(max(x, left), min(x + mine.width, left + theirs.width)):
                        if _solid(mine, column - x, row - y) and _solid(
                            theirs, column - left, row - top
                        ):
                            return True
        return False

    def _copies(self) -> "list[tuple[int, int]]":
        """Where it is drawn: a wrapping actor can be at both edges."""
        (x, y), (width, height) = self._cells, self._stage
        if self.edges != "wrap" or not width:
            return [(x, y)]
        columns = range(x % width, -self._picture.width, -width)
        return [(c, r) for r in range(y % height, -self._picture.height, -height) for c in columns]

    def _move(self, frame: Frame, ms: int) -> None:
        if self._follows:
            self._follows.update(ms)
        self._stage[0], self._stage[1] = frame.width, frame.height
        sprite = self._sprite
        if self._vx and self._along(0, self._vx, ms, frame.width - sprite.width):
            self._vx: float = -self._vx
        if self._vy and self._along(1, self._vy, ms, frame.height - sprite.height):
            self._vy: float = -self._vy
        if len(sprite.frames) > 1:
            self._age = left = (self._age + ms) % self._lap_ms
            number = 0
            while left >= sprite.delays_ms[number]:
                left -= sprite.delays_ms[number]
                number += 1
            self._picture = sprite.frames[number]

    def _along(self, axis: int, velocity: float, ms: int, room: int) -> bool:
        """Move, and say whether it has turned round."""
        edges, turned = self.edges, False
        cell, rest = travel(self._cells[axis], self._rests[axis], velocity, ms)
        if edges == "wrap":
            cell %= self._stage[axis]
        elif edges == "clip":
            cell = max(-_FAR, min(cell, _FAR))
        elif not room:
            cell = rest = 0
        else:
            # It has room + 1 cells to be in. A sprite larger than the frame pans from side to side.
            low, span = min(room, 0), abs(room) + 1
            onwards = (velocity > 0) == (ms > 0)
            if ms and (cell >= low + span if onwards else cell < low):  # not one that is coming in
                cell = (cell - low) % (2 * span)
                if cell >= span:
                    cell, rest = 2 * span - 1 - cell, UNIT - 1 - rest
                    turned = True
                cell += low
        self._cells[axis], self._rests[axis] = cell, rest
        return turned


def _solid(picture: Frame, x: int, y: int) -> bool:
    return not picture.alpha or bool(picture.alpha._data[y * picture.width + x])
