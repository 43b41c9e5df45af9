Minimize
 obj: + over0 + under0 + over1 + under1 + over2 + under2
Subject To
 r0: + 30 x0 + 75 x1 + 69 x2 + 16 x3 + 47 x4 + 77 x5 + 60 x6 + 80 x7 + 74 x8 + 8 x9 + 77 x10 + 1 x11 + 60 x12 + 33 x13 - over0 + under0 = 350
 r1: + 70 x0 + 29 x1 + 24 x2 + 91 x3 + 60 x4 + 69 x5 + 70 x6 + 60 x7 + 50 x8 + 81 x9 + 19 x10 + 29 x11 + 81 x12 + 19 x13 - over1 + under1 = 350
 r2: + 66 x0 + 49 x1 + 94 x2 + 1 x3 + 85 x4 + 99 x5 + 8 x6 + 20 x7 + 97 x8 + 75 x9 + 5 x10 + 38 x11 + 99 x12 + 3 x13 - over2 + under2 = 350
Binaries
 x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13
End
