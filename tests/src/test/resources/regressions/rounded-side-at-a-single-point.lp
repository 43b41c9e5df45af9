\ A substitution left a side wrong by 8e-13, which another row magnified until no point was left.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2 - 7 x3 + 0 x4 + 0 x5
Subject To
 r0: 200000 x1 + 3 x4 - 1000 x5 = 1200012000
 r1: - 3000 x0 + 2 x1 + 30000000 x2 - 3000 x3 = 30009000
 r2: 200000 x4 + 2000000 x5 >= 1006000000
 r2~upper: 200000 x4 + 2000000 x5 <= 1006001000
Bounds
 0 <= x0 <= 4
 0 <= x1 <= 7000
 0 <= x2 <= 2
 0 <= x3 <= 3
 1000 <= x4 <= 5000
 0 <= x5 <= 4
Generals
 x0 x2 x3
End
