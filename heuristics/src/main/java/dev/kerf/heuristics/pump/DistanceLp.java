package dev.kerf.heuristics.pump;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.lp.LpSolution;
import dev.kerf.lp.LpSolver;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.Status;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pump's LP: the problem's rows, with the {@link Distance} to a whole point as objective. From one solve to the next
 * mostly costs change, so the basis stays feasible and the primal simplex goes on from it. The auxiliary columns are
 * added when a target first lies between its bounds, which never happens in the binary stage.
 */
final class DistanceLp {
    private final Problem problem;
    private final WorkClock clock;
    private final LpSolver solver;
    private final double costNorm;

    /** The row that ties a general integer to its target; 0 until the auxiliary columns are added. */
    private final int[] targetRow;

    /** A general integer's first auxiliary column, the second being the next; 0 while it has none. */
    private final int[] auxiliary;

    private int objectiveRow = -1;

    DistanceLp(Problem problem, Basis start, WorkClock clock) {
        this.problem = problem;
        this.clock = clock;
        solver = new LpSolver(problem);
        solver.setBasis(start);
        targetRow = new int[problem.columnCount()];
        auxiliary = new int[problem.columnCount()];
        double squares = 0;
        for (int j = 0; j < problem.columnCount(); j++) {
            squares += problem.cost(j) * problem.cost(j);
        }
        costNorm = Math.sqrt(squares);
        clock.charge(10 * Columns.size(problem));
    }

    /**
     * Returns a point that satisfies the rows and is nearest to the target in the given columns, or null.
     *
     * @param objectiveShare how much the problem's objective, scaled to the distance's norm, counts beside it
     */
    double @Nullable [] nearest(double[] target, int[] columns, double objectiveShare) {
        double share = costNorm > 0 && objectiveShare > Tolerances.FEASIBILITY ? objectiveShare : 0;
        double costScale = share == 0 ? 0 : share * Math.sqrt(columns.length) / costNorm;
        for (int j = 0; j < problem.columnCount(); j++) {
            solver.setCost(j, costScale * problem.cost(j));
            priceAuxiliaries(j, 0);
        }
        for (int j : columns) {
            double slope = Distance.slope(problem, j, target[j]);
            if (slope != 0) {
                solver.setCost(j, costScale * problem.cost(j) + (1 - share) * slope);
            } else {
                if (auxiliary[j] == 0) {
                    addAuxiliaries(target);
                }
                solver.setSides(targetRow[j], target[j], target[j]);
                priceAuxiliaries(j, 1 - share);
            }
        }
        LpSolution solution = solver.solve(clock);
        return solution.status() == Status.OPTIMAL ? Arrays.copyOf(solution.values(), problem.columnCount()) : null;
    }

    private void priceAuxiliaries(int column, double cost) {
        if (auxiliary[column] != 0) {
            solver.setCost(auxiliary[column], cost);
            solver.setCost(auxiliary[column] + 1, cost);
        }
    }

    /** Adds them for every general integer at once, since each new column costs the solver its factors. */
    private void addAuxiliaries(double[] target) {
        for (int j = 0; j < problem.columnCount(); j++) {
            if (problem.isInteger(j) && problem.upper(j) - problem.lower(j) > 1) {
                targetRow[j] = solver.addRow(Row.of(target[j], new int[] {j}, new double[] {1}, target[j]));
                int[] row = {targetRow[j]};
                auxiliary[j] = solver.addColumn(0, Double.POSITIVE_INFINITY, 0, row, new double[] {-1});
                solver.addColumn(0, Double.POSITIVE_INFINITY, 0, row, new double[] {1});
            }
        }
    }

    /** Requires the problem's objective to be at most the given value. */
    void boundObjective(double most) {
        double side = most - problem.offset();
        if (objectiveRow < 0) {
            int[] all = new int[problem.columnCount()];
            Arrays.setAll(all, j -> j);
            objectiveRow = solver.addRow(Row.of(Double.NEGATIVE_INFINITY, all, problem.costs(), all.length, side));
        }
        solver.setSides(objectiveRow, Double.NEGATIVE_INFINITY, side);
    }
}
