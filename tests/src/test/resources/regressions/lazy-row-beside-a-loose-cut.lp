\ With too wide a margin on cuts, a lazy row refused the rounded point: numerical_failure.
Minimize
 obj: 0 x0 + 8 x1 - x2 + 0 x3
Subject To
 r0: 5732 x0 + 6193 x1 + 1041 x2 + 8998 x3 = 41083
Bounds
 -3 <= x0 <= -2
 3 <= x1 <= 9
 2 <= x2 <= 5
 0 <= x3 <= 7
Generals
 x0 x3
End
