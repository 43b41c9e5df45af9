\ A side 6e-5 short of a multiple of 1e5 passed as one, which made a column integer: a false optimum.
Minimize
 obj: 0 x0 + 19 x1 - 1.9e-4 x2 - 5e-5 x3
Subject To
 r0: - 200000 x1 + 2 x2 + 100000 x3 <= 20000800000
 r1: - 300000 x0 + x2 <= -30000000000
Bounds
 0 <= x0 <= 100000
 0 <= x2 <= 400000
 200000 <= x3 <= 300000
Binaries
 x1
End
