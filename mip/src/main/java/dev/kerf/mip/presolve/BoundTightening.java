package dev.kerf.mip.presolve;

import static dev.kerf.mip.presolve.LinkedMatrix.END;

import dev.kerf.model.Problem;

/**
 * Tightens each column's bounds to what a row leaves it when the other columns give way as far as they can (Savelsbergh,
 * 1994). One instance serves the integer columns and one the continuous, whose bounds move only by large steps and are
 * given back by {@link #relaxImplied} once the other rules have used them.
 */
final class BoundTightening extends LineRule {
    /** The share of its range that a continuous column must lose. */
    private static final double LEAST_SHARE = 0.05;

    /** The least step of a continuous bound, and the narrowest range that one leaves unless it fixes the column. */
    private static final double LEAST_STEP = 1e-3;

    /** Rows can push each other's bounds along for ever; a column moves this often at most. */
    private static final int MOST_MOVES = 40;

    private final boolean integers;
    private final byte[] moves;

    BoundTightening(WorkingProblem problem, boolean integers) {
        super(problem, Scope.ROWS);
        this.integers = integers;
        moves = new byte[problem.columnCount];
    }

    @Override
    int visit(int row) {
        return tightenBy(row, true) + tightenBy(row, false);
    }

    private int tightenBy(int row, boolean upperSide) {
        if (!problem.canImplyBounds(row, upperSide)) {
            return 0;
        }
        double slack = problem.slack(row, upperSide);
        int found = 0;
        for (int e = matrix.firstInRow(row); e != END; e = matrix.nextInRow(e)) {
            int j = matrix.column(e);
            if (problem.integer[j] == integers
                    && Math.abs(matrix.value(e)) * (problem.upper[j] - problem.lower[j]) >= slack
                    && tighten(e, upperSide)) {
                found++;
            }
        }
        return found;
    }

    private boolean tighten(int entry, boolean upperSide) {
        int column = matrix.column(entry);
        double size = Math.abs(matrix.value(entry));
        boolean up = (matrix.value(entry) > 0) == upperSide;
        double bound = problem.impliedBound(entry, up);
        if (size < Numerics.TINY_COEFFICIENT
                || Math.abs(bound) >= Numerics.HUGE_BOUND
                || moves[column] >= MOST_MOVES
                || !(integers || isLargeStep(problem, column, up, bound))
                || !problem.tighten(column, up, bound, problem.tolerance(matrix.row(entry), upperSide) / size)) {
            return false;
        }
        moves[column]++;
        return true;
    }

    /** Returns whether a new bound on a continuous column is worth having. */
    static boolean isLargeStep(WorkingProblem problem, int column, boolean up, double bound) {
        double gain = Numerics.sign(up) * (problem.bound(column, up) - bound);
        double left = Numerics.sign(up) * (bound - problem.bound(column, !up));
        double scale = left == Numerics.INFINITY ? Math.abs(bound) : left;
        return left <= 0 || (left >= LEAST_STEP && gain >= Math.max(LEAST_STEP, LEAST_SHARE * scale));
    }

    /**
     * Gives a continuous column its bound from the input back where a row implies the tighter one, which would only make
     * the LP degenerate. Bounds go one at a time, so that two never vouch for each other.
     */
    static void relaxImplied(WorkingProblem problem, Problem input) {
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.columnRemoved[j] || problem.integer[j]) {
                continue;
            }
            if (problem.upper[j] < input.upper(j) && problem.isFree(j, true)) {
                problem.setBound(j, true, input.upper(j));
            }
            if (problem.lower[j] > input.lower(j) && problem.isFree(j, false)) {
                problem.setBound(j, false, input.lower(j));
            }
        }
    }
}
