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
