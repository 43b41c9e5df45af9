package dev.kerf.mip.cuts;

import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Short rows with one continuous column and several integer ones, such as {@code x <= 5 y + 20 z} for an arc with two
 * kinds of capacity. They bound that column as a variable bound does, and are substituted in the same way. Bounds are
 * numbered as in {@link VariableBounds}.
 */
final class BoundingRows {
    private static final int MAX_LENGTH = 32;

    /** Beyond so many rows for one bound, no more are looked at. */
    private static final int MAX_ROWS = 8;

    private final Relaxation relaxation;
    private final @Nullable IntArrayList[] rowsOf;
    private final double[] pivot;

    /** The bounds that have rows, and for every bound the row that is tight at the point. */
    private final IntArrayList bounded = new IntArrayList();

    private final int[] tightRow;

    BoundingRows(Relaxation relaxation, Problem problem) {
        this.relaxation = relaxation;
        rowsOf = new IntArrayList[2 * problem.columnCount()];
        pivot = new double[problem.rowCount()];
        tightRow = new int[rowsOf.length];
        Arrays.fill(tightRow, -1);
        for (int row = 0; row < pivot.length; row++) {
            int entry = onlyContinuousEntry(problem, row);
            if (entry >= 0) {
                pivot[row] = problem.rows().value(entry);
                int limitedByUpperSide = 2 * problem.rows().index(entry) + (pivot[row] > 0 ? 1 : 0);
                register(limitedByUpperSide, row, problem.rowUpper(row));
                register(limitedByUpperSide ^ 1, row, problem.rowLower(row));
            }
        }
        relaxation.clock.charge(problem.nonzeros());
    }

    private static int onlyContinuousEntry(Problem problem, int row) {
        SparseMatrix rows = problem.rows();
        if (rows.length(row) <= 2 || rows.length(row) > MAX_LENGTH) {
            return -1;
        }
        int found = -1;
        for (int entry = rows.start(row); entry < rows.end(row); entry++) {
            if (!problem.isInteger(rows.index(entry))) {
                if (found >= 0) {
                    return -1;
                }
                found = entry;
            }
        }
        return found;
    }

    private void register(int bound, int row, double side) {
        IntArrayList rows = rowsOf[bound] == null ? new IntArrayList(1) : rowsOf[bound];
        if (Double.isFinite(side) && rows.size() < MAX_ROWS) {
            if (rows.isEmpty()) {
                bounded.add(bound);
            }
            rows.add(row);
            rowsOf[bound] = rows;
        }
    }

    /** Finds the tight rows at the point that the relaxation holds. */
    void startRound() {
        for (int k = 0; k < bounded.size(); k++) {
            tightRow[bounded.getInt(k)] = findTightRow(bounded.getInt(k));
        }
        relaxation.clock.charge(6L * bounded.size());
    }

    /** Returns a row that holds a column at one of its bounds at the point, or -1. */
    int tightRow(int bound) {
        return tightRow[bound];
    }

    private int findTightRow(int bound) {
        IntArrayList rows = rowsOf[bound];
        for (int k = 0; rows != null && k < rows.size(); k++) {
            int row = rows.getInt(k);
            boolean upperSide = ((bound & 1) == 1) == (pivot[row] > 0);
            if (relaxation.distanceFrom(2 * relaxation.slack(row) + (upperSide ? 1 : 0)) <= Relaxation.AT_BOUND) {
                return row;
            }
        }
        return -1;
    }

    /** Returns the coefficient of a bounding row's continuous column. */
    double pivot(int row) {
        return pivot[row];
    }
}
