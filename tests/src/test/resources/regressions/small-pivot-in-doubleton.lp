\ The rounding error of a side was not forgiven beside a small pivot: 4 for 6.
Maximize
 obj: 0 x0 + 0 x1 + 2 x2 + 8
Subject To
 r0: 0.4 x0 + 100 x2 >= -200.0002
 r0~upper: 0.4 x0 + 100 x2 <= 199.9998
 r1: - 2e-6 x0 + 70000 x1 - 0.001 x2 = -69999.999
Bounds
 0 <= x0 <= 3000
 -1 <= x1 <= 0
 -2 <= x2 <= -1
Generals
 x1 x2
End
