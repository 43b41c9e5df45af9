package dev.kerf.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable simplex basis: the state of every column and of every row's activity. */
public final class Basis {
    /** Where a column, or a row's activity, stands. */
    public enum State {
        /** In the basis. */
        BASIC,
        /** At its lower bound or side. */
        AT_LOWER,
        /** At its upper bound or side. */
        AT_UPPER,
        /** Free, not in the basis, and at zero. */
        AT_ZERO
    }

    private final State[] columns;
    private final State[] rows;

    private Basis(State[] columns, State[] rows) {
        this.columns = columns;
        this.rows = rows;
    }

    /** {@return a basis with a copy of the given states; the simplex repairs one that is singular or incomplete} */
    public static Basis of(State[] columns, State[] rows) {
        return new Basis(columns.clone(), rows.clone());
    }

    /** {@return the number of columns} */
    public int columnCount() {
        return columns.length;
    }

    /** {@return the number of rows} */
    public int rowCount() {
        return rows.length;
    }

    /** {@return the state of a column} */
    public State column(int column) {
        return columns[column];
    }

    /** {@return the state of a row's activity} */
    public State row(int row) {
        return rows[row];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Basis basis && Arrays.equals(columns, basis.columns) && Arrays.equals(rows, basis.rows);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(columns) + Arrays.hashCode(rows);
    }
}
