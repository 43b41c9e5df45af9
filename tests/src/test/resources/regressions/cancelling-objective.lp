\ The debug solution seemed lost, as objective terms of 5e14 cancelled.
Maximize
 obj: 5000000000 x0 - x1 - 500000000000000
Subject To
 r0: - 14894 x0 + 30718 x1 = -1489277128
 r1: 429 x0 + 637 x1 <= 42902599
Bounds
 100000 <= x0 <= 100001
 3 <= x1 <= 7
Generals
 x0
End
