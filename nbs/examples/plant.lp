\ An ordinary linear program. Any row or variable can serve as a denominator.
Maximize
 profit: 3 bolts + 8 gears
Subject To
 hours: bolts + 2 gears <= 30
 steel: bolts + 4 gears <= 40
 orders: bolts + gears >= 16
Bounds
 bolts <= 30
End
