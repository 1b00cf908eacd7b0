"""What phones and word processors type, and its plain form.

A line has some characters, an equals sign, and what stands for each of them. ``_`` is a space.
"""

FORMS = """
‘’‚‛′´ʹʻʼ='
“”„‟″«»="
‹=<
›=>
‐‑‒–—―−·=-
…=...
\x85\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a=_
\u2028\u2029\u202f\u205f\u3000=_
\xad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e=
\u2060\u2066\u2067\u2068\u2069\ufe0e\ufe0f\ufeff=
•=*
×=x
⁄=/
º˚=°
℃=°C
℉=°F
№=No
™=TM
ﬀ=ff
ﬁ=fi
ﬂ=fl
ß=ss
æ=ae
Æ=AE
œ=oe
Œ=OE
ø=o
Ø=O
ł=l
Ł=L
đ=d
Đ=D
ı=i
μ=µ
⬅=←
⬆=↑
➡=→
⬇=↓
❤♡=♥
⭐=★
🌞=☀
☔=☂
🌙=☾
"""
