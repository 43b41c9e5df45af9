package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.VariableBoundView;
import dev.kerf.model.Row;
import dev.kerf.structures.Sides;
import dev.kerf.structures.derivation.Derivation;
import dev.kerf.structures.derivation.Outward;
import org.jspecify.annotations.Nullable;

/**
 * For each column, the variable bounds {@code x >= slope * y + constant} and {@code x <= slope * y + constant} on an
 * integer {@code y} that are tightest at the point. Bounds are numbered like the nodes of the variable bound graph.
 *
 * <p>All are chosen as a round starts, so that each question is a look into an array. Choosing on first use would have
 * the compiler copy the choice into every loop that asks.
 */
final class VariableBounds {
    static final int NONE = -1;

    private final Relaxation relaxation;
    final BoundingRows rows;
    private final int[] controller;
    private final double[] slope;
    private final double[] constant;
    private final double[] distance;
    private final boolean[] flow;
    private final boolean[] touchesFraction;

    VariableBounds(Relaxation relaxation, BoundingRows rows) {
        this.rows = rows;
        this.relaxation = relaxation;
        int bounds = 2 * relaxation.columnCount;
        controller = new int[bounds];
        slope = new double[bounds];
        constant = new double[bounds];
        distance = new double[bounds];
        flow = new boolean[relaxation.columnCount];
        touchesFraction = new boolean[relaxation.columnCount];
    }

    static int lowerOf(int column) {
        return 2 * column;
    }

    static int upperOf(int column) {
        return 2 * column + 1;
    }

    /** Chooses for the point that the relaxation holds. */
    void startRound(VariableBoundView graph) {
        rows.startRound();
        for (int bound = 0; bound < controller.length; bound++) {
            choose(bound, graph);
        }
        for (int column = 0; column < flow.length; column++) {
            classify(column);
        }
        relaxation.clock.charge(4L * flow.length);
    }

    private void classify(int column) {
        boolean controlled = controller[upperOf(column)] != NONE || controller[lowerOf(column)] != NONE;
        flow[column] =
                !relaxation.integer[column] || (controlled && relaxation.upper[column] - relaxation.lower[column] > 1);
        touchesFraction[column] = relaxation.isFractional(column)
                || hasFractionalController(upperOf(column))
                || hasFractionalController(lowerOf(column))
                || isHeldByRow(column);
    }

    /** Returns the column {@code y} of a variable bound, or {@link #NONE} if none is as tight as the simple bound. */
    int controller(int bound) {
        return bound < controller.length ? controller[bound] : NONE;
    }

    double slope(int bound) {
        return slope[bound];
    }

    double constant(int bound) {
        return constant[bound];
    }

    /** Returns a variable bound that has been chosen, as a row. */
    Row row(int bound) {
        return row(bound, controller[bound], slope[bound], constant[bound]);
    }

    static Row row(int bound, int y, double slope, double constant) {
        int[] columns = {bound >> 1, y};
        double[] coefficients = {1, -slope};
        return Sides.isUpper(bound)
                ? Row.of(Double.NEGATIVE_INFINITY, columns, coefficients, constant)
                : Row.of(constant, columns, coefficients, Double.POSITIVE_INFINITY);
    }

    /** Returns the variable bound behind an {@link #opener}; null for a binary, which opens itself. */
    @Nullable
    Derivation premiseOfOpener(int simpleBound) {
        return relaxation.isBinary(simpleBound >> 1) ? null : Derivation.given(row(simpleBound ^ 1));
    }

    /** Returns the slope of {@code x <= a y + b} on a binary {@code y}, once both its ends are clipped to a bound. */
    static double clippedSlope(double a, double b, double simple) {
        double atOne = Outward.sumUp(a, b);
        return Math.max(atOne, b) <= simple ? a : Outward.sumUp(Math.min(atOne, simple), -Math.min(b, simple));
    }

    /** Returns the slack of a variable bound at the point; infinite where there is none. */
    double distance(int bound) {
        return distance[bound];
    }

    /** Returns the distance from a column's value to its nearest bound, simple or variable. */
    double nearestDistance(int column) {
        double simple = relaxation.boundDistance(column);
        return simple == 0 || isHeldByRow(column)
                ? 0
                : Math.min(simple, Math.min(distance(lowerOf(column)), distance(upperOf(column))));
    }

    /** Returns a literal that must be true for a variable to leave a simple bound, or {@link #NONE}. */
    int opener(int simpleBound) {
        if (relaxation.isBinary(simpleBound >> 1)) {
            return simpleBound ^ 1;
        }
        int binary = controller(simpleBound ^ 1);
        if (binary == NONE || !relaxation.isBinary(binary)) {
            return NONE;
        }
        double atZero = reach(simpleBound, 0);
        double atOne = reach(simpleBound, 1);
        return Math.min(atZero, atOne) > 0 || Math.max(atZero, atOne) <= 0 ? NONE : 2 * binary + (atOne > 0 ? 1 : 0);
    }

    /** Returns how far a column that is not binary can leave a simple bound when its opener is true. */
    double openRange(int simpleBound) {
        return Math.max(reach(simpleBound, 0), reach(simpleBound, 1));
    }

    /** Rounds up, so that a column counts as closed only if it is. */
    private double reach(int simpleBound, int binaryValue) {
        double sign = Sides.signed(simpleBound, 1);
        double limit = Outward.sumUp(sign * constant[simpleBound ^ 1], sign * binaryValue * slope[simpleBound ^ 1]);
        return Outward.sumUp(limit, -sign * relaxation.bound(simpleBound));
    }

    /** Returns whether a column is continuous, or a general integer that a binary switches on and off. */
    boolean isFlow(int column) {
        return flow[column];
    }

    /** Returns whether a column is fractional or bounded by one that is. A row with no such column yields no cut. */
    boolean touchesFraction(int column) {
        return touchesFraction[column];
    }

    boolean touchesFraction(Row row) {
        relaxation.clock.charge(2L * row.size());
        for (int k = 0; k < row.size(); k++) {
            if (touchesFraction(row.column(k))) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether a bounding row is all that holds a column. */
    private boolean isHeldByRow(int column) {
        return (rows.tightRow(upperOf(column)) >= 0 || rows.tightRow(lowerOf(column)) >= 0)
                && relaxation.boundDistance(column) > Relaxation.AT_BOUND;
    }

    private boolean hasFractionalController(int bound) {
        return controller[bound] != NONE && relaxation.isFractional(controller[bound]);
    }

    private void choose(int bound, VariableBoundView graph) {
        controller[bound] = NONE;
        distance[bound] = Double.POSITIVE_INFINITY;
        int degree = relaxation.isBinary(bound >> 1) ? 0 : graph.inDegree(bound);
        for (int k = 0; k < degree; k++) {
            int arc = graph.inArc(bound, k);
            int y = graph.tail(arc) >> 1;
            boolean usable = relaxation.integer[bound >> 1] ? relaxation.isBinary(y) : relaxation.integer[y];
            if (usable && relaxation.lower[y] < relaxation.upper[y]) {
                consider(bound, y, graph.slope(arc), graph.constant(arc));
            }
        }
        relaxation.clock.charge(8L * degree);
    }

    /** Works on {@code sign * x <= a * y + b}, so that both sides of a column are upper bounds. */
    private void consider(int bound, int y, double arcSlope, double arcConstant) {
        int x = bound >> 1;
        double sign = (bound & 1) == 1 ? 1 : -1;
        double simple = sign > 0 ? relaxation.upper[x] : -relaxation.lower[x];
        double a = sign * arcSlope;
        double b = sign * arcConstant;
        if (relaxation.isBinary(y)) {
            a = clippedSlope(a, b, simple);
            b = Math.min(b, simple);
        }
        double limit = a * relaxation.value[y] + b;
        if (Math.abs(a) <= Relaxation.AT_BOUND || limit > simple + Relaxation.AT_BOUND) {
            return;
        }
        double slack = Math.max(0, limit - sign * relaxation.value[x]);
        if (controller[bound] == NONE || isBetter(bound, slack, b + Math.min(a, 0), Math.abs(a))) {
            controller[bound] = y;
            slope[bound] = sign * a;
            constant[bound] = sign * b;
            distance[bound] = slack;
        }
    }

    /** Among equally tight bounds, prefers the one that closes its column furthest, then the one with less range. */
    private boolean isBetter(int bound, double slack, double closed, double range) {
        if (Math.abs(slack - distance[bound]) > Relaxation.AT_BOUND) {
            return slack < distance[bound];
        }
        double sign = (bound & 1) == 1 ? 1 : -1;
        double chosenClosed = sign * constant[bound] + Math.min(sign * slope[bound], 0);
        if (Math.abs(closed - chosenClosed) > Relaxation.AT_BOUND) {
            return closed < chosenClosed;
        }
        return range < Math.abs(slope[bound]);
    }
}
