\ A substitution carried a side's rounding error to a row that made no allowance for it: -1980000 for -1960000.
Maximize
 obj: 0 x0 + 0 x1 + 0 x2 - 20000 x3 + 0 x4 - 2000000
Subject To
 r0: 92326 x0 + 2618 x1 + 23613 x2 - 87413 x3 + 97090 x4 = 2617465352
 r1: - 385 x0 - 786.18 x1 - 216.98 x2 + 499.24 x3 - 687.09 x4 = -7.8617871761e8
Bounds
 -2 <= x0 <= 1
 999998 <= x1 <= 1000003
 -3 <= x2 <= -2
 -6 <= x3 <= 0
 -5 <= x4 <= -1
Generals
 x1 x2 x3
End
