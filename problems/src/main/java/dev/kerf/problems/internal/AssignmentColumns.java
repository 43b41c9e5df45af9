package dev.kerf.problems.internal;

import dev.kerf.model.ProblemBuilder;
import java.util.Arrays;

/** The first n^2 columns of a model: binaries {@code x_i_j} that are one when the permutation has j at index i. */
public final class AssignmentColumns {
    private final int n;

    /** Adds the columns, with their costs, and the assignment rows to an empty model. */
    public AssignmentColumns(ProblemBuilder model, double[][] cost) {
        n = cost.length;
        for (int i = 0; i < n; i++) {
            model.addRow(name("row", i), 1, 1);
            model.addRow(name("column", i), 1, 1);
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                int column = model.addColumn(name("x", i, j), 0, 1, cost[i][j], true);
                model.addEntry(2 * i, column, 1);
                model.addEntry(2 * j + 1, column, 1);
            }
        }
    }

    /** {@return a name such as {@code x_1_2}, with the indices counted from 1} */
    public static String name(String stem, int... indices) {
        StringBuilder name = new StringBuilder(stem);
        for (int index : indices) {
            name.append('_').append(index + 1);
        }
        return name.toString();
    }

    public int column(int i, int j) {
        return i * n + j;
    }

    public int[] decode(double[] values) {
        int[] permutation = new int[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                permutation[i] = values[column(i, j)] > 0.5 ? j : permutation[i];
            }
        }
        return Permutations.checked(permutation, n);
    }

    public double[] encode(int[] permutation, int columnCount) {
        double[] values = new double[columnCount];
        Arrays.fill(values, n * n, columnCount, Double.NaN);
        for (int i = 0; i < n; i++) {
            values[column(i, permutation[i])] = 1;
        }
        return values;
    }
}
