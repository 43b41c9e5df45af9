package dev.kerf.presolve;

import static dev.kerf.presolve.Comparisons.INFINITY;
import static dev.kerf.presolve.LinkedMatrix.END;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Bounds the part of a row that it shares with another by that other row, and not by the columns' bounds alone. That
 * tightens bounds, and shows sides to be redundant (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020;
 * Gemander, Chen, Weninger, Gottwald, Gleixner and Martin, 2020).
 *
 * <p>This class finds the pairs, and {@link RowPair} makes the deductions. A walk down a row's columns sums how far the
 * shared part can move in each of the two rows, which rules out most pairs before their entries are read.
 */
final class TwoRowBounds extends Rule {
    /** The walk passes over longer columns. */
    private static final int LONGEST_COLUMN = 200;

    private static final long BASE_PATIENCE = 100_000;
    private static final long PATIENCE_PER_ENTRY = 10;
    private static final long PATIENCE_PER_REDUCTION = 20_000;

    private final RowPair pair;
    /** An overlap is the columns of the present row that another has with the same sign, or with the opposite: twice that row, and one more for the same. */
    private final IntArrayList overlaps = new IntArrayList();

    private final int[] shared;
    /** The range of an overlap's terms in the present row, and in the other. */
    private final double[] ownRange;

    private final double[] otherRange;
    /** The range of the present row's widest term. */
    private double widest;
    /** A call goes on where the last one gave up. */
    private int nextRow;

    TwoRowBounds(WorkingProblem problem) {
        super(problem);
        pair = new RowPair(problem);
        shared = new int[2 * problem.rowCount];
        ownRange = new double[shared.length];
        otherRange = new double[shared.length];
    }

    @Override
    int apply(WorkClock budget) {
        Patience patience =
                Patience.sizedTo(problem, budget, BASE_PATIENCE, PATIENCE_PER_ENTRY, PATIENCE_PER_REDUCTION);
        int found = 0;
        for (int k = 0; k < problem.rowCount && patience.lasts() && !spent(budget); k++) {
            int row = nextRow;
            nextRow = (row + 1) % problem.rowCount;
            findOverlaps(row);
            while (!overlaps.isEmpty()) {
                int overlap = overlaps.popInt();
                if (shared[overlap] >= 2 && patience.lasts()) {
                    found += patience.earn(reduce(row, true, overlap) + reduce(row, false, overlap));
                }
                shared[overlap] = 0;
            }
        }
        return found;
    }

    private void findOverlaps(int row) {
        widest = 0;
        for (int e = matrix.firstInRow(row); e != END; e = matrix.nextInRow(e)) {
            int j = matrix.column(e);
            double range = problem.upper[j] - problem.lower[j];
            widest = Math.max(widest, Math.abs(matrix.value(e)) * range);
            if (matrix.columnLength(j) <= LONGEST_COLUMN) {
                walkDown(e, range);
            }
        }
        problem.clock.charge(4L * matrix.rowLength(row));
    }

    private void walkDown(int entry, double range) {
        double a = matrix.value(entry);
        for (int e = matrix.firstInColumn(matrix.column(entry)); e != END; e = matrix.nextInColumn(e)) {
            if (e != entry) {
                int overlap = 2 * matrix.row(e) + (a * matrix.value(e) > 0 ? 1 : 0);
                if (shared[overlap]++ == 0) {
                    overlaps.add(overlap);
                    ownRange[overlap] = 0;
                    otherRange[overlap] = 0;
                }
                ownRange[overlap] += Math.abs(a) * range;
                otherRange[overlap] += Math.abs(matrix.value(e)) * range;
            }
        }
        problem.clock.charge(5L * matrix.columnLength(matrix.column(entry)));
    }

    /** The other row's side that pulls the overlap against this one may give bounds, and the one that pulls with it may imply it. */
    private int reduce(int row, boolean upperSide, int overlap) {
        if (!problem.hasSide(row, upperSide) || problem.rowRemoved[row]) {
            return 0;
        }
        int other = overlap >> 1;
        boolean along = ((overlap & 1) == 1) == upperSide;
        Activities activities = problem.activities;
        problem.clock.charge(10);
        if (!problem.isEquation(row)
                && holdsBack(overlap, along)
                && activities.excess(row, upperSide) <= ownRange[overlap]
                && pair.isImplied(row, upperSide, other, along)) {
            dropSide(row, upperSide);
            return 1;
        }
        boolean mayTighten =
                holdsBack(overlap, !along) && exceeds(ownRange[overlap] + widest, activities.slack(row, upperSide));
        return mayTighten ? pair.tightenBounds(row, upperSide, other, !along) : 0;
    }

    /** Returns whether a side of the other row keeps the overlap from the far end of its range. */
    private boolean holdsBack(int overlap, boolean upperSide) {
        int other = overlap >> 1;
        return problem.hasSide(other, upperSide)
                && exceeds(otherRange[overlap], problem.activities.slack(other, upperSide));
    }

    /** An endless range may be what makes the slack endless, and may cancel. */
    private static boolean exceeds(double range, double slack) {
        return range > slack || range == INFINITY;
    }

    private void dropSide(int row, boolean upperSide) {
        if (problem.hasSide(row, !upperSide)) {
            problem.setSide(row, upperSide, Comparisons.sign(upperSide) * INFINITY);
        } else {
            problem.removeRow(row);
        }
    }
}
