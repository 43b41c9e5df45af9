package dev.kerf.lp;

import dev.kerf.lp.simplex.LpStatus;
import dev.kerf.lp.simplex.Simplex;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;

/**
 * Ranging: how far one cost or one side of a linear program may move, the rest staying as it is, while an optimal basis
 * stays optimal. Each range is computed when it is asked for, by one solve with the basis. At a degenerate optimum the
 * ranges belong to the basis, and the solution may hold beyond them. One thread at a time may use an instance.
 */
public final class Sensitivity {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A smaller entry of the tableau sets no limit. */
    private static final double NOISE = 1e-11;

    /**
     * A closed interval.
     *
     * @param lower its least value, or negative infinity
     * @param upper its greatest value, or positive infinity
     */
    public record Range(double lower, double upper) {}

    private final Problem problem;
    private final boolean maximize;
    private final Simplex simplex;

    /** The changes that are allowed so far; always holds zero. */
    private static final class Step {
        double down = -INFINITY;
        double up = INFINITY;

        /** Keeps {@code value + rate * step} between two limits. */
        void keep(double lower, double value, double rate, double upper) {
            if (Math.abs(rate) > NOISE) {
                double toLower = Math.min(0, lower - value) / rate;
                double toUpper = Math.max(0, upper - value) / rate;
                down = Math.max(down, Math.min(toLower, toUpper));
                up = Math.min(up, Math.max(toLower, toUpper));
            }
        }
    }

    private Sensitivity(Problem problem, Basis basis) {
        this.problem = problem.minimizing();
        maximize = problem.maximize();
        simplex = new Simplex(this.problem, WorkClock.unlimited(), 0);
        simplex.setBasis(basis);
        LpStatus status = simplex.solve();
        if (status != LpStatus.OPTIMAL) {
            throw new IllegalArgumentException("ranges need an optimum, and the solve ended " + status);
        }
    }

    /**
     * {@return the ranges at a basis or, if that is not optimal, at the optimal one that is reached from it} Integrality
     * is ignored.
     *
     * @throws IllegalArgumentException if the problem is not linear or has no optimum
     */
    public static Sensitivity of(Problem problem, Basis basis) {
        LpSolver.requireLinear(problem);
        return new Sensitivity(problem, basis);
    }

    /** {@return the basis that the ranges belong to} */
    public Basis basis() {
        return simplex.basis();
    }

    /** {@return the values of a column's cost for which the solution stays optimal} */
    public Range costRange(int column) {
        double cost = problem.cost(column);
        Step step = new Step();
        if (simplex.columnState(column) != Basis.State.BASIC) {
            keepColumnSign(step, column, 1);
        } else {
            TableauRow row = new TableauRow(problem, simplex, column);
            for (int j = 0; j < problem.columnCount(); j++) {
                keepColumnSign(step, j, -row.coefficient(j));
            }
            for (int i = 0; i < problem.rowCount(); i++) {
                if (problem.rowLower(i) != problem.rowUpper(i)) {
                    keepSign(step, simplex.rowState(i), simplex.duals()[i], row.multiplier(i));
                }
            }
        }
        return maximize
                ? new Range(0 - (cost + step.up), 0 - (cost + step.down))
                : new Range(cost + step.down, cost + step.up);
    }

    private void keepColumnSign(Step step, int column, double rate) {
        if (problem.lower(column) != problem.upper(column)) {
            keepSign(step, simplex.columnState(column), simplex.reducedCosts()[column], rate);
        }
    }

    private static void keepSign(Step step, Basis.State state, double reducedCost, double rate) {
        if (state != Basis.State.BASIC) {
            double least = state == Basis.State.AT_UPPER ? -INFINITY : 0;
            step.keep(least, reducedCost, rate, state == Basis.State.AT_LOWER ? INFINITY : 0);
        }
    }

    /**
     * {@return the values of a row's side for which the duals stay optimal} The side is the active one or, for a row
     * with a basic activity, the nearer one; both sides of an equation move together.
     */
    public Range sideRange(int row) {
        double lower = problem.rowLower(row);
        double upper = problem.rowUpper(row);
        double activity = simplex.activities()[row];
        Basis.State state = simplex.rowState(row);
        if (lower == -INFINITY && upper == INFINITY) {
            return new Range(lower, upper);
        }
        if (state == Basis.State.BASIC) {
            return lower == upper
                    ? new Range(lower, upper)
                    : upper - activity <= activity - lower
                            ? new Range(Math.min(activity, upper), INFINITY)
                            : new Range(-INFINITY, Math.max(activity, lower));
        }
        Step step = feasibleSteps(problem.columnCount() + row);
        if (lower != upper) {
            boolean atLower = state == Basis.State.AT_LOWER;
            step.keep(atLower ? -INFINITY : lower, activity, 1, atLower ? upper : INFINITY);
        }
        return new Range(activity + step.down, activity + step.up);
    }

    /** {@return the steps of a nonbasic variable that keep the basic ones within their bounds} */
    private Step feasibleSteps(int variable) {
        int[] basic = new int[problem.rowCount()];
        double[] rates = new double[basic.length];
        Step step = new Step();
        for (int k = simplex.tableauColumn(variable, basic, rates) - 1; k >= 0; k--) {
            int j = basic[k];
            int i = j - problem.columnCount();
            if (i < 0) {
                step.keep(problem.lower(j), simplex.values()[j], rates[k], problem.upper(j));
            } else {
                step.keep(problem.rowLower(i), simplex.activities()[i], rates[k], problem.rowUpper(i));
            }
        }
        return step;
    }
}
