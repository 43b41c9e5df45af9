\ What to carry on a walk, with room for 15 kilograms.
Maximize
 value: 10 tent + 7 stove + 9 food + 4 camera + 3 book + 8 water
Subject To
 weight: 7 tent + 4 stove + 5 food + 2 camera + 2 book + 4 water <= 15
 cooking: stove - food <= 0
Binaries
 tent stove food camera book water
End
