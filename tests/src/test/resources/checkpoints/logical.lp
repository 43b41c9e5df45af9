Minimize
 obj: + over0 + under0 + over1 + under1 + over2 + under2
Subject To
 r0: + 34 x0 + 60 x1 + 76 x2 + 92 x3 + 49 x4 + 91 x5 + 54 x6 + 50 x7 + 93 x8 + 73 x9 + 56 x10 + 17 x11 + 46 x12 + 12 x13 - over0 + under0 = 350
 r1: + 4 x0 + 17 x1 + 63 x2 + 27 x3 + 33 x4 + 86 x5 + 55 x6 + 99 x7 + 80 x8 + 38 x9 + 53 x10 + 64 x11 + 49 x12 + 73 x13 - over1 + under1 = 350
 r2: + 44 x0 + 68 x1 + 74 x2 + 52 x3 + 74 x4 + 29 x5 + 43 x6 + 87 x7 + 3 x8 + 35 x9 + 77 x10 + 85 x11 + 89 x12 + 20 x13 - over2 + under2 = 350
 when: x0 = 1 -> over0 + under1 >= 3
Bounds
 2 <= over1 <= 50
Binaries
 x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13
Semi-Continuous
 over1
SOS
 pair: S1:: under0:1 under1:2
End
