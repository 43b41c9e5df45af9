\ A bound counted as implied that was missed by 1e-12, beside a coefficient of 1e7: infeasible.
Maximize
 obj: - x0 - 5 x1 + 0 x2 + 6 x3
Subject To
 r0: 3e-6 x0 - 10000000 x1 + 70 x2 - 20 x3 >= 3.0000217499976e7
 r0~upper: 3e-6 x0 - 10000000 x1 + 70 x2 - 20 x3 <= 3.0000247499976e7
Bounds
 -8 <= x0 <= 0
 -3 <= x1 <= -2
 1 <= x2 <= 4
 -4 <= x3 <= 4
Generals
 x0 x2
End
