\ A singleton row with a tiny coefficient turned its rounding error into a bound: 14.9989 for 15.
Maximize
 obj: 0 x0 + 6 x1 + x2
Subject To
 r0: - 30000000 x1 - 2e-6 x2 >= -6.000000275e7
Bounds
 3 <= x0 <= 4
 0 <= x1 <= 5
 -2 <= x2 <= 3
Generals
 x0
End
