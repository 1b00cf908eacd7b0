"""Sketches that were written for a Raspberry Pi, for an older board, or with PixelMap."""

import pytest

from previewing import presses, run  # noqa: F401

# ruff: noqa: F811


def test_a_sensor_gives_readings_by_name_and_a_stream_gives_nothing(run):
    sketch = """
    from adafruit_pm25.i2c import PM25_I2C
    import adafruit_gps
    air = PM25_I2C(board.I2C()).read()
    say(air["pm25 standard"] + 1, "%d" % air["pm10 env"], adafruit_gps.GPS(board.UART()).read(32))
    """
    assert run(sketch).said == [(1, "0", None)]


def test_pixelmap_lights_what_led_animations_own_does(run):
    sketch = """
    import adafruit_pixelmap
    from adafruit_led_animation import helper
    for library in (adafruit_pixelmap, helper):
        strip = neopixel.NeoPixel(board.D5, 12, auto_write=False)
        Map, seen = library.PixelMap, []
        for part in (
            Map(strip, [(0, 2), (5, 9), (10, 11)]),
            Map(strip, [7, 1, 4], individual_pixels=True),
            Map(strip, [(0, 11), (3,), (4, 6)], individual_pixels=True),
            Map.vertical_lines(strip, 4, 3, library.horizontal_strip_gridmap(4)),
            Map.horizontal_lines(strip, 4, 3, library.vertical_strip_gridmap(3)),
            Map.vertical_lines(strip, 4, 3, library.vertical_strip_gridmap(3, False)),
            library.PixelSubset(strip, 2, 6),
        ):
            strip.fill(0)
            part.fill((1, 1, 1))
            part[0:2] = [(2, 0, 0), (3, 0, 0)]
            part[-1] = (4, 0, 0)
            part.show()
            seen.append((len(part), part.n, tuple(part[1]), [color[0] for color in strip]))
        say(seen)
    """
    ours, theirs = run(sketch).said
    assert ours == theirs and ours[0][3] == [2, 2, 0, 0, 0, 3, 3, 3, 3, 0, 4, 0]


def test_a_pis_libraries_are_quiet_and_its_inputs_are_buttons(run):
    sketch = """
    import RPi.GPIO as GPIO
    import serial, smbus, spidev
    from gpiozero import LED
    GPIO.setwarnings(False)
    GPIO.setmode(GPIO.BCM)
    GPIO.setup(17, GPIO.IN, pull_up_down=GPIO.PUD_UP)
    GPIO.setup([5, 6], GPIO.OUT)
    GPIO.output([5, 6], GPIO.HIGH)
    for _ in range(3):
        say(GPIO.input(17), GPIO.input(6))
        time.sleep(1)
    GPIO.cleanup()
    """
    result = run(sketch, *presses("D17@0.9-1.5"), seconds=4)
    assert result.said == [(1, 1), (0, 1), (1, 1)]
    assert "Quiet in preview: RPi, serial, smbus, spidev, gpiozero" in result.stdout


def test_words_after_two_dashes_are_the_sketchs(run):
    sketch = "import sys; say(sys.argv)"
    assert run(sketch, "--", "30", "--gif", "a").said == [["code.py", "30", "--gif", "a"]]
    assert run(sketch).said == [["code.py"]]


@pytest.mark.parametrize(
    "sketch", ["import sys; int(sys.argv[1])", "import sys; sys.argv[1:] or sys.exit('how many?')"]
)
def test_a_sketch_that_wants_arguments_is_told_how_to_get_them(run, sketch):
    assert "preview code.py -- " in run(sketch, fails=True).stderr


def test_former_names_work_and_todays_are_given(run):
    sketch = """
    import pulseio, supervisor
    from audioio import WaveFile
    supervisor.disable_autoreload()
    say(pulseio.PWMOut(board.D5, frequency=50).frequency)
    """
    result = run(sketch)
    assert result.said == [50] and "pulseio.PWMOut is now pwmio.PWMOut" in result.stdout
    assert "audioio.WaveFile is now audiocore.WaveFile" in result.stdout
    assert "needs pulseio.Frob" in run("import pulseio; pulseio.Frob", fails=True).stderr
