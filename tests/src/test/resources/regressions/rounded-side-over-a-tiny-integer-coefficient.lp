\ Tightening left a side wrong by 9e-9, which pushed up an integer with a coefficient of 8e-7: a false optimum.
Maximize
 obj: 8 x0 + 2 x1 - 8 x2 - 2 x3
Subject To
 r0: 7 x0 + 5 x1 - 70000000 x2 - 8e-7 x3 <= -6.99999922500008e7
Bounds
 0 <= x2 <= 5
 1 <= x3 <= 2
Generals
 x2 x3
Binaries
 x0 x1
End
