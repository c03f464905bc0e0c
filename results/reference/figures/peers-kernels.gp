# Run gnuplot on this file, in this folder, to redraw the figure.
set encoding utf8
name = "peers-kernels"
heading = "Whole graphs, against igraph"
subheading = "1 thread. Medians with 95% intervals, or ranges if samples are few. AMD EPYC. igraph 0.10.2"
array footnotes[8]
footnotes[1] = "* gen-igraph-vl: connected graphs only; Debian 12\047s build is unusually slow with hubs"
footnotes[2] = "* gen-igraph-multigraph: allows loops and repeated edges"
footnote_count = 2
item = "edge"
rows = 26.4
longest_label = 22
highest = 36977955.8
highest_limit = 0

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


# Throughput of each kernel on each data set. The axis is linear and starts at zero.
# Block 0 has a row for each bar: position, median, low, high, look, kernel, remark.
# Block 1 has a row for each data set: position, name.

row_height = 11.5
label_width = 22 + 4.7 * longest_label
width = label_width + 450
foot = 10.5 * footnote_count
height = 82 + row_height * rows + foot

set lmargin at screen from_left(label_width)
set rmargin at screen from_right(20)
set tmargin at screen from_top(42)
set bmargin at screen from_bottom(40 + foot)
eval set_headings
do for [i = 1:footnote_count] {
    set label 10 + i footnotes[i] at screen from_left(10), from_bottom(foot + 8 - 10.5 * i) \
        font ",7.5" textcolor rgb muted
}

# Leaves room for the remarks. A limit far beyond every kernel is cut short, and ends in an arrow.
any_cut = highest > 0 && highest_limit > 1.75 * highest
longest_bar = any_cut ? 1.1 * highest : highest_limit > highest ? highest_limit : highest
x_end = 1.4 * longest_bar
if (any_cut) {
    set label 5 "An arrow marks a bar that is cut short." right font ",7.5" textcolor rgb muted \
        at screen from_right(20), from_bottom(8)
}
cut(value) = value > longest_bar ? longest_bar : value
# The data is rounded to six digits.
is_cut(value) = value > longest_bar * (1 + 1e-4)
set xrange [0:x_end]
set yrange [rows + 0.7:0.2]
set border 1
unset ytics
unset grid
scale = x_end >= 3e9 ? 1e9 : x_end >= 3e6 ? 1e6 : x_end >= 3e3 ? 1e3 : 1
scale_name = scale == 1e9 ? "billion " : scale == 1e6 ? "million " : scale == 1e3 ? "thousand " : ""
decade = 10.0 ** floor(log10(x_end / 4))
step = decade * (x_end / decade > 20 ? 5 : x_end / decade > 8 ? 2 : 1)
set xtics ()
do for [i = 0:floor(x_end / step)] {
    set xtics add (sprintf("%g", i * step / scale) i * step)
}
set xlabel "Throughput (" . scale_name . item . "s per second; more is better)" textcolor rgb ink

# The labels name a column directly: through strcol(), gnuplot would read their escapes twice.
# Looks: 1 tuned, 2 the paper's, 3 peer, 4 plugin, 5 limit, 6 no result.
array bar_colours[6] = [0x0072b2, 0x009e73, 0xd55e00, 0xcc79a7, 0xdfe2e6, 0xffffff]
text_colour(look) = look == 1 ? 0x005a8e : look == 3 ? 0x9c4500 : look >= 5 ? 0x5f6368 : 0x222222
points_to_x(points) = points * x_end / (width - label_width - 20)
only(condition, value) = condition ? value : NaN

do for [format in formats] {
    eval open_output
    plot data index 0 using (0):1:(0):(cut($2)):($1 - 0.38):($1 + 0.38):(bar_colours[int($5)]) \
            with boxxyerror fillstyle solid noborder linecolor rgb variable, \
        data index 0 using (only($5 != 6 && !is_cut($4), $3)):1:($4 - $3):(0) with vectors \
            heads size screen from_left(1.8), 90 fixed linecolor rgb ink linewidth 0.7, \
        data index 0 using (only(is_cut($2), longest_bar - points_to_x(24))):1:(points_to_x(21)):(0) \
            with vectors head filled size screen from_left(5), 25 fixed linecolor rgb muted, \
        data index 0 using (cut($4) + points_to_x(4)):1:7:(text_colour($5)) \
            with labels left font ",8" textcolor rgb variable, \
        data index 0 using (0):1:6:(text_colour($5)) \
            with labels right offset screen -from_left(5), 0 font ",8" textcolor rgb variable, \
        data index 1 using (0):1:2 with labels left \
            offset screen -from_left(label_width - 10), 0 font "sans-serif Bold,9" textcolor rgb ink
    unset output
}
