\ A forcing row fixed a column at a widened bound, and a coefficient of 3e7 made that a false infeasible.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2
Subject To
 r0: - 3000 x1 + 3 x2 = 6000
 r1: 2000 x0 + 30000000 x2 <= 60000002000
 r2: - 3000 x0 - 3 x2 <= -7000
 r3: - x2 >= -2000
 r3~upper: - x2 <= 0
Bounds
 0 <= x0 <= 3
 0 <= x1 <= 4
 0 <= x2 <= 3000
Generals
 x0 x1
End
