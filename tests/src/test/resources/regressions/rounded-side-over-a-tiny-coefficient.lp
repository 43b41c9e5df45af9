\ A coefficient of 6e-7 magnified the rounding in a substituted side: a false optimum.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2 + 18 x3 + 19 x4 - 1e-4 x5
Subject To
 r0: 300000 x1 - 10000000 x5 <= 600000
 r1: - 2 x0 + 100000 x1 - 10000000 x2 + 100000 x3 >= -2999999800000
 r1~upper: - 2 x0 + 100000 x1 - 10000000 x2 + 100000 x3 <= -2999999600000
 r2: - 2000000 x0 - 100000 x2 + x5 <= -230000000000
 r3: 3 x2 - x5 >= 900000
 r3~upper: 3 x2 - x5 <= 1100000
 r4: - x0 - 100000 x4 <= -200000
Bounds
 0 <= x0 <= 500000
 0 <= x1 <= 4
 200000 <= x2 <= 500000
 0 <= x3 <= 7
 0 <= x4 <= 5
 0 <= x5 <= 200000
Generals
 x3 x4
End
