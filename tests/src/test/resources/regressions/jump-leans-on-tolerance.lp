\ A heuristic used the tolerance of rows with small coefficients to pass the optimum.
Maximize
 obj: - 9 x0 + 5 x1 + 0 x2 + 0 x3 + 6 x4
Subject To
 r0: - 0.001 x1 - 0.005 x2 - 0.003 x3 - 0.008 x4 >= -0.025
 r1: - 0.01 x1 + 0.02 x2 - 0.01 x3 + 0.01 x4 >= -0.065
 r2: - 0.001 x0 - 0.002 x1 + 0.009 x2 - 0.004 x3 <= -0.0055
Bounds
 -inf <= x0 <= 0
 1 <= x1 <= 2
 x2 free
 -inf <= x4 <= 7
Generals
 x0 x2
End
