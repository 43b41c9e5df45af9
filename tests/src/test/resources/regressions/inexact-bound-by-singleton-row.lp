\ A bound from a row with a rounded side contradicted a row with a large coefficient.
Maximize
 obj: 0 x0 + 0 x1
Subject To
 r0: 0.01 x0 - 2000 x1 = 2000.01
 r1: - 100000000 x0 + 1000 x1 <= -100001000
Bounds
 0 <= x0 <= 4
 -1 <= x1 <= 0
Generals
 x1
End
