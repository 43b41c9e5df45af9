\ A node was given up for its cancelling objective, but with a bound of 621 where the optimum is 603.
Minimize
 obj: 600000000 x0 - 9 x1 - 300 x2 + 6 x3 + 0 x4 - 6000000000000
Subject To
 r0: 6479 x0 - 59 x1 - 1395 x2 + 842 x3 + 7040 x4 >= 6.47986655e7
 r1: 25563 x0 + 72822 x1 + 53669 x2 - 19758 x3 + 6505 x4 = 255562473
Bounds
 9999 <= x0 <= 10000
 -3 <= x2 <= -2
 -5 <= x3 <= 3
 0 <= x4 <= 5
Generals
 x0 x2 x3 x4
Binaries
 x1
End
