"""A MultiStrip's colour stage and pixels, which hand everything on to those of its outputs."""

from ws281x._arrays import ARRAYS
from ws281x._color.choose import fastest_stage
from ws281x._color.full import FULL, FullStage
from ws281x._color.plain import Stage
from ws281x._color.power import Limit
from ws281x._pixels import position, spread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ws281x._color.plain import Bytes
    from ws281x._pixels import Color, Colors, Shown
    from ws281x.strip import Strip


def _turner(source: memoryview, target: bytearray) -> "Callable[[], None]":
    """A function that copies RGB pixels in reverse order."""
    last = len(source) - 3
    if ARRAYS == "ulab":
        from ws281x._ulab import bytes_of, lanes

        views = lanes(bytes_of(target), 3), lanes(bytes_of(source), 3)[:, ::-1]

    def by_ulab() -> None:
        turned, backwards = views
        turned -= turned
        turned += backwards

    def by_slices() -> None:
        for channel in range(3):
            target[channel::3] = source[last + channel :: -3]

    def by_loop() -> None:
        for i in range(0, len(source), 3):
            target[i] = source[last - i]
            target[i + 1] = source[last - i + 1]
            target[i + 2] = source[last - i + 2]

    return {"ulab": by_ulab, "numpy": by_slices, "": by_loop}[ARRAYS]


class Output:
    """One strip's part of the whole."""

    def __init__(self, strip: "Strip", start: int, colors: memoryview, backwards: bool) -> None:
        self.strip, self.start, self.backwards = strip, start, backwards
        self.rgb: Bytes = colors[3 * start : 3 * (start + len(strip))]
        if backwards:
            turned = bytearray(len(self.rgb))
            self.turn = _turner(memoryview(self.rgb), turned)
            self.rgb = turned

    @property
    def stage(self) -> FullStage:
        """The strip's own, made able to share a power limit if it is not."""
        stage = self.strip._stage
        if not isinstance(stage, FullStage):
            stage = self.stage = fastest_stage(stage, {})
        return stage

    @stage.setter
    def stage(self, stage: FullStage) -> None:
        self.strip._stage = stage


class Joined(Stage):
    def __init__(self, colors: memoryview, strips: "list[tuple[Strip, bool]]") -> None:
        super().__init__(colors, bytearray(), "GRB", strips[0][0].chip)
        self._count = len(colors) // 3
        self._limit: Limit | None = None
        self._outputs: list[Output] = []
        start = 0
        for strip, backwards in strips:
            self._outputs.append(Output(strip, start, colors, backwards))
            start += len(strip)
        self.options = dict(self._stages()[0].options)
        self.options["max_milliamps"] = None

    def _stages(self) -> "list[FullStage]":
        return [output.stage for output in self._outputs]

    def change(self, name: str, value: object) -> None:
        if name == "max_milliamps":
            self._limit = None if value is None else Limit(value, self.idle_current(), self._count)
        else:
            stages = [fastest_stage(old, {name: value}) for old in self._stages()]  # all or none
            for output, stage in zip(self._outputs, stages):
                output.stage = stage
        self.options[name] = value

    def gain(self, brightness: float) -> int:
        return int(brightness * FULL)

    def idle_current(self) -> int:
        return sum(stage.idle_current() for stage in self._stages())

    def lit_current(self) -> int:
        return sum(stage.lit_current() for stage in self._stages())

    def load(self, rgb: "Bytes") -> None:
        self.colors[:] = rgb
        for output in self._outputs:
            if output.backwards:
                output.turn()
            output.stage.load(output.rgb)

    def run(self, brightness: float) -> None:
        for output in self._outputs:
            stage, own = output.stage, brightness * output.strip.brightness
            if self._limit and not stage.limit:
                stage.prepare(own)  # the shared limit renders it
            else:
                stage.run(own)
        if self._limit:
            self._limit.enforce(self._stages())

    def _find(self, index: int) -> "tuple[Strip, int]":
        index = position(index, self._count)
        for output in self._outputs:
            strip, at = output.strip, index - output.start
            if at < len(strip):
                break
        return strip, (len(strip) - 1 - at if output.backwards else at)

    def get(self, index: "int | slice") -> "Shown":
        if isinstance(index, slice):
            return tuple([self.get(i) for i in range(self._count)[index]])
        strip, at = self._find(index)
        return strip[at]

    def set(self, index: "int | slice", value: "Color | Colors") -> None:
        if isinstance(index, slice):
            pixels = range(self._count)[index]
            for pixel, color in zip(pixels, spread(value, len(pixels), 3)):
                self.set(pixel, color)
        else:
            strip, at = self._find(index)
            strip[at] = value

    def fill(self, color: "Color") -> None:
        for output in self._outputs:
            output.strip.fill(color)
