\ Beside values of 38018, a chain of cuts outgrew its margin and cut off the optimum: -396095.5 for -396155.
Minimize
 obj: - 2 x0 + x1 + 9 x2 - 5 x3 + 8 x4 - 2 x5
Subject To
 r0: - 3 x0 + 7 x1 - x2 - x3 + 9 x4 - 8 x5 = -12
 r1: - 2 x0 - 9 x1 + 2 x2 + 4 x3 + 5 x4 - 2 x5 >= -13
 r1~upper: - 2 x0 - 9 x1 + 2 x2 + 4 x3 + 5 x4 - 2 x5 <= -9
 r2: - 6 x0 + 9 x1 - 2 x2 - 4 x3 + x4 - 4 x5 = -11
Bounds
 -inf <= x0 <= 3
 x1 free
 -inf <= x2 <= 2
 -inf <= x3 <= 10000
 -inf <= x4 <= 1
Generals
 x0 x1 x2 x3 x4
End
