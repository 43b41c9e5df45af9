package dev.kerf.lp;

import dev.kerf.lp.simplex.Simplex;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;

/**
 * An immutable row of the simplex tableau. With multipliers {@code y} it says {@code y'Ax = y'r}, where {@code r} holds
 * the rows' activities. In {@code y'A} one basic column has coefficient one and the other basic columns zero, and no
 * row with a basic activity has a multiplier.
 */
public final class TableauRow {
    private final double[] multipliers;
    private final double[] coefficients;

    TableauRow(Problem problem, Simplex simplex, int basicColumn) {
        int[] rows = new int[problem.rowCount()];
        double[] packed = new double[rows.length];
        int count = simplex.tableauMultipliers(basicColumn, rows, packed);
        multipliers = new double[rows.length];
        coefficients = new double[problem.columnCount()];
        SparseMatrix matrix = problem.rows();
        for (int k = 0; k < count; k++) {
            multipliers[rows[k]] = packed[k];
            for (int p = matrix.start(rows[k]); p < matrix.end(rows[k]); p++) {
                if (simplex.columnState(matrix.index(p)) != Basis.State.BASIC) {
                    coefficients[matrix.index(p)] += packed[k] * matrix.value(p);
                }
            }
        }
        coefficients[basicColumn] = 1;
    }

    /** {@return a column's entry of {@code y'A}} */
    public double coefficient(int column) {
        return coefficients[column];
    }

    /** {@return a row's entry of {@code y}} */
    public double multiplier(int row) {
        return multipliers[row];
    }
}
