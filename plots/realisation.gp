# A small graph on a circle. Block 0 has its edges, u and v; block 1 its vertices and their degrees.

width = 260
height = 240
set lmargin at screen from_left(35)
set rmargin at screen from_right(35)
set tmargin at screen from_top(42)
set bmargin at screen from_bottom(8)
eval set_headings

unset border
unset tics
unset grid
set xrange [-1.4:1.4]
set yrange [-1.3:1.5]
x(v) = sin(2 * pi * (v - 1) / vertices)
y(v) = cos(2 * pi * (v - 1) / vertices)

do for [format in formats] {
    eval open_output
    plot data index 0 using (x($1)):(y($1)):(x($2) - x($1)):(y($2) - y($1)) \
            with vectors nohead linecolor rgb muted linewidth 1.4, \
        data index 1 using (x($1)):(y($1)):(0.19) with circles fillstyle solid noborder \
            linecolor rgb colour(1), \
        data index 1 using (x($1)):(y($1)):(sprintf("v%.0f", $1)) with labels textcolor rgb "white", \
        data index 1 using (1.45 * x($1)):(y($1) + (y($1) > 0 ? 0.32 : -0.32)):(sprintf("degree %.0f", $2)) \
            with labels font ",8" textcolor rgb muted
    unset output
}
