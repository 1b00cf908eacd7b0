from effects_lib.actor import Actor
from effects_lib.effect import Effect
from effects_lib.frame import Frame
from effects_lib.sprite import Sprite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Sprites(Effect):
    """Sprites that move, on a transparent background.

    :param actors: Each an :class:`~effects_lib.actor.Actor`, or a sprite to show at the top left.
    :ivar actors: The list of actors. Append to it and remove from it while playing.
    """

    buffer_names = ()

    def __init__(self, *actors: "Actor | Sprite", **settings: "Any") -> None:
        super().__init__(**settings)
        self.actors = [actor if isinstance(actor, Actor) else Actor(actor) for actor in actors]

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        ms, actors = self.scaled_ms(elapsed_ms), self.actors
        frame.clear()
        for actor in actors:
            actor.move(frame, ms)
        if len(actors) > 1:  # back to front, and in list order within a depth
            order = sorted([(actors[i].z, i) for i in range(len(actors))])
            actors = [actors[i] for _, i in order]
        for actor in actors:
            actor.draw(frame)
