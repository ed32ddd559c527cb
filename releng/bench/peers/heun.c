/* Garvie's spiral on the five-point mesh by Heun's method. Usage: heun STEP [fields]
   It prints the means at the end, or both fields. */
#include <stdio.h>
#include <stdlib.h>
enum { N = 401, END = 150 };
typedef double Field[N + 2][N + 2];
static Field u, v, pu, pv;

/* Nothing crosses the edge. */
static void mirror(Field f) {
    for (int i = 1; i <= N; i++) { f[0][i] = f[2][i]; f[N + 1][i] = f[N - 1][i]; f[i][0] = f[i][2]; f[i][N + 1] = f[i][N - 1]; }
}
/* Sets (c, d) to keep (c, d) + (1 - keep) times an Euler step from (a, b). */
static inline void stage(double h, double keep, Field a, Field b, Field c, Field d) {
    mirror(a); mirror(b);
    for (int j = 1; j <= N; j++)
        for (int i = 1; i <= N; i++) {
            double x = a[j][i], y = b[j][i], eaten = x * y / (x + 0.4);
            x += h * (a[j][i - 1] + a[j][i + 1] + a[j - 1][i] + a[j + 1][i] - 4 * x + x * (1 - x) - eaten);
            y += h * (b[j][i - 1] + b[j][i + 1] + b[j - 1][i] + b[j + 1][i] - 4 * y + 2 * eaten - 0.6 * y);
            c[j][i] = keep ? keep * c[j][i] + (1 - keep) * x : x;
            d[j][i] = keep ? keep * d[j][i] + (1 - keep) * y : y;
        }
}
int main(int argc, char **argv) {
    double h = atof(argv[1]), sum[2] = { 0, 0 };
    for (int j = 1; j <= N; j++)
        for (int i = 1; i <= N; i++) {
            /* The means over the cells, which are halved at the edge. */
            double x = i == 1 ? 0.25 : i == N ? N - 1.25 : i - 1, y = j == 1 ? 0.25 : j == N ? N - 1.25 : j - 1;
            double variance = (i == 1 || i == N ? 0.25 : 1) / 12 + 0.01 * (j == 1 || j == N ? 0.25 : 1) / 12;
            u[j][i] = 6. / 35 - 2e-7 * ((x - 0.1 * y - 225) * (x - 0.1 * y - 675) + variance);
            v[j][i] = 116. / 245 - 3e-5 * (x - 450) - 1.2e-4 * (y - 150);
        }
    for (int step = 0; step < (int)(END / h + 0.5); step++) { stage(h, 0, u, v, pu, pv); stage(h, 0.5, pu, pv, u, v); }
    for (int j = 1; j <= N; j++)
        for (int i = 1; i <= N; i++) {
            double share = (i == 1 || i == N ? 0.5 : 1) * (j == 1 || j == N ? 0.5 : 1) / (N - 1) / (N - 1);
            sum[0] += share * u[j][i]; sum[1] += share * v[j][i];
            if (argc > 2) printf("%.17g %.17g\n", u[j][i], v[j][i]);
        }
    if (argc < 3) printf("%.17g %.17g\n", sum[0], sum[1]);
}
