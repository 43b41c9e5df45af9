\ The debug check put a value of 7e9 on both sides of a branching, and blamed a right nogood.
Maximize
 obj: 0 x0 + 0 x1 + 7e-5 x2
Subject To
 r0: - 200000 x0 + 700000 x1 + 7 x2 >= 497205100000
 r1: - 900000 x0 - 100000 x1 + 2 x2 <= -48964300000
 r2: - 100000 x0 - 100000 x1 - 2 x2 = -78407500000
Bounds
 1 <= x0 <= 102
 -1000004 <= x1 <= 999997
 -10000000000 <= x2 <= 10000300000
Generals
 x0 x1
End
