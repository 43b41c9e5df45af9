\ An infeasible staff plan. 'kerf explain' finds the few rows that are to blame.
Minimize
 wages: 20 ann_day + 26 ann_night + 22 bob_day + 25 bob_night + 18 eve_day + 30 eve_night
Subject To
 day_cover:   ann_day + bob_day + eve_day >= 5
 night_cover: ann_night + bob_night + eve_night >= 7
 ann_shifts:  ann_day + ann_night <= 5
 bob_shifts:  bob_day + bob_night <= 5
 eve_shifts:  eve_day + eve_night <= 5
 night_rule:  ann_night + bob_night <= 4
Bounds
 eve_night <= 2
Generals
 ann_day ann_night bob_day bob_night eve_day eve_night
End
