# Run gnuplot on this file, in this folder, to redraw the figure.
set encoding utf8
name = "erdos-gallai-eg-par-runtime"
heading = "eg-par: runtime"
subheading = "Medians with 95% intervals. AMD EPYC, 2 cores"
array labels[6]
labels[1] = "Friendster"
labels[2] = "Twitter (stand-in)"
labels[3] = "LA (stand-in)"
labels[4] = "NY (stand-in)"
labels[5] = "LiveJournal"
labels[6] = "SmallWorld"
longest_label = 18
most_points = 2
base_threads = 1
least_threads = 1
most_threads = 2
lowest = 0.00671754625
highest = 0.180019888
cores = 2
oversubscribed = 0
weak = 0
has_sequential = 1
sequential_label = "eg-seq (sequential)"
y_label = "Time"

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

# Shared by the figures against threads: the frame, the legend, and the band where threads
# outnumber cores. Series i is data block i - 1, with columns threads, median, low, high.

legend_columns = longest_label > 40 ? 1 : 2
legend_rows = (|labels| + 1 + has_sequential + legend_columns - 1) / legend_columns
legend_height = 12.5 * legend_rows
width = 468
height = 290 + legend_height

set lmargin at screen from_left(66)
set rmargin at screen from_right(16)
set tmargin at screen from_top(46)
set bmargin at screen from_bottom(legend_height + 48)
set key at screen from_left(14), from_bottom(legend_height + 8) left top vertical \
    maxrows legend_rows width 0.12 * longest_label font ",8" textcolor rgb ink
set label 4 y_label at screen from_left(16), graph 0.5 center rotate by 90 textcolor rgb ink
set errorbars 1.2
eval set_headings

usable(p) = oversubscribed && p > cores ? cores : p
if (oversubscribed) {
    edge = least_threads > cores ? least_threads * 0.5 : cores
    set object 1 rectangle from first edge, graph 0 to graph 1, 1 behind clip \
        fillcolor rgb "#f8f1e3" fillstyle solid noborder
    set label 3 "oversubscribed" at graph 1, 1 right offset -0.5, -0.7 font ",8" \
        textcolor rgb "#7a5c17" front
}

# Smaller marks where there are many.
mark = most_points > 12 ? 0.6 : 0.85

# Where there is room, series i moves by this share of the axis, so that no error bar hides another.
dodging = most_points <= 4 && |labels| > 1
dodge(i) = dodging ? (i - (|labels| + 1) / 2.0) * (|labels| > 6 ? 0.055 / |labels| : 0.011) : 0
set xlabel (dodging ? "Threads (series drawn slightly apart)" : "Threads") textcolor rgb ink

# Running time against threads, both logarithmic, so that ideal scaling is a straight line.
# Columns 5 and 6 are the ideal time and, in a series' first row, the sequential kernel's.

padding = most_threads > least_threads ? (1.0 * most_threads / least_threads) ** 0.04 : 1.5
set logscale x 2
set xrange [least_threads / padding:most_threads * padding]
set xtics 1, 2
set xtics add (sprintf("%d", least_threads) least_threads)
if (most_threads > 1.15 * 2 ** floor(log(most_threads) / log(2) + 1e-9)) {
    set xtics add (sprintf("%d", most_threads) most_threads)
}
unset mxtics
at(threads, i) = threads * (1.0 * most_threads / least_threads) ** dodge(i)

set logscale y
set yrange [lowest / 1.4:highest * 1.4]
unit(t) = t >= 1 ? 1 : t >= 1e-3 ? 1e-3 : t >= 1e-6 ? 1e-6 : 1e-9
unit_name(t) = t >= 1 ? "s" : t >= 1e-3 ? "ms" : t >= 1e-6 ? "µs" : "ns"
multiples = highest / lowest < 300 ? "1 2 5" : "1"
set ytics ()
do for [power = -9:7] {
    do for [multiple in multiples] {
        t = multiple * 10.0 ** power
        set ytics add (sprintf("%.0f %s", t / unit(1.01 * t), unit_name(1.01 * t)) t)
    }
}

do for [format in formats] {
    eval open_output
    plot keyentry with lines dashtype (4, 3) linecolor rgb muted title "ideal", \
        for [i = 1:|labels|] data index i - 1 using (at($1, i)):5 with lines dashtype (4, 3) \
            linewidth 0.7 linecolor rgb colour(i), \
        for [i = 1:|labels|] data index i - 1 using (at($1, i)):2:3:4 \
            with yerrorlines linewidth 1.3 linecolor rgb colour(i) pointtype shape(i) \
            pointsize mark * point title labels[i], \
        for [i = 1:has_sequential * |labels|] data index i - 1 using (at($1, i)):6 with points \
            linecolor rgb colour(i) pointtype hollow_shape(i) pointsize 1.5 * point, \
        for [i = 1:has_sequential] keyentry with points linecolor rgb muted \
            pointtype hollow_shape(1) pointsize 1.2 * point title sequential_label
    unset output
}
