# Run gnuplot on this file, in this folder, to redraw the figure.
set encoding utf8
name = "samplers-effective"
heading = "Effective samples a second"
subheading = "Medians with 95% intervals. AMD EPYC"
rows = 21.4
longest_label = 30
lowest = 0.20569352
highest = 4463.27407

# Shared look. A script sets `width` and `height` in points (1/72 inch), then draws with
#
#     do for [format in formats] { eval open_output; plot data ...; unset output }
#
# Margins are given in points too, so that the three formats agree.

formats = "svg png pdf"
data = name . ".dat"

terminal_svg = 'set terminal svg size 1.5*width,1.5*height dynamic noenhanced' \
    . ' font "sans-serif,9" fontscale 1.5 linewidth 1.5 background "white"; point = 1.0'
terminal_png = 'set terminal pngcairo size 3*width,3*height noenhanced' \
    . ' font "sans-serif,9" fontscale 2.15 linewidth 3 dashlength 2 background "white"; point = 2.4'
terminal_pdf = 'set terminal pdfcairo size width/72.0,height/72.0 noenhanced' \
    . ' font "sans-serif,9" fontscale 0.72 linewidth 2 dashlength 2; point = 0.8'
open_output = 'eval value("terminal_" . format); set output name . "." . format'

from_left(points) = points / (1.0 * width)
from_right(points) = 1 - from_left(points)
from_bottom(points) = points / (1.0 * height)
from_top(points) = 1 - from_bottom(points)

# Okabe and Ito's colour-blind-safe palette, with a shape for each colour for grey print.
array palette[7] = [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000]
array shapes[6] = [7, 5, 9, 13, 11, 15]
colour(i) = palette[(i - 1) % 7 + 1]
shape(i) = shapes[(i - 1) % 6 + 1]
hollow_shape(i) = shape(i) - 1
ink = "#222222"
muted = "#5f6368"
faint = "#e3e5e8"

set border 3 linecolor rgb muted linewidth 0.8
set tics nomirror out scale 0.6 textcolor rgb ink
set grid ytics linetype 1 linecolor rgb faint linewidth 0.6
set key noautotitle Left reverse samplen 2.5 spacing 1.3
set datafile missing "NaN"

# Writes `heading` and `subheading` at the top left. Empty them for a figure with a caption.
set_headings = 'set label 1 heading at screen from_left(10), from_top(15)' \
    . ' font "sans-serif Bold,11" textcolor rgb ink;' \
    . ' set label 2 subheading at screen from_left(10), from_top(30)' \
    . ' font ",8" textcolor rgb muted'


# Effective samples a second, on a logarithmic axis. An upper bound is hollow, with an arrow.
# Block 0 has a row for each point: position, median, low, high, look, is bound, kernel, remark.
# Block 1 has a row for each data set: position, name.

row_height = 11.5
label_width = 22 + 4.7 * longest_label
remark_width = 135
width = label_width + 300 + remark_width
height = 94 + row_height * rows

set lmargin at screen from_left(label_width)
set rmargin at screen from_right(remark_width)
set tmargin at screen from_top(42)
set bmargin at screen from_bottom(52)
eval set_headings
set label 3 "An arrow marks an upper bound: so few weights carry the sum that the true figure may" \
    . " be far lower." at screen from_left(10), from_bottom(9) font ",7.5" textcolor rgb muted

# Leaves room for an arrow left of the lowest point.
first_decade = floor(log10(lowest / 2.5))
last_decade = ceil(log10(highest))
set logscale x
set xrange [10.0 ** first_decade:10.0 ** last_decade]
set format x "%g"
set yrange [rows + 0.7:0.2]
set border 1
unset ytics
set grid xtics noytics
set xlabel "Effective samples a second (more is better)" textcolor rgb ink

arrow_factor = 10.0 ** (-16.0 * (last_decade - first_decade) / 300)
only(condition, value) = condition ? value : NaN

# The labels name a column directly: through strcol(), gnuplot would read their escapes twice.
do for [format in formats] {
    eval open_output
    plot data index 0 using (only($6 == 1, $2)):1:($2 * (arrow_factor - 1)):(0):(colour(int($5))) \
            with vectors head filled size screen from_left(4), 25 fixed linecolor rgb variable, \
        data index 0 using (only($6 == 0, $2)):1:(colour(int($5))) \
            with points pointtype 7 pointsize 0.8 * point linecolor rgb variable, \
        data index 0 using (only($6 == 1, $2)):1 \
            with points pointtype 7 pointsize 0.8 * point linecolor rgb "white", \
        data index 0 using (only($6 == 1, $2)):1:(colour(int($5))) \
            with points pointtype 6 pointsize 0.8 * point linecolor rgb variable, \
        data index 0 using (only($6 == 0, $3)):1:($4 - $3):(0) with vectors \
            heads size screen from_left(1.8), 90 fixed linecolor rgb ink linewidth 0.7, \
        data index 0 using (10.0 ** last_decade):1:8 \
            with labels left offset screen from_left(8), 0 font ",8" textcolor rgb ink, \
        data index 0 using (10.0 ** first_decade):1:7 \
            with labels right offset screen -from_left(5), 0 font ",8" textcolor rgb ink, \
        data index 1 using (10.0 ** first_decade):1:2 with labels left \
            offset screen -from_left(label_width - 10), 0 font "sans-serif Bold,9" textcolor rgb ink
    unset output
}
