"""What all effects made of effects share: one interface, and the loops that play their members.

A board's stack is small. So no group calls down to its members. It says which of its slots is to
be drawn next, and one loop in the outermost group works through the scene, however deep it is.
"""

from effects_lib._checks import class_name
from effects_lib._effect.life import check_seed
from effects_lib._effect.settings import HasSettings, stop_following
from effects_lib._playing.changes import note_scene_change
from effects_lib.effect import Effect, Setting
from effects_lib.slot import as_effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from effects_lib._types import Value
    from effects_lib.frame import Frame
    from effects_lib.slot import Slot


def effect_setting(name: str, convert: "Callable[[Value], Value]" = as_effect) -> Setting:
    """One that holds an effect. A function here is an effect, and not something to follow."""
    setting = Setting(name, None, convert=convert, follows=False)

    def write(owner: HasSettings, effect: "Effect | None") -> None:
        if effect is not getattr(owner, setting._attribute, None):
            note_scene_change()
        setattr(owner, setting._attribute, effect)

    return setting._kept_by(None, write)


def _of_its_effect(name: str) -> "Value":
    return property(
        lambda holder: getattr(holder.effect, name),
        lambda holder, value: setattr(holder.effect, name, value),
    )


class Holder(HasSettings):
    """A step or a layer: a member of a group, with settings for how the group shows it."""

    effect = effect_setting("effect")
    _value_of_effect: Effect  # In each frame, a setting is read from where it is kept, for speed.
    # It is easy to take one for its effect, and then an assignment must not be lost.
    color = _of_its_effect("color")
    palette = _of_its_effect("palette")
    speed = _of_its_effect("speed")
    seed = _of_its_effect("seed")


def members_of(effect: Effect) -> "Sequence[Effect]":
    return effect._member_effects() if isinstance(effect, Group) else ()


def is_playlist(effect: object) -> bool:
    """Whether it shows one member at a time. If so it has the public side of a Sequence."""
    return isinstance(effect, Group) and effect._member_on_show() is not None


def _for_all_members(own: Setting) -> Setting:
    """A group's colour or palette sets that of the effects in it, and reads as the first one's."""

    def read(effect: Effect) -> "Value":
        while members_of(effect):
            effect = members_of(effect)[0]
        return own.__get__(effect) if isinstance(effect, Group) else getattr(effect, own.name)

    def write(group: "Group", value: "Value") -> None:
        effects: list[Effect] = list(group._member_effects())
        if not effects:
            own._store(group, value)
        for effect in effects:
            if members_of(effect):
                effects.extend(members_of(effect))
                stop_following(effect, own.name)
            else:
                setattr(effect, own.name, value)

    return Setting(own.name, None)._kept_by(read, write)


def _start_all(slots: "list[Slot]") -> None:
    """Start what these were asked for, and all that is inside those."""
    for slot in slots:
        effect = slot._wanted
        slot.start(effect, slot._width, slot._height)
        if isinstance(effect, Group):
            slots.extend(effect._slots_to_start)
            effect._slots_to_start = ()


class Group(Effect):
    """Its speed multiplies the speeds of the effects in it.

    A group only notes changes to what is in it. Its slots catch up when it is next drawn.
    """

    color = _for_all_members(Effect.color)
    palette = _for_all_members(Effect.palette)
    seed = Setting("seed", 0, convert=check_seed, follows=False)  # with no need to start again
    buffer_names: "tuple[str, ...]" = ()
    remembers = False  # each member is rewound by its own slot
    _slots_to_start: "Sequence[Slot]" = ()

    # What a group tells others, such as a remote, a Saved or the group round it

    #: Whether its members lie on top of one another, so that the first is the background.
    _is_a_stack = False
    #: Whether it can play to an end and stay there. If so it has `_end_turn`.
    _has_an_end = False
    #: How often a call, and not the clock, has chosen the member on show.
    _times_chosen = 0
    #: If it is a section, what it is known by from one run to the next. It is then a Region.
    _section_key: "str | None" = None

    def _member_effects(self) -> "Sequence[Effect]":
        """In order. These take the group's colour. A mask is an inner effect, but no member."""
        return self.inner_effects()

    def _member_holders(self) -> "Sequence[Holder]":
        """The step or the layer of each member, if they have any."""
        return ()

    def _member_names(self) -> "list[str]":
        return [class_name(type(effect)) for effect in self._member_effects()]

    def _member_on_show(self) -> "int | None":
        """Its number, or None if all show at once."""
        return None

    # What a kind of group writes

    def _all_slots(self) -> "list[Slot]":
        raise NotImplementedError

    def _start_members(self, frame: "Frame") -> "list[Slot]":
        """Make the group's own buffers, and give the slots that it has asked to start."""
        raise NotImplementedError

    def _begin_frame(self, frame: "Frame", elapsed_ms: int) -> "Slot | None":
        """Give the first slot that it has asked to draw, or None if the frame is finished."""
        raise NotImplementedError

    def _take_picture(self, frame: "Frame", slot: "Slot", picture: "Frame") -> "Slot | None":
        """That slot has done as it was asked. Give the next, or finish the frame."""
        raise NotImplementedError

    def _give_way(self) -> bool:
        """Memory ran out somewhere in it. Say whether it has let something go, and can go on."""
        return False

    def _after_stopping(self) -> None:
        """Its slots are empty. Free whatever else it holds."""

    # The loops

    def start(self, frame: "Frame") -> None:
        try:
            slots = self._start_members(frame)
            if self._played_by and isinstance(self._played_by.parent, Group):
                self._slots_to_start = slots  # for the loop that is starting this one
            else:
                _start_all(slots)
        except BaseException:
            self.stop()  # those that did start
            raise

    def draw(self, frame: "Frame", elapsed_ms: int) -> None:
        group: Value = self  # the one whose frame is being made
        slot: Value = None
        picture: Value = None  # that the slot has just drawn
        canvas = frame
        while True:
            try:
                if picture is None:
                    slot = group._begin_frame(canvas, elapsed_ms)
                else:
                    slot = group._take_picture(canvas, slot, picture)
                if slot is not None:
                    effect, picture = slot._wanted, slot.frame
                    if (
                        effect is not slot.effect
                        or picture.width != slot._width
                        or picture.height != slot._height
                    ):
                        _start_all([slot])
                    if slot._wanted_ms is None:
                        continue
                    elapsed_ms, slot._is_drawing = slot._wanted_ms, True
                    if effect._is_rewind_due or effect._setting_links or effect._start_is_stale:
                        slot._catch_up(effect, elapsed_ms)
                    if type(effect).draw is Group.draw:  # go into it
                        group, canvas = effect, slot._canvas
                        picture = None
                    else:
                        effect.draw(slot._canvas, elapsed_ms)
                        picture = slot._follow_up(effect)
                    continue
            except MemoryError:
                while not group._give_way():
                    if group is self:
                        raise
                    group = group._played_by.parent
            if group is self:
                return
            slot = group._played_by  # come out of it
            picture, group = slot._follow_up(group), slot.parent
            canvas = frame if group is self else group._played_by._canvas

    def stop(self) -> None:
        found, waiting = [], self._all_slots()
        while waiting:
            found.append(waiting.pop())
            effect = found[-1].effect
            if isinstance(effect, Group) and type(effect).stop is Group.stop:
                waiting.extend(effect._all_slots())
        while found:  # from the innermost, so that each group finds its own slots empty
            found.pop().stop()
        self._after_stopping()
