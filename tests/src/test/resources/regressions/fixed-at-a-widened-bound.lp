\ Propagation fixed a column at a bound that was widened for rounding: -3 for -2.
Maximize
 obj: - x0 + 0 x1
Subject To
 r0: - 0.01 x0 - 0.02 x1 = -0.08
 r1: 100 x0 + 1000000000 x1 <= 3000000200
Bounds
 2 <= x0 <= 3
 0 <= x1 <= 6
Generals
 x0
End
