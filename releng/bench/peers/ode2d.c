/* The Cavani-Farkas system on a square with no flux, by five-point differences, for deSolve. */
enum { SIDE = 128, NODES = SIDE * SIDE };

static inline double laplacian(const double *u, int i, int j) {
    const double h = 50.0 / (SIDE - 1);
    int left = i ? i - 1 : 1, right = i < SIDE - 1 ? i + 1 : SIDE - 2;
    int below = j ? j - 1 : 1, above = j < SIDE - 1 ? j + 1 : SIDE - 2;
    return (u[j * SIDE + left] + u[j * SIDE + right] + u[below * SIDE + i] + u[above * SIDE + i] - 4 * u[j * SIDE + i]) / (h * h);
}

void rates(int *n, double *t, double *u, double *du, double *extra, int *ip) {
    for (int j = 0; j < SIDE; j++) {
        for (int i = 0; i < SIDE; i++) {
            int at = j * SIDE + i;
            double N = u[at], P = u[NODES + at], uptake = 0.5 * N / (0.5 + N);
            du[at] = 0.1 * N * (1 - N / 5) - uptake * P + laplacian(u, i, j);
            du[NODES + at] = P * (uptake - (0.1 + 0.5 * P) / (1 + P)) + 100 * laplacian(u + NODES, i, j);
        }
    }
}
