\ Without presolve, strong branching tightened the root for ever, and the node limit never applied.
Minimize
obj: 2 x0 + 0 x1 - 3 x2 - 2 x3
Subject To
r0: - 8 x0 + x3 = -10.5
r2: - 5 x1 - 2 x3 >= 19
r3: - 2 x0 + x1 <= -6
Bounds
-inf <= x0 <= 1
-inf <= x1 <= -3
-inf <= x2 <= 2
x3 free
Generals
x0 x1 x2 x3
End
