# Speedup against threads, or efficiency when the work grows with the threads (weak = 1).

span = most_threads - least_threads
step = span <= 10 ? 1 : 2 ** ceil(log(span / 10.0) / log(2))
padding = span > 0 ? 0.04 * span : 0.5
set xrange [least_threads - padding:most_threads + padding]
set xtics step, step
set xtics add (sprintf("%d", least_threads) least_threads)

ideal(p) = weak ? usable(p) / (1.0 * p) : usable(p) / (1.0 * base_threads)
ideal_top = weak ? 1 : ideal(most_threads)
set yrange [0:1.08 * (highest > ideal_top ? highest : ideal_top)]
set samples 1000

do for [format in formats] {
    eval open_output
    plot ideal(x) with lines dashtype (4, 3) linecolor rgb muted title "ideal", \
        for [i = 1:|labels|] data index i - 1 using ($1 + dodge(i) * span):2:3:4 \
            with yerrorlines linewidth 1.3 linecolor rgb colour(i) pointtype shape(i) \
            pointsize mark * point title labels[i]
    unset output
}
