package dev.kerf.structures;

import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;

/** For each column, how many rows can become violated when it grows or shrinks (Achterberg's thesis, 3.3). */
public final class Locks {
    private final int[] count;

    public Locks(Problem problem) {
        count = new int[2 * problem.columnCount()];
        SparseMatrix rows = problem.rows();
        for (int i = 0; i < problem.rowCount(); i++) {
            int above = problem.rowUpper(i) < Double.POSITIVE_INFINITY ? 1 : 0;
            int below = problem.rowLower(i) > Double.NEGATIVE_INFINITY ? 1 : 0;
            for (int p = rows.start(i); p < rows.end(i); p++) {
                int side = Sides.of(rows.index(p), rows.value(p));
                count[side] += above;
                count[side ^ 1] += below;
            }
        }
    }

    public int up(int column) {
        return count[Sides.lower(column)];
    }

    public int down(int column) {
        return count[Sides.upper(column)];
    }
}
