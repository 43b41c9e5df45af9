\ Substituting a probed equivalence left a coefficient of 1e-8 in an equation: -86 for -84.4.
Maximize
 obj: - 8 x0 + 0 x1 + 0 x2 + 0 x3 + 0 x4 - 54
Subject To
 r0: - 13531 x0 + 18517 x1 + 91123 x2 + 88421 x3 + 39610 x4 = 377474
Bounds
 2 <= x0 <= 4
 -9 <= x1 <= -8
 5 <= x2 <= 11
 -1 <= x4 <= 0
Generals
 x1 x2 x4
Binaries
 x3
End
