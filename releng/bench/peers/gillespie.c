/* Gillespie's direct method, with the rates of ensembles.py compiled in: -DPAIR, -DSMALL or -DRING.
   With -DLOCAL the ring renews only the rates of the patches that changed, and seeks the patch first.
   Usage: gillespie RUNS REPEATS. Prints each state's mean and deviation in 101 rows. */
#include <math.h>
#include <stdint.h>
#include <string.h>
#include "timing.h"

#if defined PAIR
enum { PATCHES = 1, PROCESSES = 5, UNTIL = 100 };
static const double K = 4000, H = 2000, START[2] = {1500, 600};
#elif defined SMALL
enum { PATCHES = 1, PROCESSES = 5, UNTIL = 5 };
static const double K = 20, H = 10, START[2] = {8, 3};
#else
enum { PATCHES = 50, PROCESSES = 9, UNTIL = 20 };
static const double K = 400, H = 200, START[2] = {150, 60};
#endif
enum { STATES = 2 * PATCHES, ROWS = 101 };

/* A process adds to the prey and the predators of its patch, and gives what it takes to the neighbour on one side. */
static const int PREY[] = {1, -1, -1, -1, 0, -1, -1, 0, 0}, PREDATORS[] = {0, 0, 1, 0, -1, 0, 0, -1, -1};
static const int SIDE[] = {0, 0, 0, 0, 0, 1, PATCHES - 1, 1, PATCHES - 1};

static double x[STATES], rates[PATCHES][PROCESSES], totals[PATCHES], moments[ROWS][STATES][2];
static long runs, occurrences;
static uint64_t s[4];

static uint64_t rotated(uint64_t bits, int by) { return bits << by | bits >> (64 - by); }

/* xoshiro256++ (Blackman and Vigna, 2021), from 0 to below 1. */
static inline double uniform(void) {
    uint64_t bits = rotated(s[0] + s[3], 23) + s[0], shifted = s[1] << 17;
    s[2] ^= s[0], s[3] ^= s[1], s[1] ^= s[2], s[0] ^= s[3], s[2] ^= shifted, s[3] = rotated(s[3], 45);
    return (bits >> 11) * 0x1p-53;
}

static inline void renew(int patch) {
    double N = x[2 * patch], P = x[2 * patch + 1], eaten = N * P / (H + N), *rate = rates[patch], total = 0;
    rate[0] = N, rate[1] = N * N / K, rate[2] = 1.2 * eaten, rate[3] = 2.4 * eaten, rate[4] = 0.5 * P;
#ifdef RING
    rate[5] = rate[6] = 0.1 * N, rate[7] = rate[8] = 0.2 * P;
#endif
    for (int k = 0; k < PROCESSES; k++) total += rate[k];
    totals[patch] = total;
}

static void run(void) {
    for (int i = 0; i < STATES; i++) x[i] = START[i % 2];
    for (int patch = 0; patch < PATCHES; patch++) renew(patch);
    double t = 0, next = 0;
    for (int row = 0;; occurrences++) {
        double total = 0;
        for (int patch = 0; patch < PATCHES; patch++) total += totals[patch];
        t = total > 0 ? t - log(1 - uniform()) / total : INFINITY;
        for (; next < t; next = row * (double)UNTIL / (ROWS - 1)) {
            for (int i = 0; i < STATES; i++) moments[row][i][0] += x[i], moments[row][i][1] += x[i] * x[i];
            if (++row == ROWS) return;
        }
        double level = uniform() * total;
        int patch = 0, k = 0;
        while (patch < PATCHES - 1 && level >= totals[patch]) level -= totals[patch++];
        while (k < PROCESSES - 1 && level >= rates[patch][k]) level -= rates[patch][k++];
        x[2 * patch] += PREY[k], x[2 * patch + 1] += PREDATORS[k];
        int other = (patch + SIDE[k]) % PATCHES;
        if (other != patch) x[2 * other] -= PREY[k], x[2 * other + 1] -= PREDATORS[k];
#ifdef LOCAL
        renew(patch);
        if (other != patch) renew(other);
#else
        for (patch = 0; patch < PATCHES; patch++) renew(patch);
#endif
    }
}

static void ensemble(void) {
    memset(moments, 0, sizeof moments);
    occurrences = 0;
    for (int i = 0; i < 4; i++) s[i] = 0x9e3779b97f4a7c15 * (i + 1);
    for (long count = 0; count < runs; count++) run();
    for (int row = 0; row < ROWS; row++)
        for (int i = 0; i < STATES; i++) {
            double *own = moments[row][i], mean = own[0] / runs;
            own[1] = sqrt((own[1] - mean * own[0]) / (runs - 1)), own[0] = mean;
        }
}

int main(int count, char **arguments) {
    runs = atol(arguments[1]);
    double seconds = median_cpu(ensemble, atoi(arguments[2]));
    report(seconds, occurrences, &moments[0][0][0], ROWS, 2 * STATES);
}
