package dev.kerf.problems.lop;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;

/**
 * A linear ordering problem: an order earns {@code gain[u][v]} for each u before v. Runs minimise, so the algorithms
 * work with the loss, which is the negated earnings. Nobody changes the arrays.
 */
public final class OrderingData {
    final int n;
    final double[][] gain;

    /** What u before v earns over v before u. */
    final double[][] advantage;

    private final double step;

    public OrderingData(double[][] gain) {
        this.n = gain.length;
        this.gain = Matrices.withoutDiagonal(gain);
        this.advantage = Matrices.mixWithTranspose(this.gain, 1, -1);
        boolean whole = Matrices.isIntegral(this.gain) && Matrices.absoluteSum(this.gain) < Matrices.EXACT_INTEGERS;
        this.step = whole ? 1 : 0;
    }

    public int size() {
        return n;
    }

    /** {@return a number of which every loss is a multiple, or zero} */
    public double step() {
        return step;
    }

    /** {@return the negated earnings of an order} */
    public double loss(int[] order) {
        double loss = 0;
        for (int i = 0; i < n; i++) {
            double[] gains = gain[order[i]];
            for (int j = i + 1; j < n; j++) {
                loss -= gains[order[j]];
            }
        }
        return loss;
    }

    /** {@return the loss if every pair could have its better order} */
    double pairBound() {
        double bound = 0;
        for (int u = 0; u < n; u++) {
            for (int v = 0; v < u; v++) {
                bound -= Math.max(gain[u][v], gain[v][u]);
            }
        }
        return bound;
    }

    /** {@return the loss of the order n - 1 down to 0, in which every pair's variable is zero} */
    double reversedLoss() {
        double loss = 0;
        for (int u = 0; u < n; u++) {
            for (int v = 0; v < u; v++) {
                loss -= gain[u][v];
            }
        }
        return loss;
    }

    /** {@return the items by decreasing total advantage} */
    int[] byAdvantage() {
        double[] keys = new double[n];
        for (int u = 0; u < n; u++) {
            for (double each : advantage[u]) {
                keys[u] -= each;
            }
        }
        return Permutations.sortedBy(keys);
    }

    /** {@return the problem on some items, renumbered in the order given} */
    OrderingData restrictedTo(int[] items) {
        double[][] part = new double[items.length][items.length];
        for (int i = 0; i < items.length; i++) {
            for (int j = 0; j < items.length; j++) {
                part[i][j] = gain[items[i]][items[j]];
            }
        }
        return new OrderingData(part);
    }
}
