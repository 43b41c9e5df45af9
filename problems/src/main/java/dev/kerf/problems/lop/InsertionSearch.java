package dev.kerf.problems.lop;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;

/**
 * Descent by moving one item to its best position, found in O(n) (Schiavinotto and Stützle, The linear ordering problem:
 * instances, search space analysis and algorithms, 2004). An order that beats the incumbent also has overlapping windows
 * of consecutive items reordered exactly.
 */
final class InsertionSearch implements MemeticSearch.LocalSearch {
    private static final int WINDOW = 10;

    private final OrderingData data;
    private final Run run;
    private final int n;

    /** For each item, the least gain of a move that is more than a rounding error. */
    private final double[] threshold;

    InsertionSearch(OrderingData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        threshold = new double[n];
        Arrays.setAll(
                threshold, u -> data.step() > 0 ? 0 : Run.RELATIVE_TOLERANCE * Matrices.largest(data.advantage[u]));
    }

    @Override
    public double improve(int[] order) {
        double incumbent = run.best();
        descend(order);
        double loss = run.offer(order, "insertion-search");
        if (loss < incumbent) {
            reorderWindows(order);
            descend(order);
            loss = run.offer(order, "exact-windows");
        }
        return loss;
    }

    private void descend(int[] order) {
        int position = run.random().nextInt(n);
        for (int unmoved = 0; unmoved < n && !(position == 0 && run.clock().expired()); ) {
            unmoved = insert(order, position) ? 0 : unmoved + 1;
            position = position == n - 1 ? 0 : position + 1;
            run.clock().charge(n + 10);
        }
    }

    /** Moves an item to its best position, the farthest of equals, and tells whether that gained anything. */
    private boolean insert(int[] order, int from) {
        double[] advantage = data.advantage[order[from]];
        double best = 0;
        int to = from;
        double gain = 0;
        for (int k = from - 1; k >= 0; k--) {
            gain += advantage[order[k]];
            if (gain >= best) {
                best = gain;
                to = k;
            }
        }
        gain = 0;
        for (int k = from + 1; k < order.length; k++) {
            gain -= advantage[order[k]];
            if (gain >= best) {
                best = gain;
                to = k;
            }
        }
        boolean gained = best > threshold[order[from]];
        if (to != from) {
            Permutations.move(order, from, to);
        }
        return gained;
    }

    private void reorderWindows(int[] order) {
        for (int from = 0; from < n && !run.clock().expired(); from += WINDOW / 2) {
            int[] items = Arrays.copyOfRange(order, from, Math.min(n, from + WINDOW));
            int[] best = SubsetProgram.solve(data.restrictedTo(items), run.clock());
            for (int k = 0; k < items.length; k++) {
                order[from + k] = items[best[k]];
            }
        }
    }
}
