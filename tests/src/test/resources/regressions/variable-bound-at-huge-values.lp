\ The debug check blamed a variable bound for one rounding of a value of 1e11.
Minimize
 obj: 0 x0 - 2e-5 x1 - 20000 x2 + 2e15
Subject To
 r0: - 2066300000 x0 + 58525 x1 + 57564 x2 <= 5.756429354e15
Bounds
 -2 <= x0 <= -1
 0 <= x1 <= 100000
 100000200000 <= x2 <= 100000400000
Generals
 x0
End
