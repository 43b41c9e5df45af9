package dev.kerf.problems.lopcc;

import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;

/**
 * A lower bound on ordering some waiting items, which finds precedences that every order below a cutoff must keep.
 *
 * <p>The total is a sum over chains of items in order, each worth its costs times its last item's weight. Chains made of
 * known precedences are certain. Of those with one other link, each undecided pair contributes its cheaper direction at
 * least. A pair whose dearer direction would reach the cutoff becomes a precedence, which adds chains in turn.
 */
final class PrecedenceBound {
    private final CumulativeData data;
    private final WorkClock clock;

    /** By item: the value of the certain chains that start at it, and the costs of those that end at it. */
    private final double[] power;

    private final double[] influence;
    private final int[] lastFirst;
    private final int[] firstWithCount;
    private final int[] pairs;
    private final double[] extra;
    private int pairCount;

    PrecedenceBound(CumulativeData data, WorkClock clock) {
        this.data = data;
        this.clock = clock;
        power = new double[data.n];
        influence = new double[data.n];
        lastFirst = new int[data.n];
        firstWithCount = new int[data.n + 1];
        pairs = new int[data.n * data.n / 2];
        extra = new double[pairs.length];
    }

    /**
     * {@return a bound on the items of a set, or at least the cutoff if no order is below it}
     *
     * @param weight by item
     * @param after by item, the items known to follow it; transitive, and extended by this call
     */
    double tighten(long set, double[] weight, long[] after, double cutoff) {
        while (true) {
            int size = sortTopologically(set, after);
            double bound = certainChains(size, set, weight, after) + undecidedPairs(set, after);
            clock.charge(3L * size * size + 20);
            if (!(bound < cutoff) || !decidePairs(after, cutoff - bound)) {
                return bound;
            }
            if (!closeTransitively(set, after)) {
                return Double.POSITIVE_INFINITY;
            }
        }
    }

    /** In a transitive relation, an item has more followers than any of its followers. */
    private int sortTopologically(long set, long[] after) {
        int size = Long.bitCount(set);
        Arrays.fill(firstWithCount, 0, size + 1, 0);
        for (long rest = set; rest != 0; rest &= rest - 1) {
            firstWithCount[Long.bitCount(after[Long.numberOfTrailingZeros(rest)] & set) + 1]++;
        }
        for (int count = 1; count < size; count++) {
            firstWithCount[count] += firstWithCount[count - 1];
        }
        for (long rest = set; rest != 0; rest &= rest - 1) {
            int u = Long.numberOfTrailingZeros(rest);
            lastFirst[firstWithCount[Long.bitCount(after[u] & set)]++] = u;
        }
        return size;
    }

    private double certainChains(int size, long set, double[] weight, long[] after) {
        double total = 0;
        for (int k = 0; k < size; k++) {
            int u = lastFirst[k];
            double sum = weight[u];
            for (long rest = after[u] & set; rest != 0; rest &= rest - 1) {
                int v = Long.numberOfTrailingZeros(rest);
                sum += data.cost[u][v] * power[v];
            }
            power[u] = sum;
            influence[u] = 1;
            total += sum > data.limit * (1 + Run.RELATIVE_TOLERANCE) ? Double.POSITIVE_INFINITY : sum;
        }
        for (int k = size - 1; k > 0; k--) {
            int u = lastFirst[k];
            for (long rest = after[u] & set; rest != 0; rest &= rest - 1) {
                int v = Long.numberOfTrailingZeros(rest);
                influence[v] += data.cost[u][v] * influence[u];
            }
        }
        return total;
    }

    /** Lists the undecided pairs with what the order u, v costs more than v, u, and sums their cheaper orders. */
    private double undecidedPairs(long set, long[] after) {
        double total = 0;
        long seen = 0;
        pairCount = 0;
        for (int k = 0; seen != set; k++) {
            int u = lastFirst[k];
            for (long rest = seen & ~after[u]; rest != 0; rest &= rest - 1) {
                int v = Long.numberOfTrailingZeros(rest);
                double forward = influence[u] * data.cost[u][v] * power[v];
                double backward = influence[v] * data.costTransposed[u][v] * power[u];
                total += Math.min(forward, backward);
                pairs[pairCount] = u * Long.SIZE + v;
                extra[pairCount++] = forward - backward;
            }
            seen |= 1L << u;
        }
        return total;
    }

    private boolean decidePairs(long[] after, double slack) {
        boolean decided = false;
        for (int k = 0; k < pairCount; k++) {
            if (Math.abs(extra[k]) >= slack) {
                int u = pairs[k] / Long.SIZE;
                int v = pairs[k] % Long.SIZE;
                after[extra[k] < 0 ? u : v] |= 1L << (extra[k] < 0 ? v : u);
                decided = true;
            }
        }
        return decided;
    }

    /** Warshall's algorithm; returns false if there is a cycle. */
    private static boolean closeTransitively(long set, long[] after) {
        for (long middles = set; middles != 0; middles &= middles - 1) {
            int middle = Long.numberOfTrailingZeros(middles);
            if ((after[middle] >>> middle & 1) != 0) {
                return false;
            }
            for (long rest = set; rest != 0; rest &= rest - 1) {
                int u = Long.numberOfTrailingZeros(rest);
                after[u] |= after[middle] & -(after[u] >>> middle & 1);
            }
        }
        return true;
    }
}
