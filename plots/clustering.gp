# The distribution of local clustering coefficients. Model i is data block i - 1, with columns
# coefficient (the middle of a bin) and percentage of the vertices.

width = 468
height = 290
set lmargin at screen from_left(56)
set rmargin at screen from_right(16)
set tmargin at screen from_top(46)
set bmargin at screen from_bottom(42)
eval set_headings

set key at graph 0.55, 0.98 left top font ",8" textcolor rgb ink
set xrange [0:1]
set yrange [0:*]
set xlabel "Local clustering coefficient" textcolor rgb ink
set ylabel "Vertices (%)" textcolor rgb ink

# Later curves are thinner, so that two which coincide both stay visible.
do for [format in formats] {
    eval open_output
    plot for [i = 1:|labels|] data index i - 1 using 1:2 with linespoints \
        linecolor rgb colour(looks[i]) linewidth (looks[i] == 1 ? 2.4 : 1.1) \
        pointtype hollow_shape(looks[i]) pointsize 0.55 * point title labels[i]
    unset output
}
