# Run gnuplot on this file, in this folder, to redraw the figure.
set encoding utf8
name = "curves"
heading = "The paper\047s generator on 1 to 32 cores: a model"
subheading = "Dashed lines are predicted from counted tests and measured costs. AMD EPYC, 2 cores"
array labels[7]
labels[1] = "Facebook: 2.65 h to 5.47 min, 29.1×"
modelled_speedup = 29.0914865
modelled_label = "Model: 29.1×"
labels[2] = "GooglePlus: 3.15 h to 6.44 min, 29.4×"
labels[3] = "Java-CD: 15.5 min to 32.3 s, 28.8×"
labels[4] = "CM-Collab: 2.77 h to 5.66 min, 29.4×"
labels[5] = "USPowerGrid: 2.21 min to 4.81 s, 27.6×"
labels[6] = "250 vertices: 64.0 ms to 8.88 ms, 7.21×"
labels[7] = "600 vertices: 757 ms to 46.2 ms, 16.4×"
longest_label = 39
claimed_series = 1
cores = 32
most_measured = 2
costs_measured = 2
crowding = "1.00 to 1.30"
whole_label = "Measured: whole graphs; the median round is up to 5% off"
highest = 29.4049063
shortest = 0.00802837187
longest = 11347.7206
claimed_cores = 32
claimed_speedup = 20.5
claimed_label = "20.5×"
claimed_dataset = "Facebook"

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

# The model of gen-par: speedup on the left, the time of a whole graph on the right. Data block
# i - 1 is the model of series i, and the last block has what was measured.

series = |labels|
legend_rows = series < 6 ? 6 : series
legend_height = 11.5 * legend_rows + 12
width = 620
height = 316 + legend_height
set tmargin at screen from_top(62)
set bmargin at screen from_bottom(legend_height + 52)
unset key

dashes = "dashtype (5, 3) linewidth 1.5"
filled = "pointtype 7 pointsize 0.8 * point"
hollow = "pointtype 6 pointsize 0.8 * point"
small = 'font ",8" textcolor rgb ink'
bold = 'font "sans-serif Bold,9"'
wash = 'behind fillcolor rgb "#eef2f6" fillstyle solid noborder'
is_whole(i) = column(4) == i && column(5) == 1
is_part(i) = column(4) == i && column(5) == 0 && column(1) > 1
extrapolated = costs_measured < cores

# Bands would hide one another, so only the paper's network and the last series have one.
has_band(i) = i == claimed_series || i == series

# The legend is laid out by hand: the series on the left, the marks on the right.
row(i) = from_bottom(legend_height + 2 - 11.5 * i)
mark_x = from_left(longest_label < 54 ? 322 : 70 + 4.7 * longest_label)
text_x = mark_x + from_left(12)

do for [format in formats] {
    eval open_output
    set multiplot
    eval set_headings
    set label 20 sprintf("Model: time on 1 core and on %d, and speedup", claimed_cores) \
        at screen from_left(14), row(0) font ",8" textcolor rgb muted
    do for [i = 1:series] {
        set arrow from screen from_left(14), row(i) to screen from_left(42), row(i) nohead \
            @dashes linecolor rgb colour(i)
        set label 20 + i labels[i] at screen from_left(48), row(i) @small
    }
    set label 10 "" at screen mark_x, row(1) point @filled linecolor rgb muted
    set label 11 whole_label at screen text_x, row(1) @small
    set label 12 "" at screen mark_x, row(2) point @hollow linecolor rgb muted
    set label 13 "Measured: the first edges of a network" at screen text_x, row(2) @small
    if (extrapolated) {
        set object 2 rectangle center screen mark_x, row(3) \
            size screen from_left(10), from_bottom(7) fillcolor rgb muted \
            fillstyle transparent solid 0.2 noborder
        set label 14 sprintf("A barrier was timed on only %d cores. Lines assume that its", \
            costs_measured) at screen text_x, row(3) @small
        set label 15 "cost is proportional to the cores. Bands run from constant" \
            at screen text_x, row(4) @small
        set label 16 "to quadratic, and over the measured crowding: a test takes" \
            at screen text_x, row(5) @small
        set label 17 sprintf("%s times as long on %d busy cores as on one.", crowding, costs_measured) \
            at screen text_x, row(6) @small
    }

    set lmargin at screen from_left(36)
    set rmargin at screen from_left(300)
    unset logscale
    set xrange [0:1.03 * cores]
    set yrange [0:1.04 * (highest > cores ? highest : cores)]
    step = 2 ** ceil(log(cores / 8.0) / log(2) - 1e-9)
    set xtics step, step
    set xtics add ("1" 1)
    set ytics 0, step
    set xlabel "Cores" textcolor rgb ink
    set label 3 "Speedup over one core" at screen from_left(10), from_top(51) textcolor rgb ink
    set label 4 sprintf("Paper: %s", claimed_label) at claimed_cores, claimed_speedup \
        offset 1.4, 0 @bold textcolor rgb ink front
    set label 5 sprintf("on %s", claimed_dataset) at claimed_cores, claimed_speedup \
        offset 1.4, -0.9 @small front
    if (claimed_series > 0) {
        # Moved aside if the paper's label is in the way.
        room = 0.11 * cores
        gap = modelled_speedup - claimed_speedup
        set label 8 modelled_label at claimed_cores, \
            claimed_speedup + (abs(gap) > room ? gap : gap < 0 ? -room : room) \
            offset 1.4, 0 @bold textcolor rgb colour(claimed_series) front
    }
    set label 6 "ideal" at 0.8 * cores, 0.8 * cores right offset -0.6, 0.4 font ",8" \
        textcolor rgb muted
    if (most_measured > 0 && most_measured < cores) {
        set object 1 rectangle from graph 0, 0 to first most_measured + 0.5, graph 1 @wash
        set label 7 "this machine" at first (most_measured + 0.5) / 2, graph 0.97 right rotate by 90 \
            font ",8" textcolor rgb muted front
    }
    plot for [i = 1:series] data index i - 1 using 1:(has_band(i) ? $3 : NaN):4 \
            with filledcurves fillcolor rgb colour(i) fillstyle transparent solid 0.13 noborder, \
        data index 0 using 1:1 with lines linewidth 0.7 linecolor rgb muted, \
        for [i = series:1:-1] data index i - 1 using 1:2 with lines @dashes \
            linecolor rgb colour(i), \
        for [i = 1:series] data index series using 1:(is_part(i) ? $2 : NaN) \
            with points @hollow linecolor rgb colour(i), \
        for [i = 1:series] data index series using 1:(is_whole(i) ? $2 : NaN) \
            with points @filled linecolor rgb colour(i), \
        data index 0 every ::0::0 using (claimed_cores):(claimed_speedup) \
            with points pointtype 13 pointsize 1.4 * point linecolor rgb ink
    unset label
    unset arrow
    unset object

    set lmargin at screen from_left(426)
    set rmargin at screen from_right(14)
    set logscale x 2
    set logscale y
    set xrange [0.85:1.12 * cores]
    set yrange [shortest / 2.0:longest * 2.0]
    set xtics 1, 2
    unset mxtics
    eval set_duration_tics
    set label 3 "Time for a whole graph" at screen from_left(384), from_top(51) textcolor rgb ink
    if (most_measured > 0 && most_measured < cores) {
        set object 1 rectangle from graph 0, 0 to first 1.15 * most_measured, graph 1 @wash
    }
    plot for [i = series:1:-1] data index i - 1 using 1:5 with lines @dashes \
            linecolor rgb colour(i), \
        for [i = 1:series] data index series using 1:(is_whole(i) ? $3 : NaN) \
            with points @filled linecolor rgb colour(i)
    unset label
    unset object
    unset multiplot
    unset output
}
