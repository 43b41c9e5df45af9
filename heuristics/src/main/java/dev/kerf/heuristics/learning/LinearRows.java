package dev.kerf.heuristics.learning;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.Arrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Propagates and explains the rows and the objective cutoff. Each is held as {@code sum of a * y <= limit} over sides y
 * with positive coefficients, the widest terms first. A row's slack counts exactly the changes passed to
 * {@link #propagate} and not yet to {@link #undo}.
 */
final class LinearRows {
    /** Rows can take turns for ever at narrowing a domain, so after so many steps each must remove a share of it. */
    private static final int FREE_STEPS = 200;

    private static final double LEAST_SHARE = 0.05;
    private static final double LEAST_STEP = 1e-3;

    private static final double TOLERANCE = Tolerances.FEASIBILITY / 2;

    private final BoundTrail trail;
    private final Problem sides;
    private final SparseMatrix bySide;
    private final int[] start;
    private final int[] side;
    private final double[] coefficient;

    /** A term's coefficient times the first width of its column. */
    private final double[] reach;

    private final double[] limit;
    private final double[] slack;
    private final double[] widestReach;

    /** Work done and not yet charged to a clock. */
    long work;

    LinearRows(Problem problem, BoundTrail trail) {
        this.trail = trail;
        sides = inSides(problem);
        bySide = sides.columns();
        start = sides.rows().starts();
        side = sides.rows().indices();
        coefficient = sides.rows().values();
        reach = new double[side.length];
        limit = new double[sides.rowCount()];
        slack = new double[limit.length];
        widestReach = new double[limit.length];
        for (int p = 0; p < side.length; p++) {
            reach[p] = coefficient[p] * trail.width(side[p]);
        }
        for (int i = 0; i < limit.length; i++) {
            Arrays.quickSort(start[i], start[i + 1], (p, q) -> Double.compare(reach[q], reach[p]), this::swap);
            limit[i] = sides.rowUpper(i);
            widestReach[i] = start[i] < start[i + 1] ? reach[start[i]] : 0;
        }
        work = 40 * Columns.size(sides);
    }

    /** Returns the rows in the form that is held, the objective first. */
    private static Problem inSides(Problem problem) {
        ProblemBuilder builder = Problem.builder();
        int objective = builder.addRow(null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int j = 0; j < problem.columnCount(); j++) {
            builder.addColumn(null, 0, 0, 0, false);
            builder.addColumn(null, 0, 0, 0, false);
            addTerm(builder, objective, j, problem.cost(j));
        }
        SparseMatrix rows = problem.rows();
        for (int i = 0; i < problem.rowCount(); i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double most = sign > 0 ? problem.rowUpper(i) : -problem.rowLower(i);
                if (Double.isFinite(most)) {
                    int row = builder.addRow(null, Double.NEGATIVE_INFINITY, most);
                    for (int p = rows.start(i); p < rows.end(i); p++) {
                        addTerm(builder, row, rows.index(p), sign * rows.value(p));
                    }
                }
            }
        }
        return builder.build();
    }

    private static void addTerm(ProblemBuilder builder, int row, int column, double value) {
        builder.addEntry(row, value > 0 ? 2 * column : 2 * column + 1, Math.abs(value));
    }

    private void swap(int p, int q) {
        IntArrays.swap(side, p, q);
        DoubleArrays.swap(coefficient, p, q);
        DoubleArrays.swap(reach, p, q);
    }

    /**
     * Computes every slack anew from the bounds as they stand, and propagates every row once.
     *
     * @param mostCost the largest objective wanted, without its constant
     * @return a violated row, or {@link BoundTrail#NONE}
     */
    int refresh(double mostCost) {
        limit[0] = mostCost;
        for (int i = 0; i < limit.length; i++) {
            slack[i] = limit[i];
            for (int p = start[i]; p < start[i + 1]; p++) {
                slack[i] -= coefficient[p] * trail.bound[side[p]];
            }
        }
        work += 2L * side.length;
        for (int i = 0; i < limit.length; i++) {
            if (!tighten(i)) {
                return i;
            }
        }
        return BoundTrail.NONE;
    }

    /** Takes in a change, and returns a row that it violates, or {@link BoundTrail#NONE}. */
    int propagate(int position) {
        int changed = trail.side[position];
        addToSlacks(changed, trail.replaced[position] - trail.value[position]);
        for (int p = bySide.start(changed), end = bySide.end(changed); p < end; p++) {
            int i = bySide.index(p);
            if (slack[i] < widestReach[i] && !tighten(i)) {
                return i;
            }
        }
        return BoundTrail.NONE;
    }

    void undo(int position) {
        addToSlacks(trail.side[position], trail.value[position] - trail.replaced[position]);
    }

    private void addToSlacks(int changed, double step) {
        for (int p = bySide.start(changed), end = bySide.end(changed); p < end; p++) {
            slack[bySide.index(p)] += step * bySide.value(p);
        }
        work += 10 + 2L * bySide.length(changed);
    }

    private boolean tighten(int row) {
        double room = slack[row] + TOLERANCE;
        if (room < 0) {
            return false;
        }
        int p = start[row];
        for (int end = start[row + 1]; p < end && reach[p] > room; p++) {
            int s = side[p];
            double width = trail.width(s);
            if (coefficient[p] * width > room) {
                double left = trail.integer[s >> 1] ? Math.floor(room / coefficient[p]) : room / coefficient[p];
                double least = LEAST_STEP + (trail.changesInLevel(s ^ 1) < FREE_STEPS ? 0 : LEAST_SHARE * width);
                if (width - left > least) {
                    trail.raise(s ^ 1, -trail.bound[s] - left, row);
                }
            }
        }
        work += 8 + 2L * (p - start[row]);
        return true;
    }

    /**
     * Lists the changes that made a row imply the change at a position, or, for the position past the last, that
     * violate it. What the row implies with room to spare is used to name earlier changes or none.
     */
    void explain(int row, int position, IntArrayList causes) {
        int implied = position < trail.size ? trail.side[position] ^ 1 : BoundTrail.NONE;
        double spare = -limit[row] - 2 * TOLERANCE;
        for (int p = start[row]; p < start[row + 1]; p++) {
            int s = side[p];
            if (s == implied) {
                spare += coefficient[p] * ((trail.integer[s >> 1] ? 1 : 0) - trail.value[position]);
            } else {
                spare += coefficient[p] * boundBefore(s, position);
            }
        }
        for (int p = start[row + 1] - 1; p >= start[row]; p--) {
            int at = side[p] == implied ? BoundTrail.NONE : trail.latest[side[p]];
            while (trail.isLocal(at)) {
                double loss = at >= position ? 0 : coefficient[p] * (trail.value[at] - trail.replaced[at]);
                if (at < position && loss > spare) {
                    causes.add(at);
                    break;
                }
                spare -= loss;
                at = trail.previous[at];
            }
        }
        work += 10 + 5L * (start[row + 1] - start[row]);
    }

    private double boundBefore(int ofSide, int position) {
        double bound = trail.bound[ofSide];
        for (int at = trail.latest[ofSide]; at >= position; at = trail.previous[at]) {
            bound = trail.replaced[at];
            work += 4;
        }
        return bound;
    }
}
