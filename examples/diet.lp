\ The cheapest day of meals, in portions. An LP: it has duals, a basis and a certificate.
Minimize
 cost: 0.3 oats + 1.2 chicken + 0.5 eggs + 0.4 milk + 0.6 beans + 0.9 spinach
Subject To
 energy:  2000 <= 380 oats + 240 chicken + 150 eggs + 130 milk + 230 beans + 25 spinach <= 2500
 protein: 13 oats + 31 chicken + 12 eggs + 8 milk + 15 beans + 3 spinach >= 110
 calcium: 50 oats + 15 chicken + 55 eggs + 290 milk + 70 beans + 100 spinach >= 1000
 iron:    4 oats + chicken + 2 eggs + 4 beans + 3 spinach >= 18
Bounds
 oats <= 3
 eggs <= 2
 milk <= 3
 beans <= 2
End
