package dev.kerf.presolve;

import static dev.kerf.presolve.Comparisons.INFINITY;
import static dev.kerf.presolve.LinkedMatrix.END;

import dev.kerf.model.WorkClock;
import dev.kerf.model.arithmetic.SafeSum;
import dev.kerf.model.internal.Numerics;
import dev.kerf.structures.Sides;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lifts a literal into each inequality that its consequences leave slack. If probing has shown that {@code y = 0} keeps
 * {@code a x} at most {@code b - d}, then {@code a x <= b} becomes {@code a x + d (1 - y) <= b}, which has the same
 * integer points and fewer others (Savelsbergh, 1994; Achterberg, Bixby, Gu, Rothberg and Weninger, 2020).
 *
 * <p>The literals are lifted one after the other, each into the row as it then is. The rule runs last, since the longer
 * rows would hide reductions from the others.
 */
final class Lifting extends Rule {
    /** A lift must take this share of the room that its row has, or it costs the LP more than it gains. */
    private static final double LEAST_SHARE = 0.2;

    private static final int MOST_LIFTS_OF_A_ROW = 2;
    /**
     * Where more than a few lifts and one for so many entries offer themselves, none is made: in such numbers they seldom
     * move the LP, and a choice among them would break the model's symmetry.
     */
    private static final int FEW_LIFTS = 100;

    private static final int ENTRIES_PER_LIFT = 200;

    private static final long BASE_PATIENCE = 100_000;
    private static final long PATIENCE_PER_ENTRY = 5;
    private static final long PATIENCE_PER_LIFT = 10_000;

    private final byte[] lifts;
    /** The bounds under the present literal, at twice the column and one more for the upper; NaN where they are the problem's. */
    private final double[] implied;

    private final IntArrayList impliedPlaces = new IntArrayList();
    /** By how much those bounds lower the most by which a row can be violated. */
    private final double[] relief;

    private final IntArrayList relievedRows = new IntArrayList();

    Lifting(WorkingProblem problem) {
        super(problem);
        lifts = new byte[problem.rowCount];
        implied = new double[2 * problem.columnCount];
        Arrays.fill(implied, Double.NaN);
        relief = new double[problem.rowCount];
    }

    @Override
    boolean isDue() {
        return !problem.implications.consequences.isEmpty();
    }

    @Override
    int apply(WorkClock budget) {
        int found = 0;
        for (Implications.Consequences known : promising(budget)) {
            found += liftAll(known, true);
        }
        return found;
    }

    private List<Implications.Consequences> promising(WorkClock budget) {
        Patience patience = Patience.sizedTo(problem, budget, BASE_PATIENCE, PATIENCE_PER_ENTRY, PATIENCE_PER_LIFT);
        List<Implications.Consequences> promising = new ArrayList<>();
        int left = FEW_LIFTS + matrix.nonzeros() / ENTRIES_PER_LIFT;
        for (Implications.Consequences known : problem.implications.consequences) {
            if (left < 0 || !patience.lasts() || spent(budget)) {
                break;
            }
            int offered = patience.earn(liftAll(known, false));
            if (offered > 0) {
                promising.add(known);
                left -= offered;
            }
        }
        return left < 0 ? List.of() : promising;
    }

    /** Returns how many rows a literal can be lifted into, and if asked does so. */
    private int liftAll(Implications.Consequences known, boolean change) {
        int binary = known.literal() >> 1;
        if (!isAsProbed(binary) || !problem.isBinary(binary)) {
            return 0;
        }
        assume(known);
        int found = 0;
        while (!relievedRows.isEmpty()) {
            int row = relievedRows.popInt();
            double room = worthwhileRoom(row, binary);
            if (room > 0 && change) {
                lift(row, known.literal(), room);
            }
            found += room > 0 ? 1 : 0;
            relief[row] = 0;
        }
        while (!impliedPlaces.isEmpty()) {
            implied[impliedPlaces.popInt()] = Double.NaN;
        }
        return found;
    }

    private boolean isAsProbed(int column) {
        return !problem.columnRemoved[column] && !problem.redefined[column];
    }

    private void assume(Implications.Consequences known) {
        for (int k = 0; k < known.sides().length; k++) {
            int side = known.sides()[k];
            int column = Sides.column(side);
            boolean up = Sides.isUpper(side);
            double bound = Trials.cleaned(Sides.signed(side, known.bounds()[k]));
            double step = Comparisons.sign(up) * (boundOf(column, up) - bound);
            if (step > 0 && step < INFINITY && isAsProbed(column)) {
                implied[2 * column + (up ? 1 : 0)] = bound;
                impliedPlaces.add(2 * column + (up ? 1 : 0));
                relieveRows(column, up, step);
            }
        }
        problem.clock.charge(6L * known.sides().length);
    }

    private void relieveRows(int column, boolean up, double step) {
        for (int e = matrix.firstInColumn(column); e != END; e = matrix.nextInColumn(e)) {
            if (!problem.locks(e, !up)) {
                int row = matrix.row(e);
                if (relief[row] == 0) {
                    relievedRows.add(row);
                }
                relief[row] += Math.abs(matrix.value(e)) * step;
            }
        }
        problem.clock.charge(4L * matrix.columnLength(column));
    }

    private double boundOf(int column, boolean up) {
        double bound = implied[2 * column + (up ? 1 : 0)];
        return Double.isNaN(bound) ? problem.bound(column, up) : bound;
    }

    /** Returns the room to lift by, or zero. A row of two stays: the cuts need variable bounds, and cliques have their own rule. */
    private double worthwhileRoom(int row, int binary) {
        boolean upperSide = problem.hasSide(row, true);
        problem.clock.charge(6);
        if (matrix.rowLength(row) <= 2 || lifts[row] >= MOST_LIFTS_OF_A_ROW) {
            return 0;
        }
        double least = Math.max(Numerics.SMALL_COEFFICIENT, LEAST_SHARE * problem.activities.slack(row, upperSide));
        double room = relief[row] - problem.activities.excess(row, upperSide) >= least ? unusedRoom(row, upperSide) : 0;
        return room < least || room >= Numerics.HUGE_BOUND || (matrix.find(row, binary) == END && onlyCounts(row))
                ? 0
                : room;
    }

    private void lift(int row, int literal, double room) {
        double signed = Comparisons.sign(problem.hasSide(row, true)) * room;
        boolean atOne = (literal & 1) == 1;
        problem.addToCoefficient(row, literal >> 1, atOne ? signed : -signed);
        problem.shiftSides(row, atOne ? 0 : -signed);
        lifts[row]++;
    }

    /** A new entry in a clause or a packing row seldom moves the LP, and there can be very many. */
    private boolean onlyCounts(int row) {
        for (int e = matrix.firstInRow(row); e != END; e = matrix.nextInRow(e)) {
            if (Math.abs(matrix.value(e)) != 1 || !problem.isBinary(matrix.column(e))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the least slack of a side under the present literal, rounded down. */
    private double unusedRoom(int row, boolean upperSide) {
        double sign = Comparisons.sign(upperSide);
        SafeSum room = new SafeSum(sign * problem.side(row, upperSide));
        problem.clock.charge(5L * matrix.rowLength(row));
        for (int e = matrix.firstInRow(row); e != END; e = matrix.nextInRow(e)) {
            double bound = boundOf(matrix.column(e), (matrix.value(e) > 0) == upperSide);
            if (Math.abs(bound) >= Numerics.HUGE_BOUND) {
                return -INFINITY;
            }
            room.addProduct(-sign * matrix.value(e), bound);
        }
        return room.lower();
    }
}
