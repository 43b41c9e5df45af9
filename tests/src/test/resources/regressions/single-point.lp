\ The only feasible point is at thirds, and the solve ended in a numerical failure.
Maximize
 obj: - 5 x0 + 0 x1 + 0 x2
Subject To
 r0: 3 x0 + 15 x1 + 30 x2 <= 24
 r1: - 6 x0 - 12 x1 - 27 x2 <= -9
 r2: 6 x0 - 21 x1 + 3 x2 <= -26
 r3: - 3 x0 + 18 x1 - 6 x2 <= 11
Bounds
 -4 <= x0 <= -3
 0 <= x1 <= 2
 0 <= x2 <= 6
Generals
 x2
End
