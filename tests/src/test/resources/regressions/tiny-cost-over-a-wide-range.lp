\ A cost of 1e-9 passed the dual tolerance, though it is worth 6 over its range.
Maximize
 obj: 6 x0 + 3 x1 + 1e-9 x2 - 4 x3
Subject To
Bounds
 0 <= x0 <= 8
 0 <= x2 <= 6000000000
 -1 <= x3 <= 0
Generals
 x0 x3
Binaries
 x1
End
