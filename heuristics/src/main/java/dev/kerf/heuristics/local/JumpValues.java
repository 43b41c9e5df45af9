package dev.kerf.heuristics.local;

import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/**
 * Finds the jump of a column that is not binary: the step that minimises the weighted violation plus the weighted
 * objective, all other columns standing still. That function is convex and piecewise linear, so its minimum lies
 * downhill at the breakpoint where the slope turns.
 */
final class JumpValues {
    /** No jump is longer, since activities lose their digits far from the origin. */
    private static final double LONGEST_STEP = 1e9;

    private final WeightedPoint point;
    private final Problem problem;
    private final SparseMatrix columns;
    private final double[] step;
    private final double[] gain;
    private final double[] distance;
    private final double[] slopeChange;
    private int breakpoints;

    JumpValues(WeightedPoint point) {
        this.point = point;
        problem = point.problem;
        columns = problem.columns();
        step = new double[problem.columnCount()];
        gain = new double[problem.columnCount()];
        int longest = 0;
        for (int j = 0; j < step.length; j++) {
            longest = Math.max(longest, columns.length(j));
        }
        distance = new double[2 * longest];
        slopeChange = new double[2 * longest];
    }

    /** Returns the step that {@link #gain} last judged. */
    double step(int column) {
        return point.binary[column] ? point.flip(column) : step[column];
    }

    /** Returns how much a column's jump lowers the weighted violation plus the weighted objective. */
    double gain(int column, double objectiveWeight) {
        double price = objectiveWeight * problem.cost(column);
        if (point.binary[column]) {
            return point.flipGain[column] - price * point.flip(column);
        }
        if (point.stale[column]) {
            point.stale[column] = false;
            compute(column, price);
        }
        return gain[column] - price * step[column];
    }

    private void compute(int column, double price) {
        double up = descend(column, 1, price);
        double best = up > 0 ? up : -descend(column, -1, price);
        if (problem.isInteger(column) && !Tolerances.isIntegral(best)) {
            double below = Math.floor(best);
            boolean lower = violationRemoved(column, below) + price >= violationRemoved(column, below + 1);
            best = lower ? below : below + 1;
        }
        step[column] = problem.isInteger(column) ? Math.rint(best) : best;
        gain[column] = best == 0 ? 0 : violationRemoved(column, step[column]);
    }

    /** Returns how far the function falls in one direction, or 0 if it does not. */
    private double descend(int column, int direction, double price) {
        double value = point.value[column];
        double room = direction > 0 ? problem.upper(column) - value : value - problem.lower(column);
        if (room <= 0) {
            return 0;
        }
        double slope = direction * price + collectBreakpoints(column, direction);
        if (slope >= 0) {
            return 0;
        }
        double flat = Tolerances.EPSILON * slope;
        DoubleArrays.quickSort(distance, slopeChange, 0, breakpoints);
        point.work += 12L * breakpoints;
        double reached = 0;
        for (int k = 0; k < breakpoints && slope < flat; k++) {
            reached = distance[k];
            slope += slopeChange[k];
        }
        return Math.min(slope < flat && room <= LONGEST_STEP ? room : Math.min(reached, room), LONGEST_STEP);
    }

    /** Lists where the slope grows, as the column moves in one direction, and returns the slope at the start. */
    private double collectBreakpoints(int column, int direction) {
        breakpoints = 0;
        double slope = 0;
        for (int p = columns.start(column), end = columns.end(column); p < end; p++) {
            int i = columns.index(p);
            double rate = direction * columns.value(p);
            double speed = Math.abs(rate);
            double pull = speed * point.weight[i];
            double toEntry = rate > 0 ? point.rowLower[i] - point.activity[i] : point.activity[i] - point.rowUpper[i];
            double toExit = rate > 0 ? point.rowUpper[i] - point.activity[i] : point.activity[i] - point.rowLower[i];
            if (toEntry > WeightedPoint.SATISFIED) {
                slope -= pull;
                addBreakpoint(toEntry / speed, pull);
            }
            if (toExit <= WeightedPoint.SATISFIED) {
                slope += pull;
            } else if (toExit < Double.POSITIVE_INFINITY) {
                addBreakpoint(toExit / speed, pull);
            }
        }
        point.work += 10 + 5L * columns.length(column);
        return slope;
    }

    private void addBreakpoint(double at, double change) {
        distance[breakpoints] = at;
        slopeChange[breakpoints++] = change;
    }

    private double violationRemoved(int column, double by) {
        double removed = 0;
        for (int p = columns.start(column), end = columns.end(column); p < end; p++) {
            int i = columns.index(p);
            double now = point.activity[i];
            removed += point.weight[i] * (point.violation(i, now) - point.violation(i, now + by * columns.value(p)));
        }
        point.work += 3L * columns.length(column);
        return removed;
    }
}
