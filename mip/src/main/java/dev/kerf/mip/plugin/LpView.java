package dev.kerf.mip.plugin;

import dev.kerf.model.Basis;
import dev.kerf.model.Row;

/** An LP relaxation at its optimum, unscaled. Its rows are the problem's, in order, then cuts and local rows. */
public interface LpView {
    /** {@return the objective value, constant included} */
    double objective();

    /** {@return a column's value} */
    double value(int column);

    /** {@return a copy of every column's value} */
    double[] values();

    /** {@return a column's reduced cost} */
    double reducedCost(int column);

    /** {@return the integer columns whose values are fractional} */
    int[] fractionalColumns();

    /** {@return the number of rows} */
    int rowCount();

    /** {@return a row; nothing is copied} */
    Row row(int row);

    /** {@return whether a row holds only below some node; nothing derived from it may be used globally} */
    boolean isLocal(int row);

    /** {@return a row's activity} */
    double activity(int row);

    /** {@return a row's dual: reduced costs are {@code c - A'y}, so it is positive at the lower side} */
    double dual(int row);

    /** {@return a column's state in the basis} */
    Basis.State columnState(int column);

    /** {@return the state of a row's activity in the basis} */
    Basis.State rowState(int row);

    /** {@return the basis, in which the problem's own rows come first} */
    Basis basis();

    /**
     * Computes the row multipliers {@code y} that give a basic column's tableau row: in {@code y'A} that column has 1
     * and every other basic column 0, and rows whose activity is basic have no multiplier.
     *
     * @param rows receives the rows with a multiplier; at least {@link #rowCount} long
     * @param multipliers receives their multipliers, in the same order
     * @return how many there are
     */
    int tableauMultipliers(int basicColumn, int[] rows, double[] multipliers);
}
