package dev.kerf.heuristics.local;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumSet;
import java.util.Set;

/**
 * 1-opt: moves single integer columns of a new incumbent in the direction of their cost, the dearest first and as far
 * as every row allows, so the point is feasible after each move. An LP then sets the continuous columns.
 * Achterberg, <i>Constraint Integer Programming</i>, 2007.
 */
public final class OneOpt implements PrimalHeuristic {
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
        double[] point = context.solutions().get(0).values();
        if (improve(context.problem(), point, context.clock())) {
            SubMip.submitAndPolish(context, point);
        }
    }

    /** Improves a feasible point in place, and returns whether it moved. */
    static boolean improve(Problem problem, double[] point, WorkClock clock) {
        double[] activity = new double[problem.rowCount()];
        for (int i = 0; i < activity.length; i++) {
            activity[i] = problem.rows().dot(i, point);
        }
        IntArrayList movable = new IntArrayList();
        double[] change = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            change[j] = problem.cost(j) * longestStep(problem, j, point, activity);
            if (change[j] < 0) {
                movable.add(j);
            }
        }
        int[] order = movable.toIntArray();
        Columns.sortBy(order, change, clock);
        SparseMatrix columns = problem.columns();
        for (int j : order) {
            double step = longestStep(problem, j, point, activity);
            point[j] += step;
            for (int p = columns.start(j); p < columns.end(j); p++) {
                activity[columns.index(p)] += step * columns.value(p);
            }
        }
        clock.charge(2 * Columns.size(problem));
        return order.length > 0;
    }

    private static double longestStep(Problem problem, int column, double[] point, double[] activity) {
        if (!problem.isInteger(column) || problem.cost(column) == 0) {
            return 0;
        }
        double direction = -Math.signum(problem.cost(column));
        double room = direction > 0 ? problem.upper(column) - point[column] : point[column] - problem.lower(column);
        SparseMatrix columns = problem.columns();
        for (int p = columns.start(column); p < columns.end(column) && room > 0.5; p++) {
            int i = columns.index(p);
            double rate = direction * columns.value(p);
            room = Math.min(room, ((rate > 0 ? problem.rowUpper(i) : problem.rowLower(i)) - activity[i]) / rate);
        }
        return Double.isFinite(room) ? direction * Math.max(0, Math.floor(room + Tolerances.EPSILON)) : 0;
    }
}
