set terminal svg font "Liberation Sans,12"
set output "gnuplot.svg"
set title "Sines of x_i"
set xlabel "time"
set ylabel "level"
plot [-5:5] sin(x), cos(x) with points, sin(x)/3 with filledcurves y=0 fillstyle pattern 2
