package dev.kerf.problems.lop;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.PairColumns;
import dev.kerf.problems.internal.Run;

/** The methods for the linear ordering problem. */
public final class OrderingAlgorithms {
    /** The search's work before the bound is computed, for each cube of the size. */
    private static final long HEAD_START = 20;

    /** Branch-and-cut is tried when the gap is at most this many average advantages of a pair. */
    private static final double REACHABLE_GAP = 30;

    /** The work of the first attempt at branching; each further one gets four times more. */
    private static final long FIRST_ATTEMPT = 500_000_000;

    private OrderingAlgorithms() {}

    /** Pairs the insertion search with the bound of the triangle rows, then with branch-and-cut. */
    public static void auto(OrderingData data, Run run) {
        if (data.n <= SubsetProgram.LARGEST_SIZE) {
            exact(data, run);
            return;
        }
        run.raiseBound(data.pairBound());
        run.pairWith(newSearch(data, run), HEAD_START * data.n * data.n * data.n);
        if (data.n <= TriangleProjection.LARGEST_SIZE && !run.finished()) {
            new TriangleProjection(data, run.incumbent(), run.clock()).converge(run);
            double averageAdvantage = Matrices.absoluteSum(data.advantage) / data.n / data.n;
            if (run.best() - run.bound() <= REACHABLE_GAP * averageAdvantage && !run.finished()) {
                branchAndCutInTurns(data, run);
            }
        }
        run.searchToTheEnd();
    }

    /** The MIP solver cannot be paused for the search, so it starts again with a growing budget. */
    private static void branchAndCutInTurns(OrderingData data, Run run) {
        TriangleBranchAndCut tree = new TriangleBranchAndCut(data, run);
        tree.solveRoot();
        for (double budget = FIRST_ATTEMPT; run.proceed() && tree.canBranch(); budget *= 4) {
            tree.branch((long) budget);
        }
    }

    /** Searches until the clock expires. */
    public static void search(OrderingData data, Run run) {
        run.pairWith(newSearch(data, run), Long.MAX_VALUE);
    }

    /** Branch-and-cut alone. */
    public static void mip(OrderingData data, Run run) {
        run.offer(data.byAdvantage(), "start");
        run.raiseBound(data.pairBound());
        TriangleBranchAndCut tree = new TriangleBranchAndCut(data, run);
        tree.solveRoot();
        tree.branch(Long.MAX_VALUE);
    }

    public static void mipHeuristic(OrderingData data, Run run) {
        new MipHeuristic(data, run).solve();
    }

    /** Solves by whichever exact method is quicker. */
    static void exact(OrderingData data, Run run) {
        if (data.n <= SubsetProgram.LARGEST_SIZE) {
            run.offer(SubsetProgram.solve(data, run.clock()), "dynamic-programming");
            run.close();
        } else {
            mip(data, run);
        }
    }

    /** {@return the model with all its triangle rows} */
    public static Problem fullModel(OrderingData data) {
        ProblemBuilder model = Problem.builder();
        model.setName("linear_ordering");
        model.setMaximize(true);
        model.setOffset(0 - data.reversedLoss());
        new PairColumns(model, data.advantage).addAllTriangles(model);
        return model.build();
    }

    private static Runnable newSearch(OrderingData data, Run run) {
        int[] start = data.byAdvantage();
        run.offer(start, "start");
        return new MemeticSearch(start, new InsertionSearch(data, run), MemeticSearch.Crossover.ORDER, run.random());
    }
}
