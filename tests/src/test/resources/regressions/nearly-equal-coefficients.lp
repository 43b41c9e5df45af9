\ Two coefficients that differed by rounding were divided as equal, beside a value of 10001: infeasible for -60000.
Maximize
 obj: 0 x0 + 0 x1 + 0 x2 + 0 x3 - 60000
Subject To
 r0: 622 x0 + 230 x1 + 70 x2 + 761 x3 = 2301683
 r1: 2920 x0 + 9199 x1 + 9480 x2 + 1839 x3 <= 9.20174735e7
Bounds
 0 <= x0 <= 1
 10000 <= x1 <= 10002
Generals
 x1
Binaries
 x2 x3
End
