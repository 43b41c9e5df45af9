package dev.kerf.problems.lop;

import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;

/**
 * Algorithms 1 to 3 of Iranmanesh and Krishnamurti, Mixed integer program heuristic for linear ordering problem, 2016: a
 * start from the LP, then random windows of consecutive items, each reordered exactly, that grow when they stop paying.
 * Every subproblem has a work limit, and the order never gets worse.
 */
final class MipHeuristic {
    /** From this size the paper starts from a random order. */
    private static final int TOO_LARGE_FOR_LP = 200;

    /** Above this size the start's two halves are solved again. */
    private static final int HALVED_ABOVE = 50;

    /** A pair whose LP value is this near to 0 or 1 is fixed there. */
    private static final double FIXING_DISTANCE = 0.1;

    private static final int FIRST_WINDOW = 5;
    private static final int EARLY_GROWTH = 5;
    private static final int LATE_GROWTH = 2;
    private static final int LATE_WINDOW = 20;
    private static final int LARGEST_WINDOW = 40;

    /** The window grows when fruitless ones in a row have covered the order this many times. */
    private static final int PATIENCE = 3;

    private static final long START_WORK = 1_000_000_000;
    private static final long WINDOW_WORK = 100_000_000;

    private final OrderingData data;
    private final Run run;
    private final int n;

    MipHeuristic(OrderingData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
    }

    /** Algorithm 3. */
    void solve() {
        run.offer(Permutations.random(n, run.random()), "start");
        run.raiseBound(data.pairBound());
        if (n < TOO_LARGE_FOR_LP) {
            startFromLp();
        }
        int size = Math.min(n, FIRST_WINDOW);
        int fruitless = 0;
        while (size <= Math.min(n, LARGEST_WINDOW) && !run.finished()) {
            fruitless = reorder(run.random().nextInt(n - size + 1), size, WINDOW_WORK) ? 0 : fruitless + 1;
            if (fruitless * size >= PATIENCE * n) {
                size = size == n ? n + 1 : Math.min(n, size + (size < LATE_WINDOW ? EARLY_GROWTH : LATE_GROWTH));
                fruitless = 0;
            }
        }
    }

    /** Algorithm 1. A pair is fixed only as the rounded LP point orders it, so that the fixings hold no cycle. */
    private void startFromLp() {
        TriangleProjection lp = new TriangleProjection(data, data.byAdvantage(), run.clock());
        lp.converge(run);
        int[] rounded = lp.rounded();
        run.offer(rounded, "lp-rounding");
        Run restricted = run.child(data::loss, data.step(), START_WORK);
        restricted.offer(rounded, "lp-rounding");
        TriangleBranchAndCut tree = new TriangleBranchAndCut(data, restricted);
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                if (lp.precedes(rounded[i], rounded[j]) >= 1 - FIXING_DISTANCE) {
                    tree.fixBefore(rounded[i], rounded[j]);
                }
            }
        }
        tree.solveRoot();
        tree.branch(Long.MAX_VALUE);
        run.count(restricted.nodes(), restricted.lpIterations());
        run.offer(restricted.incumbent(), "lp-fixing");
        if (n > HALVED_ABOVE) {
            reorder(0, n / 2, START_WORK);
            reorder(n / 2, n - n / 2, START_WORK);
        }
    }

    /** Algorithm 2. With all other pairs fixed, a window is a linear ordering problem of its own. */
    private boolean reorder(int from, int size, long workLimit) {
        int[] order = run.incumbent();
        int[] items = Arrays.copyOfRange(order, from, from + size);
        OrderingData window = data.restrictedTo(items);
        Run child = run.child(window::loss, window.step(), workLimit);
        double before = child.offer(Permutations.identity(size), "start");
        OrderingAlgorithms.exact(window, child);
        run.count(child.nodes(), child.lpIterations());
        int[] best = child.incumbent();
        for (int k = 0; k < size; k++) {
            order[from + k] = items[best[k]];
        }
        double previous = run.best();
        if (child.best() < before) {
            run.offer(order, "exact-windows");
        }
        if (size == n && child.closed()) {
            run.close();
        }
        return run.best() < previous;
    }
}
