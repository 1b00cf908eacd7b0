"""Signs for units, arrows, a heart and the weather, as a sheet for each built-in font."""

FOR_EIGHT_ROWS = """
µ 500iiiitg
² 361247
³ 361216
± 544v440v
¼ a88og8g95252741
½ a88og8g96212247
¾ as8cg4gp5252741
© 71u212d2h2d211u
← 7000g103v100g
→ 70004023v0204
↑ 54el4444
↓ 54444le4
↖ 50uoki1
↗ 50f359g
↘ 50g953f
↙ 501ikou
♥ 71m3v3v3v1u0s08
★ 708083v1u0s1m12
☀ 708120s2t0s1208
☁ a003g7ofqvvvvfu
🌧 81o3u7v3u00294i
☂ 70s1u3v0808180g
❄ 7081a3b0s3b1a08
⚡ 536cv6c8
☾ 60e0o1o1o1o0t0e
"""

FOR_FIVE_ROWS = """
µ 4099e8
² 36127
³ 37216
± 327207
¼ 98g8g952721
½ 98g8g962223
¾ aog8gp52721
© 9428p918p42
← 548v84
→ 542v24
↑ 54el44
↓ 544le4
↖ 5uoki1
↗ 5f359g
↘ 5g953f
↙ 51ikou
♥ 5avve4
★ 544vea
☀ 5level
☁ 70o1u3v3v1u
🌧 70s3v001a2k
☂ 5ev44c
❄ 5ar4ra
⚡ 424f24
☾ 47ccc7
"""
