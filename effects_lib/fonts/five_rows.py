"""A font for matrices 5 rows high. Small letters show as capitals, which are easier to read."""

from effects_lib.fonts._built_in import SheetFont

_SHEET = r"""
space 10
! 111101
" 355
# 5avava
$ 47e67e
% 491689
& 44a5a5
' 111
( 212221
) 221112
* 30525
+ 30272
, 200012
- 2003
. 100001
/ 311244
0 375557
1 326227
2 371747
3 371317
4 345711
5 374716
6 334757
7 371122
8 375757
9 375716
: 10101
; 201012
< 312421
= 30707
> 342124
? 361202
@ 469b87
A 469f99
B 4e9e9e
C 334443
D 4e999e
E 374647
F 374644
G 478b97
H 499f99
I 372227
J 331116
K 49aca9
L 344447
M 5hrlhh
N 49db99
O 469996
P 4e9e88
Q 4699a5
R 4e9ea9
S 334216
T 372222
U 499996
V 5hhaa4
W 5hhlla
X 355255
Y 355222
Z 371247
[ 232223
\ 344211
] 231113
^ 325
_ 300007
` 221
{ 332423
| 111111
} 362126
~ 405a
"""

#: Five rows.
FONT = SheetFont(5, _SHEET)
