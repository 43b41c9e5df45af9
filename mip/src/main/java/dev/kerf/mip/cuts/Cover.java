package dev.kerf.mip.cuts;

import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/**
 * A cover of a knapsack: items whose weights exceed the capacity, chosen greedily so that their values at the point
 * are close to 1. Items at 1 are all taken and items at 0 never; of the others, none can be spared.
 */
final class Cover {
    /** The least excess, as a share of the weights that it is the difference of. */
    private static final double MIN_EXCESS = 1e-6;

    private final WorkClock clock;
    private boolean[] member = new boolean[0];
    private double[] key = new double[0];
    private int[] fractional = new int[0];
    private int fractionalCount;
    private double excess;
    private final IntComparator byKey = new ByKey(this);

    private record ByKey(Cover cover) implements IntComparator {
        @Override
        public int compare(int first, int second) {
            return Double.compare(cover.key[first], cover.key[second]);
        }
    }

    Cover(WorkClock clock) {
        this.clock = clock;
    }

    /** Returns whether there is a cover. Items whose weight is zero take no part. */
    boolean find(int size, double[] weight, double[] value, double capacity) {
        if (member.length < size) {
            member = new boolean[2 * size];
            key = new double[2 * size];
            fractional = new int[2 * size];
        }
        double total = takeItemsAtOne(size, weight, value);
        double least = 10 * Tolerances.FEASIBILITY + MIN_EXCESS * Math.max(total, Math.abs(capacity));
        excess = total - capacity;
        IntArrays.quickSort(fractional, 0, fractionalCount, byKey);
        clock.charge(20 + 3L * size + 30L * fractionalCount);
        int taken = 0;
        while (taken < fractionalCount && excess <= least) {
            member[fractional[taken]] = true;
            excess += weight[fractional[taken++]];
        }
        for (int k = taken - 1; k >= 0; k--) {
            if (excess - weight[fractional[k]] > least) {
                member[fractional[k]] = false;
                excess -= weight[fractional[k]];
            }
        }
        return excess > least;
    }

    private double takeItemsAtOne(int size, double[] weight, double[] value) {
        double total = 0;
        fractionalCount = 0;
        for (int item = 0; item < size; item++) {
            member[item] = weight[item] > 0 && value[item] >= 1 - Relaxation.AT_BOUND;
            if (member[item]) {
                total += weight[item];
            } else if (weight[item] > 0 && value[item] > Relaxation.AT_BOUND) {
                key[item] = (1 - value[item]) / weight[item];
                fractional[fractionalCount++] = item;
            }
        }
        return total;
    }

    boolean contains(int item) {
        return member[item];
    }

    /** Returns by how much the cover's weight exceeds the capacity: the literature's lambda. */
    double excess() {
        return excess;
    }

    int fractionalCount() {
        return fractionalCount;
    }

    /** Returns an item that is strictly between 0 and 1, in or out of the cover; the most promising come first. */
    int fractional(int rank) {
        return fractional[rank];
    }
}
