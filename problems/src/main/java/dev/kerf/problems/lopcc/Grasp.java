package dev.kerf.problems.lopcc;

import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;

/**
 * The greedy randomised procedure of Bertacco, Exact and heuristic methods for mixed integer linear programs, 2005,
 * section 3.7. An order grows backwards, each time by one of the three items that would be received with the least power.
 * That is the item's power times its autocorrelation, which is inversely proportional to the square of its weight.
 */
final class Grasp {
    private static final int CANDIDATES = 3;

    /** The thesis's iterations for 16 items. It has about {@link #GROWTH} times fewer for each item less. */
    private static final int MOST_ITERATIONS = 116_506;

    private static final double GROWTH = 2.2;

    private final CumulativeData data;
    private final Run run;
    private final int n;
    private final int[] order;
    private final double[] power;

    Grasp(CumulativeData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        order = data.startingOrder();
        power = new double[n];
    }

    void solve() {
        long iterations = Math.round(MOST_ITERATIONS / StrictMath.pow(GROWTH, Math.max(0, 16 - n)));
        construct(1);
        for (long done = 0; done < iterations && !run.finished(); done++) {
            construct(CANDIDATES);
        }
    }

    private void construct(int candidates) {
        System.arraycopy(data.weight, 0, power, 0, n);
        for (int last = n - 1; last > 0; last--) {
            int rank = run.random().nextInt(Math.min(candidates, last + 1));
            for (int taken = 0; taken <= rank; taken++) {
                Permutations.swap(order, weakest(last - taken), last - taken);
            }
            Permutations.swap(order, last - rank, last);
            for (int k = 0; k < last; k++) {
                power[order[k]] += data.cost[order[k]][order[last]] * power[order[last]];
            }
        }
        run.clock().charge(4L * n * n);
        run.offer(order, "grasp");
    }

    /** {@return the position, up to {@code last}, of the item received with the least power} */
    private int weakest(int last) {
        int weakest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= last; k++) {
            double weight = data.weight[order[k]];
            double received = power[order[k]] / (weight * weight);
            if (received < least) {
                least = received;
                weakest = k;
            }
        }
        return weakest;
    }
}
