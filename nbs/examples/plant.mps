* Profit for each hour of work. The second N row is the denominator, with a constant of 4.
NAME          plant
OBJSENSE
    MAX
ROWS
 N  profit
 N  hours
 L  steel
 G  orders
COLUMNS
    bolts     profit    3              hours     1
    bolts     steel     1              orders    1
    gears     profit    8              hours     2
    gears     steel     4              orders    1
RHS
    rhs       hours     -4             steel     40
    rhs       orders    16
BOUNDS
 UP limits    bolts     30
ENDATA
