package dev.kerf.api;

import dev.kerf.mip.MipRequest;
import dev.kerf.mip.MipResult;
import dev.kerf.mip.MipSolver;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Optimises objectives in order of rank. After each, a row holds it at the value that was reached, and its solution
 * starts the next. All stages share one clock, so the limits on time and work are for the whole.
 */
final class Lexicographic {
    /** The share of its size by which a held objective may slip, so that rounding cannot make its row infeasible. */
    private static final double SLIP = 1e-11;

    private Lexicographic() {}

    /** Returns the last stage's status and solutions, the first's bound and gap, and the effort of all. */
    static MipResult solve(MipRequest request, List<Model.Goal> laterGoals) {
        MipResult total = MipSolver.solve(request);
        Problem stage = request.problem();
        for (Model.Goal goal : laterGoals) {
            if (total.status() != Status.OPTIMAL) {
                break;
            }
            double[] best = total.solutions().get(0).values();
            Terms terms = goal.terms();
            stage = holdObjective(stage, best)
                    .withObjective(goal.maximize(), terms.dense(stage.columnCount()), terms.constant());
            MipRequest next = new MipRequest(
                    stage,
                    request.settings(),
                    request.plugins(),
                    request.userPlugins(),
                    request.listeners(),
                    request.log(),
                    request.clock(),
                    best,
                    null,
                    null);
            total = join(total, MipSolver.solve(next), request.clock());
        }
        return total;
    }

    private static Problem holdObjective(Problem problem, double[] best) {
        int[] columns = new int[problem.columnCount()];
        Arrays.setAll(columns, j -> j);
        Row terms = Row.of(0, columns, problem.costs(), 0);
        double reached = terms.activity(best);
        double slip = SLIP * Math.abs(reached);
        ProblemBuilder held = problem.toBuilder();
        held.addRow(
                null,
                problem.maximize()
                        ? terms.withSides(reached - slip, Double.POSITIVE_INFINITY)
                        : terms.withSides(Double.NEGATIVE_INFINITY, reached + slip));
        return held.build();
    }

    private static MipResult join(MipResult earlier, MipResult last, WorkClock clock) {
        // A later stage is feasible, since the solution before it is.
        Status status =
                switch (last.status()) {
                    case INFEASIBLE -> Status.NUMERICAL_FAILURE;
                    case INFEASIBLE_OR_UNBOUNDED -> Status.UNBOUNDED;
                    default -> last.status();
                };
        List<MipResult.Technique> statistics = new ArrayList<>(earlier.statistics());
        statistics.addAll(last.statistics());
        return new MipResult(
                status,
                last.solutions().isEmpty() ? earlier.solutions() : last.solutions(),
                earlier.bound(),
                earlier.gap(),
                earlier.nodes() + last.nodes(),
                earlier.lpIterations() + last.lpIterations(),
                clock.work(),
                clock.seconds(),
                earlier.primalIntegral(),
                earlier.history(),
                statistics,
                earlier.treeTop(),
                null);
    }
}
