\ The debug solution seemed lost, as terms of 3e11 cancelled in a side.
Maximize
 obj: 0 x0 + 0 x1 + 0 x2 + 0 x3 - 20000003
Subject To
 r0: 944200 x0 + 548900 x2 + 287300 x3 = 548899291700
 r1: 218000 x0 + 186000 x1 - 335000 x2 - 911000 x3 = -334998155000
Bounds
 -2 <= x0 <= -1
 -2 <= x1 <= 0
 1000000 <= x2 <= 1000005
 -3 <= x3 <= -2
Generals
 x0 x1 x3
End
