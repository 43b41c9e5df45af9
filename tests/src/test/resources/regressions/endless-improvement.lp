\ Without presolve, 1-opt improved each incumbent again until the values overflowed.
Minimize
 obj: 9 x0 - x1
Subject To
 r0: 2 x0 + x1 <= 24.5
 r1: - 6 x0 - 4 x1 <= -28
Bounds
 x0 free
 x1 free
Generals
 x0 x1
End
