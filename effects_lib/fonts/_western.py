"""The built-in fonts beyond ASCII."""

from effects_lib.fonts._sheet import rows_of

# Each accent, and then its letters, each followed by its plain letter.
_ACCENTED = (
    "` àaèeìiòoùuÀAÈEÌIÒOÙU",
    "' áaéeíióoúuýyÁAÉEÍIÓOÚUÝY",
    "^ âaêeîiôoûuÂAÊEÎIÔOÛU",
    ": äaëeïiöoüuÿyÄAËEÏIÖOÜUŸY",
    "~ ãañnõoÃAÑNÕO",
    "o åaÅA",
)

_EIGHT_ROWS = """
° 3252
¡ 101011111
¿ 402024896
£ 4344e44f
€ 578u8u87
ß 4699a99a
ç 300344324
Ç 478888724
æ 500q5fkb
Æ 5fkkukkn
ø 500ejlpe
Ø 5fjlllpu
œ 500alnkb
Œ 5fkkmkkf
mark` 342
mark' 312
mark^ 325
mark: 350
mark~ 45a
marko 466
shorti 302222
shortA 469f99
shortE 4f8e8f
shortI 372227
shortN 49db99
shortO 5ehhhe
shortU 499996
shortY 355222
"""

_FIVE_ROWS = """
° 233
¡ 110111
¿ 320243
£ 434e4f
€ 43c6c3
ß 325656
ç 334312
Ç 334312
æ 5fkukn
Æ 5fkukn
ø 5fjlpu
Ø 5fjlpu
œ 5fkmkf
Œ 5fkmkf
mark` 360
mark' 330
mark^ 325
mark: 350
mark~ 370
marko 320
shortA 3275
shortE 3767
shortI 3222
shortN 3655
shortO 3757
shortU 3557
shortY 3522
"""


def western(char: str, ascii_sheet: str, height: int) -> "tuple[int, list[int]] | None":
    """A glyph's rows. An accented letter is its ``mark`` over its ``short`` form."""
    sheet = _EIGHT_ROWS if height == 8 else _FIVE_ROWS
    for group in _ACCENTED:
        letters = list(group[2:])
        if char in letters[::2]:
            plain = letters[letters.index(char) + 1]
            name = "short" + (plain if height == 8 else plain.upper())
            short, tall = rows_of(sheet, name), rows_of(ascii_sheet, plain)
            tall = tall or rows_of(ascii_sheet, plain.upper())
            mark = rows_of(sheet, "mark" + group[0])
            if tall and mark:
                width, body = short or (tall[0], tall[1][2:])
                left = max(width - mark[0], 0) // 2
                wide = max(width, mark[0])
                rows = [bits << (wide - mark[0] - left) for bits in mark[1]]
                return wide, rows + [bits << (wide - width) for bits in body]
    return rows_of(sheet, char)
