package dev.kerf.mip.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * The lifting function of mixed-binary covers and flow covers. With {@code M_i} the sum of the {@code i} largest
 * weights above the excess {@code lambda}, it climbs with slope 1 to {@code i * lambda} at each {@code M_i}, is flat in
 * between, and climbs on after the last. It is superadditive, so all terms can be lifted at once.
 *
 * <p>Marchand and Wolsey, "The 0-1 knapsack problem with a single continuous variable", Mathematical Programming 85,
 * 1999.
 */
final class SuperadditiveLifting {
    private final DoubleArrayList weights = new DoubleArrayList();
    private double[] sums = new double[0];
    private double excess;

    void start(double lambda) {
        excess = lambda;
        weights.clear();
    }

    /** Records the weight of a term that the unlifted inequality holds. */
    void add(double weight) {
        if (weight > excess) {
            weights.add(weight);
        }
    }

    /** Returns whether a weight was above the excess; without one the inequality is no stronger than its row. */
    boolean finish() {
        int count = weights.size();
        if (sums.length <= count) {
            sums = new double[2 * count + 1];
        }
        DoubleArrays.quickSort(weights.elements(), 0, count);
        for (int i = 1; i <= count; i++) {
            sums[i] = sums[i - 1] + weights.getDouble(count - i);
        }
        return count > 0;
    }

    double valueAt(double weight) {
        int step = stepOf(weight);
        return Math.max((step - 1) * excess, weight - sums[step] + step * excess);
    }

    /** Returns the least {@code beta} for which {@code z - beta} stays below the function up to the weight. */
    double intercept(double weight) {
        int step = stepOf(weight);
        return sums[step] - step * excess;
    }

    private int stepOf(double weight) {
        int found = Arrays.binarySearch(sums, 1, weights.size(), weight);
        return found >= 0 ? found : ~found;
    }
}
