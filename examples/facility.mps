* Which of 8 depots to open, and from which one to serve each of 16 shops, within the depots' capacities.
NAME          facility FREE
ROWS
 N  obj
 E  shop1
 E  shop2
 E  shop3
 E  shop4
 E  shop5
 E  shop6
 E  shop7
 E  shop8
 E  shop9
 E  shop10
 E  shop11
 E  shop12
 E  shop13
 E  shop14
 E  shop15
 E  shop16
 L  depot1
 L  depot2
 L  depot3
 L  depot4
 L  depot5
 L  depot6
 L  depot7
 L  depot8
COLUMNS
    MARKER    'MARKER'  'INTORG'
    open1     obj       422
    open1     depot1    -105
    open2     obj       354
    open2     depot2    -71
    open3     obj       305
    open3     depot3    -63
    open4     obj       350
    open4     depot4    -76
    open5     obj       292
    open5     depot5    -61
    open6     obj       502
    open6     depot6    -107
    open7     obj       329
    open7     depot7    -82
    open8     obj       397
    open8     depot8    -85
    serve1_1  obj       40
    serve1_1  shop1     1
    serve1_1  depot1    8
    serve1_2  obj       63
    serve1_2  shop2     1
    serve1_2  depot1    27
    serve1_3  obj       105
    serve1_3  shop3     1
    serve1_3  depot1    29
    serve1_4  obj       114
    serve1_4  shop4     1
    serve1_4  depot1    30
    serve1_5  obj       67
    serve1_5  shop5     1
    serve1_5  depot1    18
    serve1_6  obj       39
    serve1_6  shop6     1
    serve1_6  depot1    10
    serve1_7  obj       69
    serve1_7  shop7     1
    serve1_7  depot1    17
    serve1_8  obj       45
    serve1_8  shop8     1
    serve1_8  depot1    19
    serve1_9  obj       82
    serve1_9  shop9     1
    serve1_9  depot1    34
    serve1_10 obj       12
    serve1_10 shop10    1
    serve1_10 depot1    17
    serve1_11 obj       65
    serve1_11 shop11    1
    serve1_11 depot1    23
    serve1_12 obj       43
    serve1_12 shop12    1
    serve1_12 depot1    30
    serve1_13 obj       57
    serve1_13 shop13    1
    serve1_13 depot1    18
    serve1_14 obj       50
    serve1_14 shop14    1
    serve1_14 depot1    13
    serve1_15 obj       115
    serve1_15 shop15    1
    serve1_15 depot1    23
    serve1_16 obj       49
    serve1_16 shop16    1
    serve1_16 depot1    23
    serve2_1  obj       52
    serve2_1  shop1     1
    serve2_1  depot2    8
    serve2_2  obj       85
    serve2_2  shop2     1
    serve2_2  depot2    27
    serve2_3  obj       137
    serve2_3  shop3     1
    serve2_3  depot2    29
    serve2_4  obj       146
    serve2_4  shop4     1
    serve2_4  depot2    30
    serve2_5  obj       91
    serve2_5  shop5     1
    serve2_5  depot2    18
    serve2_6  obj       49
    serve2_6  shop6     1
    serve2_6  depot2    10
    serve2_7  obj       96
    serve2_7  shop7     1
    serve2_7  depot2    17
    serve2_8  obj       24
    serve2_8  shop8     1
    serve2_8  depot2    19
    serve2_9  obj       104
    serve2_9  shop9     1
    serve2_9  depot2    34
    serve2_10 obj       39
    serve2_10 shop10    1
    serve2_10 depot2    17
    serve2_11 obj       82
    serve2_11 shop11    1
    serve2_11 depot2    23
    serve2_12 obj       20
    serve2_12 shop12    1
    serve2_12 depot2    30
    serve2_13 obj       71
    serve2_13 shop13    1
    serve2_13 depot2    18
    serve2_14 obj       70
    serve2_14 shop14    1
    serve2_14 depot2    13
    serve2_15 obj       152
    serve2_15 shop15    1
    serve2_15 depot2    23
    serve2_16 obj       84
    serve2_16 shop16    1
    serve2_16 depot2    23
    serve3_1  obj       50
    serve3_1  shop1     1
    serve3_1  depot3    8
    serve3_2  obj       76
    serve3_2  shop2     1
    serve3_2  depot3    27
    serve3_3  obj       134
    serve3_3  shop3     1
    serve3_3  depot3    29
    serve3_4  obj       142
    serve3_4  shop4     1
    serve3_4  depot3    30
    serve3_5  obj       88
    serve3_5  shop5     1
    serve3_5  depot3    18
    serve3_6  obj       45
    serve3_6  shop6     1
    serve3_6  depot3    10
    serve3_7  obj       91
    serve3_7  shop7     1
    serve3_7  depot3    17
    serve3_8  obj       29
    serve3_8  shop8     1
    serve3_8  depot3    19
    serve3_9  obj       93
    serve3_9  shop9     1
    serve3_9  depot3    34
    serve3_10 obj       33
    serve3_10 shop10    1
    serve3_10 depot3    17
    serve3_11 obj       75
    serve3_11 shop11    1
    serve3_11 depot3    23
    serve3_12 obj       13
    serve3_12 shop12    1
    serve3_12 depot3    30
    serve3_13 obj       70
    serve3_13 shop13    1
    serve3_13 depot3    18
    serve3_14 obj       67
    serve3_14 shop14    1
    serve3_14 depot3    13
    serve3_15 obj       145
    serve3_15 shop15    1
    serve3_15 depot3    23
    serve3_16 obj       76
    serve3_16 shop16    1
    serve3_16 depot3    23
    serve4_1  obj       13
    serve4_1  shop1     1
    serve4_1  depot4    8
    serve4_2  obj       85
    serve4_2  shop2     1
    serve4_2  depot4    27
    serve4_3  obj       140
    serve4_3  shop3     1
    serve4_3  depot4    29
    serve4_4  obj       151
    serve4_4  shop4     1
    serve4_4  depot4    30
    serve4_5  obj       74
    serve4_5  shop5     1
    serve4_5  depot4    18
    serve4_6  obj       25
    serve4_6  shop6     1
    serve4_6  depot4    10
    serve4_7  obj       32
    serve4_7  shop7     1
    serve4_7  depot4    17
    serve4_8  obj       119
    serve4_8  shop8     1
    serve4_8  depot4    19
    serve4_9  obj       115
    serve4_9  shop9     1
    serve4_9  depot4    34
    serve4_10 obj       57
    serve4_10 shop10    1
    serve4_10 depot4    17
    serve4_11 obj       71
    serve4_11 shop11    1
    serve4_11 depot4    23
    serve4_12 obj       150
    serve4_12 shop12    1
    serve4_12 depot4    30
    serve4_13 obj       96
    serve4_13 shop13    1
    serve4_13 depot4    18
    serve4_14 obj       36
    serve4_14 shop14    1
    serve4_14 depot4    13
    serve4_15 obj       59
    serve4_15 shop15    1
    serve4_15 depot4    23
    serve4_16 obj       43
    serve4_16 shop16    1
    serve4_16 depot4    23
    serve5_1  obj       50
    serve5_1  shop1     1
    serve5_1  depot5    8
    serve5_2  obj       117
    serve5_2  shop2     1
    serve5_2  depot5    27
    serve5_3  obj       92
    serve5_3  shop3     1
    serve5_3  depot5    29
    serve5_4  obj       97
    serve5_4  shop4     1
    serve5_4  depot5    30
    serve5_5  obj       67
    serve5_5  shop5     1
    serve5_5  depot5    18
    serve5_6  obj       59
    serve5_6  shop6     1
    serve5_6  depot5    10
    serve5_7  obj       88
    serve5_7  shop7     1
    serve5_7  depot5    17
    serve5_8  obj       27
    serve5_8  shop8     1
    serve5_8  depot5    19
    serve5_9  obj       149
    serve5_9  shop9     1
    serve5_9  depot5    34
    serve5_10 obj       42
    serve5_10 shop10    1
    serve5_10 depot5    17
    serve5_11 obj       111
    serve5_11 shop11    1
    serve5_11 depot5    23
    serve5_12 obj       74
    serve5_12 shop12    1
    serve5_12 depot5    30
    serve5_13 obj       39
    serve5_13 shop13    1
    serve5_13 depot5    18
    serve5_14 obj       60
    serve5_14 shop14    1
    serve5_14 depot5    13
    serve5_15 obj       137
    serve5_15 shop15    1
    serve5_15 depot5    23
    serve5_16 obj       90
    serve5_16 shop16    1
    serve5_16 depot5    23
    serve6_1  obj       44
    serve6_1  shop1     1
    serve6_1  depot6    8
    serve6_2  obj       166
    serve6_2  shop2     1
    serve6_2  depot6    27
    serve6_3  obj       26
    serve6_3  shop3     1
    serve6_3  depot6    29
    serve6_4  obj       20
    serve6_4  shop4     1
    serve6_4  depot6    30
    serve6_5  obj       32
    serve6_5  shop5     1
    serve6_5  depot6    18
    serve6_6  obj       72
    serve6_6  shop6     1
    serve6_6  depot6    10
    serve6_7  obj       72
    serve6_7  shop7     1
    serve6_7  depot6    17
    serve6_8  obj       88
    serve6_8  shop8     1
    serve6_8  depot6    19
    serve6_9  obj       214
    serve6_9  shop9     1
    serve6_9  depot6    34
    serve6_10 obj       69
    serve6_10 shop10    1
    serve6_10 depot6    17
    serve6_11 obj       150
    serve6_11 shop11    1
    serve6_11 depot6    23
    serve6_12 obj       159
    serve6_12 shop12    1
    serve6_12 depot6    30
    serve6_13 obj       21
    serve6_13 shop13    1
    serve6_13 depot6    18
    serve6_14 obj       43
    serve6_14 shop14    1
    serve6_14 depot6    13
    serve6_15 obj       105
    serve6_15 shop15    1
    serve6_15 depot6    23
    serve6_16 obj       108
    serve6_16 shop16    1
    serve6_16 depot6    23
    serve7_1  obj       23
    serve7_1  shop1     1
    serve7_1  depot7    8
    serve7_2  obj       114
    serve7_2  shop2     1
    serve7_2  depot7    27
    serve7_3  obj       55
    serve7_3  shop3     1
    serve7_3  depot7    29
    serve7_4  obj       63
    serve7_4  shop4     1
    serve7_4  depot7    30
    serve7_5  obj       22
    serve7_5  shop5     1
    serve7_5  depot7    18
    serve7_6  obj       48
    serve7_6  shop6     1
    serve7_6  depot7    10
    serve7_7  obj       28
    serve7_7  shop7     1
    serve7_7  depot7    17
    serve7_8  obj       93
    serve7_8  shop8     1
    serve7_8  depot7    19
    serve7_9  obj       151
    serve7_9  shop9     1
    serve7_9  depot7    34
    serve7_10 obj       46
    serve7_10 shop10    1
    serve7_10 depot7    17
    serve7_11 obj       104
    serve7_11 shop11    1
    serve7_11 depot7    23
    serve7_12 obj       137
    serve7_12 shop12    1
    serve7_12 depot7    30
    serve7_13 obj       47
    serve7_13 shop13    1
    serve7_13 depot7    18
    serve7_14 obj       12
    serve7_14 shop14    1
    serve7_14 depot7    13
    serve7_15 obj       52
    serve7_15 shop15    1
    serve7_15 depot7    23
    serve7_16 obj       55
    serve7_16 shop16    1
    serve7_16 depot7    23
    serve8_1  obj       32
    serve8_1  shop1     1
    serve8_1  depot8    8
    serve8_2  obj       71
    serve8_2  shop2     1
    serve8_2  depot8    27
    serve8_3  obj       83
    serve8_3  shop3     1
    serve8_3  depot8    29
    serve8_4  obj       92
    serve8_4  shop4     1
    serve8_4  depot8    30
    serve8_5  obj       50
    serve8_5  shop5     1
    serve8_5  depot8    18
    serve8_6  obj       38
    serve8_6  shop6     1
    serve8_6  depot8    10
    serve8_7  obj       51
    serve8_7  shop7     1
    serve8_7  depot8    17
    serve8_8  obj       61
    serve8_8  shop8     1
    serve8_8  depot8    19
    serve8_9  obj       96
    serve8_9  shop9     1
    serve8_9  depot8    34
    serve8_10 obj       12
    serve8_10 shop10    1
    serve8_10 depot8    17
    serve8_11 obj       70
    serve8_11 shop11    1
    serve8_11 depot8    23
    serve8_12 obj       76
    serve8_12 shop12    1
    serve8_12 depot8    30
    serve8_13 obj       49
    serve8_13 shop13    1
    serve8_13 depot8    18
    serve8_14 obj       36
    serve8_14 shop14    1
    serve8_14 depot8    13
    serve8_15 obj       90
    serve8_15 shop15    1
    serve8_15 depot8    23
    serve8_16 obj       35
    serve8_16 shop16    1
    serve8_16 depot8    23
    MARKER    'MARKER'  'INTEND'
RHS
    RHS1      shop1     1
    RHS1      shop2     1
    RHS1      shop3     1
    RHS1      shop4     1
    RHS1      shop5     1
    RHS1      shop6     1
    RHS1      shop7     1
    RHS1      shop8     1
    RHS1      shop9     1
    RHS1      shop10    1
    RHS1      shop11    1
    RHS1      shop12    1
    RHS1      shop13    1
    RHS1      shop14    1
    RHS1      shop15    1
    RHS1      shop16    1
BOUNDS
 LO BND1      open1     0
 UP BND1      open1     1
 LO BND1      open2     0
 UP BND1      open2     1
 LO BND1      open3     0
 UP BND1      open3     1
 LO BND1      open4     0
 UP BND1      open4     1
 LO BND1      open5     0
 UP BND1      open5     1
 LO BND1      open6     0
 UP BND1      open6     1
 LO BND1      open7     0
 UP BND1      open7     1
 LO BND1      open8     0
 UP BND1      open8     1
 LO BND1      serve1_1  0
 UP BND1      serve1_1  1
 LO BND1      serve1_2  0
 UP BND1      serve1_2  1
 LO BND1      serve1_3  0
 UP BND1      serve1_3  1
 LO BND1      serve1_4  0
 UP BND1      serve1_4  1
 LO BND1      serve1_5  0
 UP BND1      serve1_5  1
 LO BND1      serve1_6  0
 UP BND1      serve1_6  1
 LO BND1      serve1_7  0
 UP BND1      serve1_7  1
 LO BND1      serve1_8  0
 UP BND1      serve1_8  1
 LO BND1      serve1_9  0
 UP BND1      serve1_9  1
 LO BND1      serve1_10 0
 UP BND1      serve1_10 1
 LO BND1      serve1_11 0
 UP BND1      serve1_11 1
 LO BND1      serve1_12 0
 UP BND1      serve1_12 1
 LO BND1      serve1_13 0
 UP BND1      serve1_13 1
 LO BND1      serve1_14 0
 UP BND1      serve1_14 1
 LO BND1      serve1_15 0
 UP BND1      serve1_15 1
 LO BND1      serve1_16 0
 UP BND1      serve1_16 1
 LO BND1      serve2_1  0
 UP BND1      serve2_1  1
 LO BND1      serve2_2  0
 UP BND1      serve2_2  1
 LO BND1      serve2_3  0
 UP BND1      serve2_3  1
 LO BND1      serve2_4  0
 UP BND1      serve2_4  1
 LO BND1      serve2_5  0
 UP BND1      serve2_5  1
 LO BND1      serve2_6  0
 UP BND1      serve2_6  1
 LO BND1      serve2_7  0
 UP BND1      serve2_7  1
 LO BND1      serve2_8  0
 UP BND1      serve2_8  1
 LO BND1      serve2_9  0
 UP BND1      serve2_9  1
 LO BND1      serve2_10 0
 UP BND1      serve2_10 1
 LO BND1      serve2_11 0
 UP BND1      serve2_11 1
 LO BND1      serve2_12 0
 UP BND1      serve2_12 1
 LO BND1      serve2_13 0
 UP BND1      serve2_13 1
 LO BND1      serve2_14 0
 UP BND1      serve2_14 1
 LO BND1      serve2_15 0
 UP BND1      serve2_15 1
 LO BND1      serve2_16 0
 UP BND1      serve2_16 1
 LO BND1      serve3_1  0
 UP BND1      serve3_1  1
 LO BND1      serve3_2  0
 UP BND1      serve3_2  1
 LO BND1      serve3_3  0
 UP BND1      serve3_3  1
 LO BND1      serve3_4  0
 UP BND1      serve3_4  1
 LO BND1      serve3_5  0
 UP BND1      serve3_5  1
 LO BND1      serve3_6  0
 UP BND1      serve3_6  1
 LO BND1      serve3_7  0
 UP BND1      serve3_7  1
 LO BND1      serve3_8  0
 UP BND1      serve3_8  1
 LO BND1      serve3_9  0
 UP BND1      serve3_9  1
 LO BND1      serve3_10 0
 UP BND1      serve3_10 1
 LO BND1      serve3_11 0
 UP BND1      serve3_11 1
 LO BND1      serve3_12 0
 UP BND1      serve3_12 1
 LO BND1      serve3_13 0
 UP BND1      serve3_13 1
 LO BND1      serve3_14 0
 UP BND1      serve3_14 1
 LO BND1      serve3_15 0
 UP BND1      serve3_15 1
 LO BND1      serve3_16 0
 UP BND1      serve3_16 1
 LO BND1      serve4_1  0
 UP BND1      serve4_1  1
 LO BND1      serve4_2  0
 UP BND1      serve4_2  1
 LO BND1      serve4_3  0
 UP BND1      serve4_3  1
 LO BND1      serve4_4  0
 UP BND1      serve4_4  1
 LO BND1      serve4_5  0
 UP BND1      serve4_5  1
 LO BND1      serve4_6  0
 UP BND1      serve4_6  1
 LO BND1      serve4_7  0
 UP BND1      serve4_7  1
 LO BND1      serve4_8  0
 UP BND1      serve4_8  1
 LO BND1      serve4_9  0
 UP BND1      serve4_9  1
 LO BND1      serve4_10 0
 UP BND1      serve4_10 1
 LO BND1      serve4_11 0
 UP BND1      serve4_11 1
 LO BND1      serve4_12 0
 UP BND1      serve4_12 1
 LO BND1      serve4_13 0
 UP BND1      serve4_13 1
 LO BND1      serve4_14 0
 UP BND1      serve4_14 1
 LO BND1      serve4_15 0
 UP BND1      serve4_15 1
 LO BND1      serve4_16 0
 UP BND1      serve4_16 1
 LO BND1      serve5_1  0
 UP BND1      serve5_1  1
 LO BND1      serve5_2  0
 UP BND1      serve5_2  1
 LO BND1      serve5_3  0
 UP BND1      serve5_3  1
 LO BND1      serve5_4  0
 UP BND1      serve5_4  1
 LO BND1      serve5_5  0
 UP BND1      serve5_5  1
 LO BND1      serve5_6  0
 UP BND1      serve5_6  1
 LO BND1      serve5_7  0
 UP BND1      serve5_7  1
 LO BND1      serve5_8  0
 UP BND1      serve5_8  1
 LO BND1      serve5_9  0
 UP BND1      serve5_9  1
 LO BND1      serve5_10 0
 UP BND1      serve5_10 1
 LO BND1      serve5_11 0
 UP BND1      serve5_11 1
 LO BND1      serve5_12 0
 UP BND1      serve5_12 1
 LO BND1      serve5_13 0
 UP BND1      serve5_13 1
 LO BND1      serve5_14 0
 UP BND1      serve5_14 1
 LO BND1      serve5_15 0
 UP BND1      serve5_15 1
 LO BND1      serve5_16 0
 UP BND1      serve5_16 1
 LO BND1      serve6_1  0
 UP BND1      serve6_1  1
 LO BND1      serve6_2  0
 UP BND1      serve6_2  1
 LO BND1      serve6_3  0
 UP BND1      serve6_3  1
 LO BND1      serve6_4  0
 UP BND1      serve6_4  1
 LO BND1      serve6_5  0
 UP BND1      serve6_5  1
 LO BND1      serve6_6  0
 UP BND1      serve6_6  1
 LO BND1      serve6_7  0
 UP BND1      serve6_7  1
 LO BND1      serve6_8  0
 UP BND1      serve6_8  1
 LO BND1      serve6_9  0
 UP BND1      serve6_9  1
 LO BND1      serve6_10 0
 UP BND1      serve6_10 1
 LO BND1      serve6_11 0
 UP BND1      serve6_11 1
 LO BND1      serve6_12 0
 UP BND1      serve6_12 1
 LO BND1      serve6_13 0
 UP BND1      serve6_13 1
 LO BND1      serve6_14 0
 UP BND1      serve6_14 1
 LO BND1      serve6_15 0
 UP BND1      serve6_15 1
 LO BND1      serve6_16 0
 UP BND1      serve6_16 1
 LO BND1      serve7_1  0
 UP BND1      serve7_1  1
 LO BND1      serve7_2  0
 UP BND1      serve7_2  1
 LO BND1      serve7_3  0
 UP BND1      serve7_3  1
 LO BND1      serve7_4  0
 UP BND1      serve7_4  1
 LO BND1      serve7_5  0
 UP BND1      serve7_5  1
 LO BND1      serve7_6  0
 UP BND1      serve7_6  1
 LO BND1      serve7_7  0
 UP BND1      serve7_7  1
 LO BND1      serve7_8  0
 UP BND1      serve7_8  1
 LO BND1      serve7_9  0
 UP BND1      serve7_9  1
 LO BND1      serve7_10 0
 UP BND1      serve7_10 1
 LO BND1      serve7_11 0
 UP BND1      serve7_11 1
 LO BND1      serve7_12 0
 UP BND1      serve7_12 1
 LO BND1      serve7_13 0
 UP BND1      serve7_13 1
 LO BND1      serve7_14 0
 UP BND1      serve7_14 1
 LO BND1      serve7_15 0
 UP BND1      serve7_15 1
 LO BND1      serve7_16 0
 UP BND1      serve7_16 1
 LO BND1      serve8_1  0
 UP BND1      serve8_1  1
 LO BND1      serve8_2  0
 UP BND1      serve8_2  1
 LO BND1      serve8_3  0
 UP BND1      serve8_3  1
 LO BND1      serve8_4  0
 UP BND1      serve8_4  1
 LO BND1      serve8_5  0
 UP BND1      serve8_5  1
 LO BND1      serve8_6  0
 UP BND1      serve8_6  1
 LO BND1      serve8_7  0
 UP BND1      serve8_7  1
 LO BND1      serve8_8  0
 UP BND1      serve8_8  1
 LO BND1      serve8_9  0
 UP BND1      serve8_9  1
 LO BND1      serve8_10 0
 UP BND1      serve8_10 1
 LO BND1      serve8_11 0
 UP BND1      serve8_11 1
 LO BND1      serve8_12 0
 UP BND1      serve8_12 1
 LO BND1      serve8_13 0
 UP BND1      serve8_13 1
 LO BND1      serve8_14 0
 UP BND1      serve8_14 1
 LO BND1      serve8_15 0
 UP BND1      serve8_15 1
 LO BND1      serve8_16 0
 UP BND1      serve8_16 1
ENDATA
