\ Cancellation left an error of 0.004 in a side, which the search took as exact: -140269 for -140237.
Maximize
 obj: 0 x0 + 0 x1 - 39 x2 - 7 x3 - 3022189
Subject To
 r0: - 5 x0 - 2 x1 = 102557
 r1: x0 - 600000000 x2 <= 38584800012554
 r2: x1 - 70000 x3 <= 3739387331
Bounds
 x0 >= 12554
 x1 >= -82669
 -64308 <= x2 <= -64307
 -53421 <= x3 <= -53420
Generals
 x2 x3
End
