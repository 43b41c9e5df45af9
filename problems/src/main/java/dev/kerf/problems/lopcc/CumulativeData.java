package dev.kerf.problems.lopcc;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;

/**
 * A linear ordering problem with cumulative costs. Item u has the power {@code weight[u]} plus {@code cost[u][v]} times
 * the power of each item v after it; no power may exceed {@code limit}, and their sum is minimised. All data are
 * nonnegative, the diagonal is zero, and nobody changes them.
 */
public final class CumulativeData {
    final int n;
    final double[][] cost;
    final double[][] costTransposed;
    final double[] weight;
    final double limit;

    public CumulativeData(double[][] cost, double[] weight, double limit) {
        this.n = weight.length;
        this.cost = Matrices.withoutDiagonal(cost);
        this.costTransposed = Matrices.mixWithTranspose(this.cost, 0, 1);
        this.weight = weight;
        this.limit = limit;
    }

    public CumulativeData withLimit(double newLimit) {
        return new CumulativeData(cost, weight, newLimit);
    }

    public int size() {
        return n;
    }

    public boolean isBounded() {
        return limit < Double.POSITIVE_INFINITY;
    }

    /** {@return each item's power in an order} They are summed from the last item on, as the enumerations do. */
    public double[] powers(int[] order) {
        double[] power = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            double[] costs = cost[order[i]];
            double sum = weight[order[i]];
            for (int j = n - 1; j > i; j--) {
                sum += costs[order[j]] * power[order[j]];
            }
            power[order[i]] = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
        }
        return power;
    }

    /** {@return the sum of the powers, or positive infinity when one exceeds the limit} */
    public double total(int[] order) {
        double[] power = powers(order);
        return Matrices.largest(power) > limit ? Double.POSITIVE_INFINITY : Matrices.absoluteSum(power);
    }

    /** {@return the thesis's starting order: by decreasing autocorrelation, which is by increasing weight} */
    int[] startingOrder() {
        return Permutations.sortedBy(weight);
    }
}
