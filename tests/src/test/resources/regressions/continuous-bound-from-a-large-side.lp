\ A continuous bound, derived from a side of 7e12, came out too tight by a rounding: a false infeasible.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2
Subject To
 r0: - 70000000 x0 - 100000 x1 + 3 x2 = -6999998800000
 r1: 8 x0 - 500000 x1 + 4 x2 <= 2600000
 r2: 2 x0 - 800000 x1 - 8 x2 >= -3000000
Bounds
 100000 <= x0 <= 900000
 -2 <= x1 <= 2
 200000 <= x2 <= 800000
Generals
 x1
End
