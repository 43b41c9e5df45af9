\ The debug solution seemed lost, as a cost of 2e9 magnified rounding.
Minimize
 obj: - 5 x0 + 0 x1 + 2000000000 x2 + 500000
Subject To
 r0: 99494 x0 + 51713 x1 >= 9.9496330395e9
 r1: - 2102 x0 + 3026 x1 + 7002 x2 = -210201178
Bounds
 100000 <= x0 <= 100006
 0 <= x2 <= 3
Generals
 x0
Binaries
 x1
End
