package dev.kerf.problems.lopcc;

import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;

/**
 * Descent by moving one item to its best position, found in O(n^2) for all positions at once.
 *
 * <p>The total is a sum over chains of items in order. Those that avoid the item do not depend on where it stands.
 * Those through it add up to its power, which depends only on the items after it, times its influence, the total's
 * derivative by its power, which depends only on the items before it.
 */
final class CumulativeInsertionSearch implements MemeticSearch.LocalSearch {
    /** Scales the excess over the limit, so that every infeasible order scores worse than every feasible one. */
    private static final double INFEASIBLE = 1e150;

    private final CumulativeData data;
    private final Run run;
    private final int n;
    private final int[] others;
    private final double[] power;
    private final double[] influence;
    private final double[] through;

    CumulativeInsertionSearch(CumulativeData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        others = new int[n];
        power = new double[n];
        influence = new double[n];
        through = new double[n];
    }

    @Override
    public double improve(int[] order) {
        int position = run.random().nextInt(n);
        for (int unmoved = 0; unmoved < n && !(position % 8 == 0 && run.clock().expired()); ) {
            priceInsertions(order, position);
            boolean moved = data.isBounded() ? moveWithinLimit(order, position) : move(order, position);
            unmoved = moved ? 0 : unmoved + 1;
            position = (position + 1) % n;
        }
        run.offer(order, "insertion-search");
        return score(order);
    }

    /** Sets {@code through[k]} to the cost of the chains through an item, were it at position k. */
    private void priceInsertions(int[] order, int from) {
        int item = order[from];
        System.arraycopy(order, 0, others, 0, from);
        System.arraycopy(order, from + 1, others, from, n - 1 - from);
        through[n - 1] = data.weight[item];
        for (int k = n - 2; k >= 0; k--) {
            power[k] = data.weight[others[k]] + combine(data.cost[others[k]], power, k + 1, n - 1);
            through[k] = through[k + 1] + data.cost[item][others[k]] * power[k];
        }
        double own = 1;
        for (int k = 0; k < n - 1; k++) {
            influence[k] = 1 + combine(data.costTransposed[others[k]], influence, 0, k);
            own += data.costTransposed[item][others[k]] * influence[k];
            through[k + 1] *= own;
        }
        run.clock().charge((long) n * (n + 10));
    }

    private double combine(double[] costs, double[] values, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += costs[others[k]] * values[k];
        }
        return sum;
    }

    private boolean move(int[] order, int from) {
        int best = from;
        for (int k = 0; k < n; k++) {
            best = through[k] < through[best] ? k : best;
        }
        if (!isBetter(through[best], through[from])) {
            return false;
        }
        Permutations.move(order, from, best);
        return true;
    }

    /** Takes the cheapest position that improves the score; a dearer one only to reduce an excess. */
    private boolean moveWithinLimit(int[] order, int from) {
        double current = score(order);
        for (int to : Permutations.sortedBy(through)) {
            if ((current < INFEASIBLE && !isBetter(through[to], through[from]))
                    || run.clock().expired()) {
                return false;
            }
            Permutations.move(order, from, to);
            if (isBetter(score(order), current)) {
                return true;
            }
            Permutations.move(order, to, from);
        }
        return false;
    }

    private static boolean isBetter(double value, double current) {
        return value < current * (1 - Run.RELATIVE_TOLERANCE);
    }

    private double score(int[] order) {
        double total = 0;
        double excess = 0;
        for (double each : data.powers(order)) {
            total += each;
            excess += each > data.limit ? each - data.limit : 0;
        }
        run.clock().charge((long) n * n);
        return excess > 0 ? INFEASIBLE * (1 + excess) : total;
    }
}
