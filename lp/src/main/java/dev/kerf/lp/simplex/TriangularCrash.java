package dev.kerf.lp.simplex;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Improves the basis of all logicals before a cold start, after Gould and Reid ("New crash procedures for large systems
 * of linear constraints", 1989). The logical of an equation has to leave anyway; a column without cost can take its
 * place and leave the duals at zero.
 *
 * <p>Invariant: no column that is still available has an entry in a row that has been given a column, so the basis is
 * triangular.
 */
final class TriangularCrash {
    private static final int NONE = -1;

    /** The least entry to pivot on; scaling has brought the largest of each column near one. */
    private static final double SMALLEST_PIVOT = 0.3;

    private final Tableau tableau;
    private final ConstraintMatrix matrix;
    private final boolean[] available;

    private TriangularCrash(Tableau tableau) {
        this.tableau = tableau;
        matrix = tableau.matrix;
        available = new boolean[tableau.n];
        for (int j = 0; j < available.length; j++) {
            available[j] = tableau.direction[j] != 0 && tableau.cost[j] == 0;
        }
    }

    /** Changes a basis of all logicals, whose bounds and costs are up to date. */
    static void apply(Tableau tableau) {
        TriangularCrash crash = new TriangularCrash(tableau);
        boolean changed = false;
        for (long key : crash.equationsByChoice()) {
            changed |= crash.cover((int) key);
        }
        if (changed) {
            Arrays.fill(tableau.basic.weight, 0, tableau.basic.size, Tableau.UNMEASURED);
            tableau.weightsMeasured = false;
            tableau.factors.valid = false;
            tableau.primalsValid = false;
            tableau.dualsValid = false;
        }
        tableau.clock.charge(3L * tableau.matrix.nonzeros() + 20L * tableau.basic.size);
    }

    /** {@return the equations in the low halves, those with the fewest available columns first} */
    private long[] equationsByChoice() {
        LongArrayList keys = new LongArrayList();
        for (int i = 0; i < matrix.rowCount; i++) {
            if (tableau.lower[tableau.n + i] == tableau.upper[tableau.n + i]) {
                long choices = 0;
                for (int q = matrix.rowStart[i]; q < matrix.pricedEnd[i]; q++) {
                    choices += available[matrix.rowIndex[q]] ? 1 : 0;
                }
                if (choices > 0) {
                    keys.add((choices << 32) | i);
                }
            }
        }
        long[] sorted = keys.toLongArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /** Gives a row its freest, then shortest, available column, and {@return whether there was one} */
    private boolean cover(int row) {
        int best = NONE;
        for (int q = matrix.rowStart[row]; q < matrix.pricedEnd[row]; q++) {
            int j = matrix.rowIndex[q];
            if (available[j]
                    && Math.abs(matrix.rowValue[q]) >= SMALLEST_PIVOT
                    && (best == NONE || rank(j) < rank(best))) {
                best = j;
            }
        }
        if (best == NONE) {
            return false;
        }
        for (int q = matrix.rowStart[row]; q < matrix.pricedEnd[row]; q++) {
            available[matrix.rowIndex[q]] = false;
        }
        tableau.setBasic(best, tableau.position[tableau.n + row]);
        tableau.settle(tableau.n + row, Tableau.AT_LOWER);
        return true;
    }

    private long rank(int column) {
        long bounds = tableau.direction[column] == Tableau.EITHER_WAY ? 0 : tableau.isBoxed(column) ? 2 : 1;
        return (bounds << 32) | matrix.columns.length(column);
    }
}
