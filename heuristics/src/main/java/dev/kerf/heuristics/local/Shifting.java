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
 * Shifting: rounds the LP solution column by column towards fewer locks, and whenever that violates a row, mends the
 * row by rounding or shifting another of its columns. A column is never shifted back, so it cannot cycle.
 * Achterberg, <i>Constraint Integer Programming</i>, 2007.
 */
public final class Shifting implements PrimalHeuristic {
    @Override
    public String name() {
        return "shifting";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.of(Timing.AFTER_ROOT_LP, Timing.AFTER_CUT_ROUND, Timing.AFTER_ROOT, Timing.AT_NODE);
    }

    @Override
    public double effort() {
        return 0.003;
    }

    @Override
    public void run(HeuristicContext context) {
        if (context.hasLp()) {
            new Attempt(context).roundAndSubmit();
        }
    }

    private static final class Attempt {
        private static final int SHIFTS_PER_ROUNDING = 50;
        private static final int NONE = -1;

        private final HeuristicContext context;
        private final Problem problem;
        private final WorkClock clock;
        private final double[] point;
        private final double[] activity;

        /** The sign of each column's shifts so far. */
        private final double[] shifted;

        /** Holds every violated row, and some that have been mended. */
        private final IntArrayList suspects = new IntArrayList();

        Attempt(HeuristicContext context) {
            this.context = context;
            problem = context.problem();
            clock = context.clock().limitedTo(context.budget());
            point = context.lp().values();
            shifted = new double[point.length];
            activity = new double[problem.rowCount()];
            for (int i = 0; i < activity.length; i++) {
                activity[i] = problem.rows().dot(i, point);
            }
            clock.charge(Columns.size(problem));
        }

        void roundAndSubmit() {
            for (int j : context.lp().fractionalColumns()) {
                if (isFractional(j)) {
                    int lockBalance = context.downLocks(j) - context.upLocks(j);
                    boolean up = lockBalance != 0 ? lockBalance > 0 : point[j] - Math.floor(point[j]) > 0.5;
                    move(j, up ? Math.ceil(point[j]) : Math.floor(point[j]));
                    if (clock.expired() || !mendRows()) {
                        return;
                    }
                }
            }
            if (problem.objectiveValue(point) <= context.cutoff()) {
                SubMip.submitAndPolish(context, point);
            }
        }

        private boolean mendRows() {
            for (int shifts = 0; !suspects.isEmpty(); ) {
                int row = suspects.topInt();
                double need = shortfall(row);
                if (Math.abs(need) <= WeightedPoint.SATISFIED) {
                    suspects.popInt();
                    continue;
                }
                int entry = leastLockedEntry(row, need);
                if (entry == NONE || ++shifts > SHIFTS_PER_ROUNDING) {
                    return false;
                }
                shift(problem.rows().index(entry), need / problem.rows().value(entry));
            }
            return true;
        }

        private double shortfall(int row) {
            return Columns.clamp(activity[row], problem.rowLower(row), problem.rowUpper(row)) - activity[row];
        }

        /** Prefers a fractional column, which has to move anyway, then few locks, then a low cost. */
        private int leastLockedEntry(int row, double need) {
            SparseMatrix rows = problem.rows();
            int best = NONE;
            double least = Double.POSITIVE_INFINITY;
            for (int p = rows.start(row); p < rows.end(row); p++) {
                int j = rows.index(p);
                double sign = Math.signum(need * rows.value(p));
                double room = sign > 0 ? context.globalUpper(j) - point[j] : point[j] - context.globalLower(j);
                if (room > Tolerances.FEASIBILITY && shifted[j] != -sign) {
                    double price = sign * problem.cost(j) / Math.abs(rows.value(p));
                    double penalty = (sign > 0 ? context.upLocks(j) : context.downLocks(j))
                            + 0.5 * price / (1 + Math.abs(price))
                            - (isFractional(j) ? problem.rowCount() : 0);
                    best = penalty < least ? p : best;
                    least = Math.min(least, penalty);
                }
            }
            clock.charge(6L * rows.length(row));
            return best;
        }

        private void shift(int column, double wanted) {
            double value = point[column] + wanted;
            if (isFractional(column)) {
                value = wanted > 0 ? Math.ceil(point[column]) : Math.floor(point[column]);
            } else if (problem.isInteger(column)) {
                value = Math.rint(point[column])
                        + Math.copySign(Math.max(1, Tolerances.ceil(Math.abs(wanted))), wanted);
            }
            move(column, Columns.clamp(value, context.globalLower(column), context.globalUpper(column)));
        }

        private boolean isFractional(int column) {
            return problem.isInteger(column) && !Tolerances.isIntegral(point[column]);
        }

        private void move(int column, double value) {
            SparseMatrix columns = problem.columns();
            double step = value - point[column];
            for (int p = columns.start(column); p < columns.end(column); p++) {
                int i = columns.index(p);
                activity[i] += step * columns.value(p);
                if (Math.abs(shortfall(i)) > WeightedPoint.SATISFIED) {
                    suspects.add(i);
                }
            }
            point[column] = value;
            shifted[column] = Math.signum(step);
            clock.charge(4L * columns.length(column));
        }
    }
}
