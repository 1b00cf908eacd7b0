"""Effects on top of one another."""

from effects_lib._parts.choice import Choice
from effects_lib.compose._base import Group, Slot, refuse_twice
from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops._arrays import spare
from effects_lib.ops.blend import BLENDS, _set_alpha, blend

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Layer:
    """An effect and how it lies on those below. Every argument is also a live attribute.

    :param blend: ``"normal"``, ``"add"``, ``"subtract"``, ``"multiply"``, ``"screen"``,
        ``"lighten"``, ``"darken"``, ``"difference"`` or ``"overlay"``.
    :param opacity: From 0 to 1.
    :param mask: Any effect. The layer shows where that is bright.
    """

    blend = Choice("blend", BLENDS)
    opacity = Setting("opacity", 1.0, 0.0, 1.0)
    _follows: "Any" = None
    _mask: "Any" = None

    def __init__(
        self, effect: "Any", *, blend: str = "normal", opacity: "Any" = 1.0, mask: "Any" = None
    ) -> None:
        self._slot = Slot(effect)
        self.blend = blend
        self.opacity = opacity
        self.mask = mask

    @property
    def effect(self) -> "Any":
        """The effect that this layer shows."""
        return self._slot.effect

    @effect.setter
    def effect(self, effect: "Any") -> None:
        if effect is not self.effect:
            slot = Slot(effect)
            self._slot.close()
            self._slot = slot

    @property
    def mask(self) -> "Any":
        """The masking effect, or ``None``."""
        return self._mask.effect if self._mask else None

    @mask.setter
    def mask(self, effect: "Any") -> None:
        if effect is not self.mask:
            slot = None if effect is None else Slot(effect)
            if self._mask:
                self._mask.close()
            self._mask = slot

    def _slots(self) -> "list[Slot]":
        return [self._slot, self._mask] if self._mask else [self._slot]


class Layers(Group):
    """A stack of effects, bottom first. ``layers[i]`` is a :class:`Layer`.

    :param layers: Each an effect or a :class:`Layer`.
    """

    def __init__(self, *layers: "Any", **settings: "Any") -> None:
        self._layers = [layer if isinstance(layer, Layer) else Layer(layer) for layer in layers]
        refuse_twice((self,))
        super().__init__(**settings)

    def __getitem__(self, index: int) -> Layer:
        return self._layers[index]

    def append(self, layer: "Any") -> Layer:
        """Put an effect or a layer on top, at any time, and return its layer."""
        added = layer if isinstance(layer, Layer) else Layer(layer)
        refuse_twice([self] + [slot.effect for slot in added._slots()])
        self._layers.append(added)
        return added

    def remove(self, layer: "Any") -> None:
        """Take out a layer, given as itself or as its effect."""
        for found in self._layers:
            if layer is found or layer is found.effect:
                self._layers.remove(found)
                for slot in found._slots():
                    slot.close()
                return
        raise ValueError(f"{layer!r} is not one of these layers")

    def _slots(self) -> "list[Slot]":
        return [slot for layer in self._layers for slot in layer._slots()]

    def _members(self) -> "list[Effect]":
        return [layer.effect for layer in self._layers]

    def start(self, frame: Frame) -> None:
        for slot in self._slots():
            slot.open(frame.width, frame.height)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        ms, solid = self._scaled(elapsed_ms), False
        for layer in self._layers:
            if layer._follows:
                layer._follows.update(ms)
            for slot in (layer._slot, layer._mask):
                if slot:
                    if not slot.frame:  # it was added while playing
                        slot.open(frame.width, frame.height)
                    slot.draw(ms)
            solid = solid or (
                layer.opacity == 1 and not layer._mask and not layer._slot.frame.alpha
            )
        frame.fill(0)
        _set_alpha(frame, None if solid else 0)
        for layer in self._layers:
            mask = None
            if layer._mask:
                from effects_lib.ops.levels import peaks

                mask = spare(frame, "mask", Field)
                peaks(mask, layer._mask.frame)
            blend(frame, layer._slot.frame, layer.blend, layer.opacity, mask)
