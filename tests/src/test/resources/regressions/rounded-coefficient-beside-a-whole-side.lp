\ A rounding went into a coefficient, and the row passed as exact for its whole side: a false optimum.
Minimize
 obj: - 12 x0 + 0 x1 + 0 x2 - 13 x3 + 0 x4 + 0 x5
Subject To
 r0: - 10000000 x1 + 2000 x3 + 3 x5 <= -79983000
 r1: 3000 x2 - 1000 x3 - 30000000 x5 <= -149999989000
 r2: 2000 x0 - 3000 x2 + 2000 x4 >= -2000
 r2~upper: 2000 x0 - 3000 x2 + 2000 x4 <= -1998
Bounds
 0 <= x0 <= 6
 0 <= x1 <= 8
 0 <= x2 <= 8
 0 <= x4 <= 4
 0 <= x5 <= 8000
Generals
 x0 x1 x2 x4
Binaries
 x3
End
