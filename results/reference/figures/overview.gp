# Run gnuplot on this file, in this folder, to redraw the figure.
set encoding utf8
name = "overview"
heading = "The time for one whole graph"
subheading = "Points are measured, and dashed lines are models. AMD EPYC, 2 cores"
array labels[3]; array times[3]; array heights[3]
labels[1] = "The paper\047s generator, modelled: Facebook, 249,959 edges"
times[1] = "2.65 h"
heights[1] = 9539.30788
labels[2] = "Gallai, uniform, after planning: Facebook, 249,959 edges"
times[2] = "17.8 ms"
heights[2] = 0.01777247
series = 2
cores = 32
cores_here = 2
shortest = 0.0127077111
longest = 9539.30788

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

# Shared by the figures whose times run from microseconds to years: `eval set_duration_tics`.

set_duration_tics = 'set ytics ("1 µs" 1e-6, "10 µs" 1e-5, "100 µs" 1e-4, "1 ms" 1e-3,' \
    . ' "10 ms" 1e-2, "100 ms" 0.1, "1 s" 1, "10 s" 10, "1 min" 60, "10 min" 600, "1 h" 3600,' \
    . ' "10 h" 36000, "10 days" 864000, "1 year" 31557600, "100 years" 3155760000.0)'

# The time for one whole graph against cores. Series i has its model in data block 2i - 2 and its
# measurements in the next, with columns cores, seconds, low, high.

width = 500
legend_height = 13 * series + 8
height = 290 + legend_height
set lmargin at screen from_left(54)
set rmargin at screen from_right(16)
set tmargin at screen from_top(46)
set bmargin at screen from_bottom(legend_height + 42)
unset key
eval set_headings

set logscale x 2
set logscale y
set xrange [0.66:1.12 * cores]
set yrange [shortest / 3.0:longest * 4.0]
set xtics 1, 2
unset mxtics
eval set_duration_tics
set xlabel "Cores" textcolor rgb ink
if (cores_here > 0 && cores_here < cores) {
    set object 1 rectangle from graph 0, 0 to first 1.15 * cores_here, graph 1 behind \
        fillcolor rgb "#eef2f6" fillstyle solid noborder
    set label 3 "this machine" at first 1.12 * cores_here, graph 0.97 right font ",8" \
        textcolor rgb muted
}

# The paper's generator has the second colour, so that ours begin with the first.
tint(i) = colour(i == 1 ? 2 : i == 2 ? 1 : 3)
row(i) = from_bottom(legend_height + 8 - 13 * i)

do for [format in formats] {
    eval open_output
    do for [i = 1:series] {
        set label 10 + i labels[i] at screen from_left(20), row(i) point pointtype shape(i) \
            pointsize 0.8 * point linecolor rgb tint(i) offset 1, 0 textcolor rgb ink
        set label 20 + i times[i] at 1, heights[i] right offset -0.9, 0 front \
            font "sans-serif Bold,8" textcolor rgb tint(i)
    }
    plot data index 0 using 1:3:4 with filledcurves fillcolor rgb tint(1) \
            fillstyle transparent solid 0.15 noborder, \
        for [i = 1:series] data index 2 * i - 2 using 1:2 with lines dashtype (5, 3) \
            linewidth 1.5 linecolor rgb tint(i), \
        for [i = 1:series] data index 2 * i - 1 using 1:2 with linespoints pointtype shape(i) \
            pointsize 0.8 * point linewidth 1.5 linecolor rgb tint(i)
    unset output
}
