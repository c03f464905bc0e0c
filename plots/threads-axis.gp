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
