\ Presolve kept only a point that the tolerance let through, and the search ended there: -2.32 for -1.96.
Maximize
 obj: 2 x0 - 5 x1 + 0 x2 - x3 + 0 x4
Subject To
 r0: x0 - x1 - 9 x2 + 2 x3 - 2 x4 >= 28.5
 r0~upper: x0 - x1 - 9 x2 + 2 x3 - 2 x4 <= 29.5
 r1: 3 x0 + 8 x1 + 4 x2 - x3 + 4000000 x4 <= 1.20000035e7
 r2: 2 x0 + x1 + 2 x2 + 8 x3 - x4 = 22
 r3: 2 x0 + 5 x2 - x3 - 9 x4 >= -41.5
Bounds
 0 <= x0 <= 5
 0 <= x1 <= 2
 -4 <= x2 <= -3
 0 <= x3 <= 5
 0 <= x4 <= 3
Generals
 x0 x1 x2
End
