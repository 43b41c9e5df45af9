package dev.kerf.problems.lopcc;

import dev.kerf.model.Problem;
import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.Run;

/** The dedicated methods for linear ordering with cumulative costs. */
public final class CumulativeAlgorithms {
    /** The search's work before the tree starts, for each cube of the size. */
    private static final long HEAD_START = 30;

    /** The enumeration recurses once an item. */
    private static final int LARGEST_ENUMERATION = 1000;

    private CumulativeAlgorithms() {}

    /** Pairs the insertion search with the tree. */
    public static void auto(CumulativeData data, Run run) {
        run.raiseBound(pairBound(data));
        run.pairWith(newSearch(data, run), HEAD_START * data.n * data.n * data.n);
        if (data.n <= DominanceTree.LARGEST_SIZE && !run.finished()) {
            new DominanceTree(data, run).solve();
        }
        run.searchToTheEnd();
        rejectOverflow(data, run);
    }

    /** Searches until the clock expires. */
    public static void search(CumulativeData data, Run run) {
        run.pairWith(newSearch(data, run), Long.MAX_VALUE);
    }

    public static void enumerate(CumulativeData data, Run run) {
        requireSize(data, LARGEST_ENUMERATION, "the enumeration");
        new BacktrackingEnumeration(data, run).solve();
        rejectOverflow(data, run);
    }

    public static void dynamicProgramming(CumulativeData data, Run run) {
        requireSize(data, DynamicProgrammingHeuristic.LARGEST_SIZE, "the dynamic programming heuristic");
        new DynamicProgrammingHeuristic(data, run).solve();
    }

    public static void grasp(CumulativeData data, Run run) {
        new Grasp(data, run).solve();
    }

    public static void mip(CumulativeData data, Run run) {
        requireSize(data, DominanceTree.LARGEST_SIZE, "the MIP method");
        run.offer(data.startingOrder(), "start");
        run.raiseBound(pairBound(data));
        CheckedMip.solve(data, run);
    }

    /** {@return the MIP model} */
    public static Problem model(CumulativeData data, Run run) {
        return CumulativeModel.of(data, run).problem();
    }

    private static void requireSize(CumulativeData data, int largest, String method) {
        if (data.n > largest) {
            throw new IllegalArgumentException(method + " takes at most " + largest + " items, not " + data.n);
        }
    }

    private static void rejectOverflow(CumulativeData data, Run run) {
        if (run.closed() && !run.hasIncumbent() && !data.isBounded()) {
            throw new IllegalArgumentException("the powers overflow a double in every order");
        }
    }

    /** {@return the weights plus the cheaper order of each pair; infinite if a weight exceeds the limit} */
    private static double pairBound(CumulativeData data) {
        double bound = 0;
        for (int u = 0; u < data.n; u++) {
            bound += data.weight[u] > data.limit ? Double.POSITIVE_INFINITY : data.weight[u];
            for (int v = 0; v < u; v++) {
                bound += Math.min(data.cost[u][v] * data.weight[v], data.cost[v][u] * data.weight[u]);
            }
        }
        return bound;
    }

    private static Runnable newSearch(CumulativeData data, Run run) {
        int[] start = data.startingOrder();
        run.offer(start, "start");
        return new MemeticSearch(
                start, new CumulativeInsertionSearch(data, run), MemeticSearch.Crossover.ORDER, run.random());
    }
}
