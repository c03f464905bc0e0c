# Time over commits, as a multiple of each line's first time, which the key gives.

width = 650
height = 300
set lmargin at screen from_left(52)
set rmargin at screen from_right(245)
set tmargin at screen from_top(44)
set bmargin at screen from_bottom(66)
set key at screen from_right(240), from_top(44) left top font ",8"
set key title "Data set: first time" left font ",8"
eval set_headings

set xrange [-0.5:last + 0.5]
set xtics rotate by 45 right font ",8"
set yrange [lowest / 1.05:highest * 1.05]
if (highest / lowest > 10) { set logscale y }
set ylabel "Time ÷ first time" textcolor rgb ink

# Lines are set a little apart, so that their error bars do not hide each other.
shift(i) = 0.02 * (i - (|labels| + 1) / 2.0)

do for [format in formats] {
    eval open_output
    plot 1 with lines dashtype (4, 3) linecolor rgb muted, \
        for [i = 1:|labels|] data index i - 1 using ($1 + shift(i)):2:3:4 with yerrorlines \
            linewidth 1.3 linecolor rgb colour(i) pointtype shape(i) pointsize 0.7 * point \
            title labels[i]
    unset output
}
