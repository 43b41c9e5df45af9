\ Rounding lost the digits of a small negative weight, and the cut missed the only point by 1e-11: infeasible for 12.
Minimize
 obj: 0 x0 + 2 x1 + 3e-5 x2
Subject To
 r0: - 800000 x0 + 200000 x1 - x2 <= -2500000
 r1: - 400000 x0 + 200000 x1 + x2 = -800000
 r2: 0 x0 >= -2.5
Bounds
 -0.75 <= x0 <= 4.75
 0 <= x1 <= 3.75
 -75000 <= x2 <= 375000
Generals
 x0 x1
End
