"""Turning an exception into a message and a line of the sketch."""

import io
import sys

SKETCH = "code.py"
_NO_MODULE = "ImportError: no module named"
_NO_NAME = "ImportError: can't import name"
_NOT_OURS = ("AttributeError: effects_lib has no", "AttributeError: ws281x has no")
_NO_LIBRARY = "Check its spelling. If it is a library for a board, the playground does not have it."
_MOST_LETTERS = 1000


def _advised(message):
    import __main__
    from pretend_board import names

    quoted = message.split("'")[1] if message.count("'") == 2 else None
    advice = None
    if message.startswith("NameError: name '"):
        advice = names.for_undefined(message.split("'")[1], dir(__main__))
    elif message.startswith(_NO_NAME):
        advice = names.for_import(message.split()[-1])
    elif quoted and message.startswith(_NO_MODULE):
        advice = names.for_import(quoted.split(".")[-1]) or _NO_LIBRARY
    elif quoted and any(message.startswith(start) for start in _NOT_OURS):
        advice = names.for_import(quoted)
        if advice:
            message = message.split(" here:")[0]
    return f"{message}. {advice}" if advice else message


def described(error, added_lines):
    """``added_lines`` are the numbers of those that were put into the sketch to let it pause."""
    text = io.StringIO()
    sys.print_exception(error, text)
    report, start = text.getvalue().split("\n"), f'  File "{SKETCH}", line '
    numbers = [int(row[len(start) :].split(",")[0]) for row in report if row.startswith(start)]
    lines = [number - sum(added <= number for added in added_lines) for number in numbers]
    message = "\n".join(row for row in report if not row.startswith(("  File", "Traceback")))
    message = message.strip().rstrip(":")[:_MOST_LETTERS]
    if isinstance(error, (NameError, ImportError, AttributeError)):
        message = _advised(message)
    return {"message": message, "line": lines[-1] if lines else None}


def described_in(source, error):
    """For a sketch that does not compile."""
    from pretend_board import syntax

    told = described(error, [])
    fault = told["line"] and syntax.fault_in(source, told["line"])
    return {"line": fault[0], "message": f"SyntaxError: {fault[1]}"} if fault else told
