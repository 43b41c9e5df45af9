\ A row was left whose whole range was the rounding error of its side, and it fixed a binary: 8 for 9.
Maximize
 obj: 2 x0 + x1
Subject To
 r0: - 10000000 x0 - 1e-8 x1 >= -4.000003275e7
Bounds
 1 <= x0 <= 8
Binaries
 x1
End
