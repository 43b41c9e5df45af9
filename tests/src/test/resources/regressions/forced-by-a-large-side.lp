\ A forcing row with a large side fixed a column at a widened bound, which broke another row: a false infeasible.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2 + 0 x3
Subject To
 r0: 300000 x1 + 20000 x2 - 3000000 x3 >= -295999400000
 r0~upper: 300000 x1 + 20000 x2 - 3000000 x3 <= -295999300000
 r1: 10000 x2 <= 2000000000
 r2: - 1000000 x2 + x3 >= -199999900000
 r2~upper: - 1000000 x2 + x3 <= -199999700000
 r3: 100000 x1 + x2 - 2 x3 <= 200000
Bounds
 0 <= x0 <= 2
 0 <= x1 <= 5
 100000 <= x2 <= 400000
 100000 <= x3 <= 200000
Generals
 x0
End
