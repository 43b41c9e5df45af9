\ Cancellation left a coefficient of 2e-13, and dividing the row by it cut off a solution.
Minimize
 obj: 0 x0 + 0 x1 + 0 x2
Subject To
 r0: 0.94 x0 - 0.64 x1 - 3.43 x2 = -17.79
 r1: 3.95 x1 - 1.89 x2 >= -11
 r1~upper: 3.95 x1 - 1.89 x2 <= -5.5
 r2: 4.18 x0 - 4.62 x1 + 4.86 x2 >= 18.68
 r2~upper: 4.18 x0 - 4.62 x1 + 4.86 x2 <= 20.68
Bounds
 -inf <= x0 <= 0
 0 <= x1 <= 2
 0 <= x2 <= 5
Generals
 x0 x1
End
