from effects_lib.actor import Actor
from effects_lib.effect import Effect
from effects_lib.frame import Frame
from effects_lib.ops._stamp import stamp
from effects_lib.ops.blend import _set_alpha

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Sprites(Effect):
    """Sprites that move, on a transparent background.

    :param actors: Each an :class:`~effects_lib.actor.Actor`, or a sprite to show at the top left.
    :ivar actors: The list of actors. Append to it and remove from it while playing.
    """

    def __init__(self, *actors: "Any", **settings: "Any") -> None:
        super().__init__(**settings)
        self.actors = [actor if isinstance(actor, Actor) else Actor(actor) for actor in actors]

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        ms, actors = self._scaled(elapsed_ms), self.actors
        frame.fill(0)
        _set_alpha(frame, 0)
        depth = None
        for actor in actors:
            actor._move(frame, ms)
            if depth is None or actor._z < depth:
                depth = actor._z
        while depth is not None:  # back to front, and in list order within a depth
            nearer = None
            for actor in actors:
                if actor._z == depth and actor.visible:
                    for x, y in actor._copies():
                        stamp(frame, actor._picture, x, y)
                elif actor._z > depth and (nearer is None or actor._z < nearer):
                    nearer = actor._z
            depth = nearer
