\ Fixed columns left a rounding error in the side of a row with a tiny coefficient: -6 for -8.
Minimize
 obj: 0 x0 - 2 x1 + 0 x2 + 0 x3
Subject To
 r0: - x0 + x2 + 7e-8 x3 = -1.99999937
 r1: - 7 x0 + x1 - 50000 x3 >= -450048
 r1~upper: - 7 x0 + x1 - 50000 x3 <= -450045
Bounds
 0 <= x0 <= 7
 0 <= x1 <= 6
 3 <= x2 <= 6
 2 <= x3 <= 9
Generals
 x0 x1 x2
End
