package dev.kerf.problems.internal;

import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import java.util.Arrays;

/**
 * The first n(n-1)/2 columns of a model: binaries {@code x_u_v}, for u below v, that are one when u comes before v. They
 * describe an order when every triple keeps {@code 0 <= x_u_v + x_v_w - x_u_w <= 1}. Grötschel, Jünger and Reinelt, A
 * cutting plane algorithm for the linear ordering problem, 1984.
 */
public final class PairColumns {
    private static final double[] TRIANGLE = {1, 1, -1};

    private final int n;

    /** Adds the columns, with their costs, to an empty model. */
    public PairColumns(ProblemBuilder model, double[][] cost) {
        n = cost.length;
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                model.addColumn(AssignmentColumns.name("x", u, v), 0, 1, cost[u][v], true);
            }
        }
    }

    public int size() {
        return n;
    }

    public int count() {
        return n * (n - 1) / 2;
    }

    /** {@return the column of u below v} */
    public int column(int u, int v) {
        return u * (2 * n - u - 1) / 2 + v - u - 1;
    }

    /** {@return the row of u below v below w} */
    public Row triangle(int u, int v, int w) {
        return Row.of(0, new int[] {column(u, v), column(v, w), column(u, w)}, TRIANGLE, 1);
    }

    public void addAllTriangles(ProblemBuilder model) {
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                for (int w = v + 1; w < n; w++) {
                    model.addRow(AssignmentColumns.name("triangle", u, v, w), triangle(u, v, w));
                }
            }
        }
    }

    /** {@return the items by how many come before them, which also rounds a fractional point} */
    public int[] decode(double[] values) {
        double[] predecessors = new double[n];
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                predecessors[v] += values[column(u, v)];
                predecessors[u] += 1 - values[column(u, v)];
            }
        }
        return Permutations.sortedBy(predecessors);
    }

    public double[] encode(int[] order, int columnCount) {
        int[] position = Permutations.inverse(order);
        double[] values = new double[columnCount];
        Arrays.fill(values, Double.NaN);
        for (int u = 0; u < n; u++) {
            for (int v = u + 1; v < n; v++) {
                values[column(u, v)] = position[u] < position[v] ? 1 : 0;
            }
        }
        return values;
    }
}
