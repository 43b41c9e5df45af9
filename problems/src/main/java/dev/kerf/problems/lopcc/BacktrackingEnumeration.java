package dev.kerf.problems.lopcc;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;

/**
 * The enumerative algorithm of Bertacco, Exact and heuristic methods for mixed integer linear programs, 2005, Figure
 * 3.6. Orders grow backwards from the last item. The lower bound is the sum of the weights plus what each placed item's
 * power adds to the items not yet placed, which wait in a queue so that the starting order is visited first.
 */
final class BacktrackingEnumeration {
    private final CumulativeData data;
    private final Run run;
    private final int n;
    private final int[] order;
    private final double[] power;

    BacktrackingEnumeration(CumulativeData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        order = data.startingOrder();
        power = new double[n];
    }

    void solve() {
        double bound = Matrices.absoluteSum(data.weight);
        run.offer(order, "start");
        run.raiseBound(bound);
        if (enumerate(n - 1, bound)) {
            run.close();
        }
    }

    /** Tries each waiting item at a position. The queue is {@code order[0..position]}, with its head at the end. */
    private boolean enumerate(int position, double bound) {
        run.count(1, 0);
        run.clock().charge((long) (position + 1) * (n + 10));
        if (run.nodes() % 64 == 0 && run.finished()) {
            return false;
        }
        for (int turn = 0; turn <= position; turn++) {
            int item = order[position];
            power[position] = powerAt(position);
            double childBound = bound + power[position] * costToWaiting(item, position);
            if (power[position] <= data.limit && childBound < run.cutoff()) {
                if (position == 0) {
                    run.offer(order, "enumeration");
                } else if (!enumerate(position - 1, childBound)) {
                    return false;
                }
            }
            Permutations.move(order, position, 0);
        }
        return true;
    }

    private double powerAt(int position) {
        double[] costs = data.cost[order[position]];
        double sum = data.weight[order[position]];
        for (int k = n - 1; k > position; k--) {
            sum += costs[order[k]] * power[k];
        }
        return sum;
    }

    private double costToWaiting(int item, int waiting) {
        double[] costs = data.costTransposed[item];
        double sum = 0;
        for (int k = 0; k < waiting; k++) {
            sum += costs[order[k]];
        }
        return sum;
    }
}
