\ The constant of the presolved objective was off by 0.05, so the last node seemed to hold a better point.
Minimize
 obj: 0 x0 - 3 x1 + 200000000 x2 + 3000000
Subject To
 r0: 3425 x0 + 8770 x1 - 1689 x2 = 8770029735
Bounds
 1000002 <= x1 <= 1000003
 -1 <= x2 <= 6
Generals
 x1
Binaries
 x0
End
