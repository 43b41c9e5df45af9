package dev.kerf.problems.qap;

import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;

/** The dedicated methods for the quadratic assignment problem. */
public final class QapAlgorithms {
    /** The search's work before the exact method starts, for each cube of the size. */
    private static final long HEAD_START = 100;

    /** An eigenvalue decomposition cannot be interrupted; up to this size it takes a fraction of a second. */
    private static final int LARGEST_DECOMPOSITION = 300;

    private QapAlgorithms() {}

    /** Pairs the tabu search with the bounds and the tree. */
    public static void auto(QapData data, Run run) {
        Runnable search = newSearch(data, run);
        run.raiseBound(ClassicalBounds.gilmoreLawler(data, run.clock()));
        run.pairWith(search, HEAD_START * data.n * data.n * data.n);
        branchAndBound(data, run);
    }

    /** Searches until the clock expires. */
    public static void search(QapData data, Run run) {
        run.pairWith(newSearch(data, run), Long.MAX_VALUE);
    }

    /** Gives the run the outcome of one short tabu search. */
    public static void quickStart(QapData data, Run run) {
        new RobustTabuSearch(data, run).improve(Permutations.identity(data.n));
    }

    private static void branchAndBound(QapData data, Run run) {
        if (data.n <= LARGEST_DECOMPOSITION && !run.finished()) {
            run.raiseBound(ClassicalBounds.projectedEigenvalue(data, run.clock()));
        }
        if (data.n <= GilmoreLawlerTree.LARGEST_SIZE && !run.finished()) {
            new GilmoreLawlerTree(data, run).solve();
        }
        run.searchToTheEnd();
    }

    private static Runnable newSearch(QapData data, Run run) {
        int[] start = Permutations.identity(data.n);
        run.offer(start, "start");
        return new MemeticSearch(
                start, new RobustTabuSearch(data, run), MemeticSearch.Crossover.POSITIONS, run.random());
    }
}
