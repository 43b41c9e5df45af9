\ A tight row fixed a column at a bound that a coefficient of 2e-7 had loosened: -6 for -12.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2 - 6 x3
Subject To
 r0: - x1 + 2e-7 x2 = -2.9999998
 r1: - 6 x0 - 5 x2 + 9 x3 >= -4.5
 r1~upper: - 6 x0 - 5 x2 + 9 x3 <= 1
Bounds
 0 <= x0 <= 2
 0 <= x1 <= 5
 -2 <= x2 <= 4
 0 <= x3 <= 4
Generals
 x0 x1 x3
End
