package dev.kerf.mip.search;

import dev.kerf.mip.plugin.Solution;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.Tolerances;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a solution of the user's start. A full, feasible start is taken as it is. Otherwise a sub-MIP completes it with
 * its integer values fixed, and failing that repairs it, by moving as few of those as it can. Only a point that passes
 * the usual check comes of it, so a bad start costs a little time and nothing else.
 */
final class StartSolution {
    private static final long NODES = 1000;

    private final Solve solve;
    private final Problem problem;
    private final double[] start;

    private StartSolution(Solve solve, double[] userStart) {
        this.solve = solve;
        problem = solve.original();
        start = solve.linearization.extend(userStart);
    }

    /** Returns a feasible point of the original made from the request's start, or null; the log says how. */
    static double @Nullable [] of(Solve solve) {
        double[] given = solve.request.start();
        return given == null ? null : new StartSolution(solve, given).make();
    }

    private double @Nullable [] make() {
        long missing =
                Arrays.stream(start).filter(value -> !Double.isFinite(value)).count();
        String fault = missing + " values are missing";
        if (missing == 0) {
            double[] rounded = SolutionGate.rounded(problem, start);
            if (solve.incumbents.isFeasible(rounded)) {
                solve.reporter.line("Start: feasible as given");
                return rounded;
            }
            List<String> violations = SolutionChecker.violations(problem, rounded, Tolerances.FEASIBILITY, 1);
            fault = violations.isEmpty() ? "it breaks a logical constraint" : violations.get(0);
        }
        double[] point = solveFor(withIntegersFixed());
        String outcome = "completed";
        if (point == null) {
            point = solveFor(withDistanceObjective());
            outcome = point == null ? "discarded" : "repaired";
        }
        solve.reporter.line("Start: " + outcome + " (" + fault + ")");
        return point;
    }

    private boolean isGiven(int column) {
        return problem.isInteger(column) && Double.isFinite(start[column]);
    }

    private Problem withIntegersFixed() {
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        for (int j = 0; j < start.length; j++) {
            if (isGiven(j)) {
                lower[j] = Math.max(lower[j], Math.rint(start[j]));
                upper[j] = Math.min(upper[j], Math.rint(start[j]));
            }
        }
        return problem.withBounds(lower, upper);
    }

    /** Minimises the distance from the start: directly at a bound, and through a distance column between bounds. */
    private Problem withDistanceObjective() {
        ProblemBuilder builder = problem.toBuilder();
        builder.setOffset(0);
        for (int j = 0; j < start.length; j++) {
            double value = Math.rint(start[j]);
            boolean given = isGiven(j) && Math.abs(value) < Tolerances.INFINITE;
            builder.setCost(j, !given ? 0 : value <= problem.lower(j) ? 1 : value >= problem.upper(j) ? -1 : 0);
            if (given && value > problem.lower(j) && value < problem.upper(j)) {
                int[] pair = {j, builder.addColumn(null, 0, Double.POSITIVE_INFINITY, 1, false)};
                builder.addRow(null, Row.of(Double.NEGATIVE_INFINITY, pair, new double[] {1, -1}, value));
                builder.addRow(null, Row.of(value, pair, new double[] {1, 1}, Double.POSITIVE_INFINITY));
            }
        }
        return builder.build();
    }

    private double @Nullable [] solveFor(Problem subproblem) {
        SubproblemLimits limits = SubproblemLimits.ofWork(500_000_000 + 5_000L * problem.nonzeros())
                .withNodes(NODES, NODES);
        List<Solution> found = SubproblemRunner.run(solve, subproblem, limits).solutions();
        if (found.isEmpty()) {
            return null;
        }
        double[] point = Arrays.copyOf(found.get(0).values(), start.length);
        return solve.incumbents.isFeasible(point) ? point : null;
    }
}
