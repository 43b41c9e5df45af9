\ A column was fixed by a row with a rounded side, and a large coefficient then made the model infeasible.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2 + 0 x3 + 700000
Subject To
 r0: - 7.84 x0 - 1.06 x1 + 17 x2 + 9.55 x3 = -955021.46
 r1: 8584 x0 + 71121 x1 + 3157000 x2 - 56109 x3 = 5611280747
Bounds
 3 <= x1 <= 4
 -0.01 <= x2 <= 0.03
 -100001 <= x3 <= -100000
Generals
 x1 x3
Binaries
 x0
End
