\ Meeting a load of 130 MW, with each kind of logical constraint.
\ Coal is off or runs between 60 and 100. Gas runs only when started. At most one import line is used.
Minimize
 cost: 20 coal + 35 gas + 400 gas_started + 42 import_north + 45 import_south
Subject To
 load: coal + gas + import_north + import_south = 130
 gas_off: gas_started = 0 -> gas <= 0
Bounds
 60 <= coal <= 100
 gas <= 80
 import_north <= 20
 import_south <= 35
Binaries
 gas_started
Semi-Continuous
 coal
SOS
 one_line: S1:: import_north:1 import_south:2
End
