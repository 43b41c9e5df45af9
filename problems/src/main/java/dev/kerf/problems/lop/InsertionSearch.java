package dev.kerf.problems.lop;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Iterated descent by moving one item to its best position, found in O(n) (Schiavinotto and Stützle, The linear ordering
 * problem: instances, search space analysis and algorithms, 2004). A kick exchanges a few items in a stretch of the order, and only
 * the items that a move has passed are looked at again. An order that beats the incumbent also has overlapping windows
 * of consecutive items reordered exactly.
 */
final class InsertionSearch implements MemeticSearch.LocalSearch {
    private static final int WINDOW = 10;
    private static final double KICKS_AN_ITEM = 0.3;
    private static final int SWAPS_A_KICK = 3;

    private final OrderingData data;
    private final Run run;
    private final int n;

    /** For each item, the least gain of a move that is more than a rounding error. */
    private final double[] threshold;

    private final int[] order;
    private final boolean[] awake;
    private int awakeCount;

    InsertionSearch(OrderingData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        threshold = new double[n];
        Arrays.setAll(
                threshold, u -> data.step() > 0 ? 0 : Run.RELATIVE_TOLERANCE * Matrices.largest(data.advantage[u]));
        order = new int[n];
        awake = new boolean[n];
    }

    @Override
    public double improve(int[] best) {
        double incumbent = run.best();
        System.arraycopy(best, 0, order, 0, n);
        descendFully();
        System.arraycopy(order, 0, best, 0, n);
        for (int kicks = 0;
                kicks < KICKS_AN_ITEM * n && !(kicks % 8 == 0 && run.clock().expired());
                kicks++) {
            boolean kept = kick() + descend() >= 0;
            System.arraycopy(kept ? order : best, 0, kept ? best : order, 0, n);
        }
        descendFully();
        double loss = run.offer(order, "insertion-search");
        if (loss < incumbent) {
            reorderWindows();
            descendFully();
            loss = run.offer(order, "exact-windows");
        }
        System.arraycopy(order, 0, best, 0, n);
        return loss;
    }

    /** {@return what exchanging a few items of one stretch gains} */
    private double kick() {
        SplittableRandom random = run.random();
        int length = 1 + random.nextInt((n + 1) / 2);
        int first = random.nextInt(n - length + 1);
        double gain = 0;
        for (int swaps = 0; swaps < SWAPS_A_KICK; swaps++) {
            int from = first + random.nextInt(length);
            int to = first + random.nextInt(length);
            gain += move(from, to);
            gain += from == to ? 0 : move(from < to ? to - 1 : to + 1, from);
        }
        return gain;
    }

    private void descendFully() {
        do {
            Arrays.fill(awake, true);
            awakeCount = n;
        } while (descend() > 0 && !run.clock().expired());
    }

    /** {@return the gain of moving awake items until there are none} */
    private double descend() {
        double gain = 0;
        int position = run.random().nextInt(n);
        for (int visits = 1; awakeCount > 0; position = position == n - 1 ? 0 : position + 1) {
            int item = order[position];
            if (awake[item]) {
                gain += insert(position);
                awake[item] = false;
                awakeCount--;
                if (visits++ % 256 == 0 && run.clock().expired()) {
                    break;
                }
            }
        }
        return gain;
    }

    /** Moves an item to its best position, the farthest of equals, and returns the gain. */
    private double insert(int from) {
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
        run.clock().charge(n + 30);
        if (best > threshold[order[from]]) {
            return move(from, to);
        }
        Permutations.move(order, from, to);
        return 0;
    }

    /** Moves an item, wakes those whose order with it matters and has changed, and returns the gain. */
    private double move(int from, int to) {
        double[] advantage = data.advantage[order[from]];
        double gain = 0;
        for (int k = Math.min(from, to); k <= Math.max(from, to); k++) {
            int item = order[k];
            gain += advantage[item];
            if (!awake[item] && (advantage[item] != 0 || k == from)) {
                awake[item] = true;
                awakeCount++;
            }
        }
        Permutations.move(order, from, to);
        return to < from ? gain : -gain;
    }

    private void reorderWindows() {
        for (int from = 0; from < n && !run.clock().expired(); from += WINDOW / 2) {
            int[] items = Arrays.copyOfRange(order, from, Math.min(n, from + WINDOW));
            int[] best = SubsetProgram.solve(data.restrictedTo(items), run.clock());
            for (int k = 0; k < items.length; k++) {
                order[from + k] = items[best[k]];
            }
        }
    }
}
