"""The one owner of an effect's life. The player and every group play effects through a Slot."""

from effects_lib._checks import class_name
from effects_lib._effect.inheritance import buffer_finder, can_rewind
from effects_lib._effect.settings import follow_signals
from effects_lib._playing.changes import note_scene_change
from effects_lib.effect import Effect
from effects_lib.frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from effects_lib._types import Value

_NO_FRAME = Frame(1)  # what an empty slot has


def as_effect(thing: object) -> Effect:
    """An effect as it is, or a function of ``x``, ``y`` and seconds as an effect."""
    if isinstance(thing, Effect):
        return thing
    if isinstance(thing, type):
        name = class_name(thing)
        raise TypeError(f"{name} is a class: make an effect with {name}()")
    if isinstance(thing, (list, tuple)):
        raise TypeError("give the effects one by one, not as a list: write *effects")
    if not callable(thing):
        raise TypeError(f"{thing!r} is not an effect, or a function of x, y and seconds")
    from effects_lib.formula import Formula  # most sketches need none of it

    return Formula(thing)


def all_effects(scene: Effect) -> "list[Effect]":
    """A scene and all that is in it, at any depth. One that is there twice is refused."""
    found: list[Effect] = []
    seen, waiting = set(), [scene]
    while waiting:
        effect = waiting.pop()
        if id(effect) in seen:
            name = class_name(type(effect))
            raise ValueError(
                f"one {name} object is used twice in this scene, but an effect keeps its own "
                + f"time and picture: make a second {name}()"
            )
        seen.add(id(effect))
        found.append(effect)
        waiting.extend(effect.inner_effects())
    return found


class Slot:
    """A place where one effect at a time plays, on a frame of its own.

    It starts the effect, moves its signals on, draws it, stops it and frees its buffers.

    :param parent: The effect that this slot is a part of. That must stop the slot in its own
        ``stop``, and list what plays there in its ``inner_effects``.
    """

    #: How many cycles its effect is to play, where 0 is for ever. By default, as many as the
    #: parent is to play.
    cycles: "int | None" = None

    def __init__(self, parent: "Effect | None") -> None:
        self.parent = parent
        self.effect: Effect | None = None  # only while it is started
        # The effect draws on the canvas. That is the frame itself, unless there is a screen between
        # the two, as for a flat effect on a Space or for one that has been given a direction.
        self.frame = self._canvas = _NO_FRAME
        self._screen: Value = None
        self._buffer_names: Sequence[str] = ()
        self._is_drawing = False
        self._waiting: list[Callable[[], object]] = []

    def draw(self, effect: Effect, width: int, height: int, elapsed_ms: int) -> Frame:
        """Give the effect's next picture. It is started first if it, or the size, is new."""
        frame = self.frame
        if effect is not self.effect or frame.width != width or frame.height != height:
            if self.parent is not None:  # a user's own group has no other way to say so
                note_scene_change()
            self.start(effect, width, height)
        self._is_drawing = True
        try:
            if effect._is_rewind_due or effect._setting_links or effect._start_is_stale:
                self._catch_up(effect, elapsed_ms)
            effect.draw(self._canvas, elapsed_ms)
            if self._screen or self._waiting or effect._start_is_stale:
                return self._follow_up(effect)
            return self.frame
        finally:
            self._is_drawing = False

    def start(self, effect: Effect, width: int, height: int) -> Frame:
        """Start an effect now, and not at its first ``draw``.

        If that fails the slot is left empty, and the next ``draw`` tries again.
        """
        self._take_in(effect, width, height)
        find_buffers = buffer_finder(effect, Effect)
        try:
            effect.start(self._canvas)
            if effect._is_rewind_due:  # it may remember more than start() sets
                effect._is_rewind_due, effect._settings_differ = False, True
                effect.rewind(self._canvas)
        except BaseException:
            self._free(effect, find_buffers())
            raise
        self._buffer_names = find_buffers()
        effect._start_is_stale = False
        return self.frame

    def stop(self) -> None:
        """Stop the effect, if there is one, and free its buffers and its frame."""
        effect = self.effect
        if effect is not None:
            self.effect = None
            try:
                effect.stop()
            finally:
                self._free(effect, self._buffer_names)

    def _take_in(self, effect: Effect, width: int, height: int) -> None:
        self.stop()
        holder = effect._played_by
        if holder:  # it has moved here, unless it is in this scene twice
            if self.parent is not None:
                top = self._outermost()
                all_effects(top.parent or top.effect or self.parent)
            holder.stop()
        frame, screen = self._blank_frame(width, height), None
        viewpoint = frame._viewpoint = self._viewpoint_for(frame)
        if viewpoint is not None and not effect.draws_in_3d:
            screen = viewpoint.screen(frame)
        if effect._screen_for_direction is not None:
            screen = effect._screen_for_direction(frame, screen)
        self.effect, self.frame = effect, frame
        self._screen, self._canvas = screen, frame if screen is None else screen.flat
        effect._come_on(self)

    def _catch_up(self, effect: Effect, elapsed_ms: int) -> None:
        if effect._is_rewind_due:
            if can_rewind(type(effect), Effect):
                self._erase(self._canvas)
                effect._is_rewind_due, effect._settings_differ = False, True
                effect.rewind(self._canvas)
            else:
                self.start(effect, self.frame.width, self.frame.height)
        if effect._setting_links:
            follow_signals(effect, elapsed_ms)
        if effect._start_is_stale:
            self.start(effect, self.frame.width, self.frame.height)

    def _follow_up(self, effect: Effect) -> Frame:
        frame = self.frame
        if self._screen is not None:
            self._screen.show()
        if effect._start_is_stale:  # it changed its own, which is no call to start again
            effect._start_is_stale = False
        self._is_drawing = False
        while self._waiting:
            self._waiting.pop(0)()
        return frame

    def _ask_for(self, effect: Effect, width: int, height: int, ms: "int | None" = None) -> "Slot":
        """Note what a group wants drawn here next. With no ``ms``, it is only to be started."""
        self._wanted, self._wanted_ms = effect, ms
        self._width, self._height = width, height
        return self

    def _outer(self) -> "Slot | None":
        """The slot that plays the parent."""
        return None if self.parent is None else self.parent._played_by

    def _outermost(self) -> "Slot":
        slot, outer = self, self._outer()
        while outer:
            slot, outer = outer, outer._outer()
        return slot

    def _when_idle(self, action: "Callable[[], object]") -> None:
        if self._is_drawing:
            self._waiting.append(action)
        else:
            action()

    def _erase(self, frame: Frame) -> None:
        frame.fill(0)
        frame.alpha = None

    def _blank_frame(self, width: int, height: int) -> Frame:
        return Frame(width, height)

    def _viewpoint_for(self, frame: Frame) -> "Value":
        """A frame is on a Space if the parent draws on one, and the two are of a size."""
        outer = self._outer()
        if outer is None:
            return frame._viewpoint
        is_alike = outer._screen is None and (frame.width, frame.height) == (outer.frame.width, 1)
        return outer.frame._viewpoint if is_alike else None

    def _free(self, effect: Effect, buffer_names: "Sequence[str]") -> None:
        self.frame._spares = None  # the effect's scratch space, as the frame may be kept
        self.effect = self._screen = effect._played_by = None
        self.frame = self._canvas = _NO_FRAME
        effect._recycle_tables()
        for name in buffer_names:
            setattr(effect, name, None)


class OneFrameSlot(Slot):
    """Gives each of its effects the same frame in turn, for as long as the size is the same."""

    player: "Value" = None  # if it is the outermost slot of one

    def __init__(self, parent: "Effect | None", frame: Frame = _NO_FRAME) -> None:
        super().__init__(parent)
        self._kept_frame = frame

    def lend_frame(self, width: int, height: int) -> Frame:
        """Stop the effect and give its frame, blank, for use until the next one starts here."""
        self.stop()
        return self._blank_frame(width, height)

    def _blank_frame(self, width: int, height: int) -> Frame:
        frame = self._kept_frame
        if frame is _NO_FRAME or frame.width != width or frame.height != height:
            frame = self._kept_frame = Frame(width, height)
        frame.fill(0)
        frame.alpha = frame._spares = None
        return frame
