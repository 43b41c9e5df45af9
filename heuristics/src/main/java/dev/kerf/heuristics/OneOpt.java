package dev.kerf.heuristics;

import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.Tolerances;
import java.util.EnumSet;
import java.util.Set;

/**
 * 1-opt: moves single integer columns of a new incumbent in the direction of their cost, as far as every row allows.
 * The point is feasible after each move. Achterberg, <i>Constraint Integer Programming</i>, 2007.
 */
final class OneOpt implements PrimalHeuristic {
    @Override
    public String name() {
        return "one-opt";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.of(Timing.AFTER_INCUMBENT);
    }

    @Override
    public void run(HeuristicContext context) {
        if (context.solutions().isEmpty()) {
            return;
        }
        Problem problem = context.problem();
        double[] point = context.solutions().get(0).values();
        double[] activity = new double[problem.rowCount()];
        for (int i = 0; i < activity.length; i++) {
            activity[i] = problem.rows().dot(i, point);
        }
        SparseMatrix columns = problem.columns();
        boolean moved = false;
        for (int j = 0; j < point.length; j++) {
            double step = problem.isInteger(j) && problem.cost(j) != 0 ? longestStep(problem, j, point, activity) : 0;
            if (step != 0 && Double.isFinite(step)) {
                point[j] += step;
                for (int p = columns.start(j); p < columns.end(j); p++) {
                    activity[columns.index(p)] += step * columns.value(p);
                }
                moved = true;
            }
        }
        context.clock().charge(3L * problem.nonzeros());
        if (moved) {
            context.submit(point);
        }
    }

    private static double longestStep(Problem problem, int j, double[] point, double[] activity) {
        double direction = -Math.signum(problem.cost(j));
        double room = direction > 0 ? problem.upper(j) - point[j] : point[j] - problem.lower(j);
        SparseMatrix columns = problem.columns();
        for (int p = columns.start(j); p < columns.end(j); p++) {
            int i = columns.index(p);
            double rate = direction * columns.value(p);
            room = Math.min(room, ((rate > 0 ? problem.rowUpper(i) : problem.rowLower(i)) - activity[i]) / rate);
        }
        return direction * Math.max(0, Math.floor(room + Tolerances.EPSILON));
    }
}
