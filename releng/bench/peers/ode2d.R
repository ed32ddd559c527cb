# Prints the CPU seconds, then both fields at the end. Usage: Rscript ode2d.R RTOL END
library(deSolve)
rtol <- as.numeric(commandArgs(TRUE)[1])
dyn.load("ode2d.so")
x <- seq(-0.5, 0.5, length.out = 128)
start <- c(0.21 * (1 + 0.3 * outer(sin(pi * x), sin(pi * x)) + 0.1 * cos(2 * pi * x)), rep(0.136, 128^2))
cpu <- system.time(out <- ode.2D(start, c(0, as.numeric(commandArgs(TRUE)[2])), "rates", NULL, nspec = 2, dimens = c(128, 128), dllname = "ode2d",
                                 initfunc = NULL, rtol = rtol, atol = rtol / 100, lrw = 2e7, maxsteps = 1e5))
cat("#", sum(cpu[1:2]), "\n")
write.table(matrix(sprintf("%.17g", out[2, -1]), ncol = 2), quote = FALSE, row.names = FALSE, col.names = FALSE)
