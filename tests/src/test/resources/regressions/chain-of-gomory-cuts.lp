\ Rounding errors grew from cut to cut until one cut off the optimum: 364 for 494.
Maximize
 obj: 0 x0 + 0 x1 - 13 x2 + 0 x3
Subject To
 r0: - 3 x0 + 6 x1 - 6 x2 - 2 x3 >= 6
 r0~upper: - 3 x0 + 6 x1 - 6 x2 - 2 x3 <= 9
 r1: 18 x0 + 2 x1 + 28 x2 + 9 x3 = 2
 r2: - 2 x0 + 5 x1 - 3 x2 - x3 <= 6
Bounds
 -2 <= x0 <= 3
 -inf <= x1 <= 4
 x2 free
Generals
 x0 x2 x3
End
