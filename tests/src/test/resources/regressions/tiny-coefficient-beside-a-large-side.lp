\ A bound that fell short by the rounding error of a large side forced a column with a tiny coefficient: 10 for 15.
Maximize
 obj: 0 x0 + 6 x1 + x2 + 42346
Subject To
 r0: - 30000000 x1 - 2e-6 x2 >= 2.3525999999724057e11
Bounds
 1412 <= x0 <= 1413
 -7844 <= x1 <= -7839
 4716 <= x2 <= 4721
Generals
 x0
End
