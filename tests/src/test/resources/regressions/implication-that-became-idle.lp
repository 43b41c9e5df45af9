\ An implied bound x >= 0 was read as x = 1 once x had become binary: -76 for -94.
Minimize
 obj: 0 x0 - 18 x1 + 0 x2 + 0 x3 + 0 x4 + 14 x5
Subject To
 r0: - 2 x0 + 12 x2 + 14 x3 >= 66
 r1: - 7 x0 <= 90
 r2: 10 x1 + 11 x3 - 10 x4 <= 59
 r3: x5 = 0 -> 9 x3 >= 7
Bounds
 -inf <= x0 <= 7
 1 <= x1 <= 9
 0 <= x2 <= 6
 -3 <= x3 <= 1
 0 <= x4 <= 1
Generals
 x1 x2 x3 x4
Binaries
 x5
Semi-Continuous
 x4
SOS
 s0: S1:: x4:1 x3:2 x0:3
End
