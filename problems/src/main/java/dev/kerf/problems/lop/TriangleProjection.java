package dev.kerf.problems.lop;

import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;

/**
 * Approaches the optimum of the LP with all triangle rows, and bounds it, with no basis to factor: a proximal point
 * method whose steps are taken by Hildreth's cyclic projections (Hildreth, A quadratic programming procedure, 1957).
 *
 * <p>Invariant: {@code x} is the proximal centre plus the scaled objective less the multipliers times their rows. Any
 * multipliers give a valid bound, by weak duality. Only pairs u below v are stored.
 */
final class TriangleProjection {
    /** There is a multiplier for every triple: 36 MB at this size. */
    static final int LARGEST_SIZE = 300;

    /** The proximal step moves a pair of average advantage by this much. */
    private static final double STEP = 3;

    private static final int PASSES_A_STEP = 5;

    private static final int MOST_STEPS = 400;
    private static final int STEPS_A_CHECK = 20;

    /** The share of the gap that the steps between two checks must close. */
    private static final double LEAST_PROGRESS = 0.01;

    private final OrderingData data;
    private final WorkClock clock;
    private final int n;
    private final double scale;
    private final double[][] x;
    private final double[][] centre;
    private final double[][] boxMultiplier;
    private final double[] triangleMultiplier;

    /** Starts at an order. */
    TriangleProjection(OrderingData data, int[] order, WorkClock clock) {
        this.data = data;
        this.clock = clock;
        n = data.n;
        double size = Matrices.absoluteSum(data.advantage);
        scale = size > 0 ? STEP * n * n / size : 1;
        x = new double[n][n];
        centre = new double[n][n];
        boxMultiplier = new double[n][n];
        triangleMultiplier = new double[n * (n - 1) * (n - 2) / 6];
        int[] position = Permutations.inverse(order);
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                centre[u][v] = position[u] < position[v] ? 1 : 0;
                x[u][v] = centre[u][v] + scale * data.advantage[u][v];
            }
        }
    }

    /** Takes steps, raising the run's bound, until they gain little on the gap that is left. */
    void converge(Run run) {
        double earlier = Double.NEGATIVE_INFINITY;
        double best = Double.NEGATIVE_INFINITY;
        for (int steps = 1; steps <= MOST_STEPS && run.proceed(); steps++) {
            best = Math.max(best, step());
            run.raiseBound(best);
            run.offer(rounded(), "lp-rounding");
            if (steps % STEPS_A_CHECK == 0) {
                if (best - earlier < LEAST_PROGRESS * (run.best() - best)) {
                    return;
                }
                earlier = best;
            }
        }
    }

    /** Takes a proximal step, and returns a lower bound on the loss. */
    private double step() {
        for (int pass = 0; pass < PASSES_A_STEP; pass++) {
            projectOnBox();
            int triple = 0;
            for (int u = 0; u < n; u++) {
                for (int v = u + 1; v < n; v++) {
                    projectOnTriangles(x[u], x[v], v, triple);
                    triple += n - 1 - v;
                }
            }
            clock.charge(2L * triple + 3L * n * n);
        }
        recentre();
        return bound();
    }

    /** {@return the current point's value of "u comes before v"} */
    double precedes(int u, int v) {
        return u < v ? centre[u][v] : 1 - centre[v][u];
    }

    /** {@return the items by how many come before them in the current point} */
    int[] rounded() {
        double[] predecessors = new double[n];
        for (int v = 0; v < n; v++) {
            for (int u = 0; u < n; u++) {
                predecessors[v] += precedes(u, v);
            }
        }
        return Permutations.sortedBy(predecessors);
    }

    private void projectOnBox() {
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                double free = x[u][v] + boxMultiplier[u][v];
                x[u][v] = Math.max(0, Math.min(1, free));
                boxMultiplier[u][v] = free - x[u][v];
            }
        }
    }

    /** Projects on {@code 0 <= x(u,v) + x(v,w) - x(u,w) <= 1} for each w above v. */
    private void projectOnTriangles(double[] fromU, double[] fromV, int v, int firstTriple) {
        double uv = fromU[v];
        for (int w = v + 1, triple = firstTriple; w < n; w++, triple++) {
            double old = triangleMultiplier[triple];
            double activity = uv + fromV[w] - fromU[w];
            if (old != 0 || Math.abs(activity - 0.5) > 0.5) {
                double free = activity + 3 * old;
                double multiplier = (free > 1 ? free - 1 : free < 0 ? free : 0) * (1.0 / 3);
                triangleMultiplier[triple] = multiplier;
                uv -= multiplier - old;
                fromV[w] -= multiplier - old;
                fromU[w] += multiplier - old;
            }
        }
        fromU[v] = uv;
    }

    private void recentre() {
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                double shift = x[u][v] - centre[u][v];
                centre[u][v] = x[u][v];
                x[u][v] += shift;
            }
        }
    }

    /** Prices the objective afresh, so that errors gathered in {@code x} cannot make the bound wrong. */
    private double bound() {
        double[][] reduced = Matrices.mixWithTranspose(data.advantage, 1, 0);
        double earnings = 0;
        int triple = 0;
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                for (int w = v + 1; w < n; w++, triple++) {
                    if (triangleMultiplier[triple] != 0) {
                        double dual = triangleMultiplier[triple] / scale;
                        earnings += Math.max(0, dual);
                        reduced[u][v] -= dual;
                        reduced[v][w] -= dual;
                        reduced[u][w] += dual;
                    }
                }
                earnings += Math.max(0, reduced[u][v]);
            }
        }
        clock.charge(triple);
        return data.reversedLoss() - earnings;
    }
}
