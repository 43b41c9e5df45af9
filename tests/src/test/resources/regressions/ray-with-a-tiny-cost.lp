\ A dual bound forgave the tiny cost of a ray, so the root was cut off and an unbounded model called optimal.
Minimize
 obj: 8 C0 + 8 C1 + 2 C2 - 8e-10 C3
Subject To
 R0: C1 + 3 C2 - C3 <= -19999999997
Bounds
 0 <= C1 <= 4
Generals
 C1
Binaries
 C0 C2
End
