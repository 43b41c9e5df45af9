package dev.kerf.problems.qap;

import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.Permutations;
import java.util.Arrays;

/**
 * The linear assignment problem by shortest augmenting paths, in O(n^3). The duals are feasible throughout, so
 * {@link #reducedCost} is never negative. Jonker and Volgenant, A shortest augmenting path algorithm for dense and
 * sparse linear assignment problems, 1987.
 */
final class LinearAssignment {
    private final double[][] cost;
    private final WorkClock clock;
    private final double[] rowDual;
    private final double[] columnDual;
    private final double[] distance;
    private final int[] rowOf;
    private final int[] columnOf;
    private final int[] predecessor;
    private final int[] columns;

    /** Prepares to solve leading blocks of a matrix, which the caller may refill. An infinite cost forbids a pair. */
    LinearAssignment(double[][] cost, WorkClock clock) {
        int n = cost.length;
        this.cost = cost;
        this.clock = clock;
        rowDual = new double[n];
        columnDual = new double[n];
        distance = new double[n];
        rowOf = new int[n];
        columnOf = new int[n];
        predecessor = new int[n];
        columns = new int[n];
    }

    /** {@return the least cost of a whole matrix, or a lower bound on it if the clock expires} */
    static double minimum(double[][] cost, WorkClock clock) {
        return new LinearAssignment(cost, clock).solve(cost.length);
    }

    /**
     * {@return the least cost of the leading block of a size, infinite if there is no assignment} A large block is
     * left unfinished when the clock expires, and the value is then a lower bound.
     */
    double solve(int size) {
        Arrays.fill(rowOf, 0, size, -1);
        Arrays.fill(columnDual, 0, size, 0);
        for (int row = 0; row < size; row++) {
            if (!reduceRow(row, size)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        for (int row = 0; row < size && !(row % 128 == 127 && clock.expired()); row++) {
            if (columnOf[row] < 0 && !augment(row, size)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double value = 0;
        for (int k = 0; k < size; k++) {
            value += rowDual[k] + columnDual[k];
        }
        return value;
    }

    int columnOf(int row) {
        return columnOf[row];
    }

    /** {@return the least that an assignment with this pair costs above the optimum} */
    double reducedCost(int row, int column) {
        return cost[row][column] - rowDual[row] - columnDual[column];
    }

    private boolean reduceRow(int row, int size) {
        double[] costs = cost[row];
        int cheapest = 0;
        for (int column = 1; column < size; column++) {
            if (costs[column] < costs[cheapest] || (costs[column] == costs[cheapest] && rowOf[cheapest] >= 0)) {
                cheapest = column;
            }
        }
        rowDual[row] = costs[cheapest];
        columnOf[row] = -1;
        if (rowOf[cheapest] < 0) {
            rowOf[cheapest] = row;
            columnOf[row] = cheapest;
        }
        return costs[cheapest] < Double.POSITIVE_INFINITY;
    }

    /** Dijkstra's algorithm from a free row; {@code columns} holds the unsettled columns, then the settled ones. */
    private boolean augment(int root, int size) {
        for (int column = 0; column < size; column++) {
            distance[column] = Double.POSITIVE_INFINITY;
            columns[column] = column;
        }
        int unsettled = size;
        int row = root;
        int end = -1;
        double reached = 0;
        while (row >= 0) {
            int nearest = relax(row, reached, unsettled);
            end = columns[nearest];
            reached = distance[end];
            if (reached == Double.POSITIVE_INFINITY) {
                return false;
            }
            Permutations.swap(columns, nearest, --unsettled);
            row = rowOf[end];
        }
        clock.charge(2L * size * (size - unsettled));
        rowDual[root] += reached;
        for (int k = unsettled + 1; k < size; k++) {
            int column = columns[k];
            rowDual[rowOf[column]] += reached - distance[column];
            columnDual[column] -= reached - distance[column];
        }
        flipPath(end);
        return true;
    }

    private int relax(int row, double reached, int unsettled) {
        double[] costs = cost[row];
        double base = reached - rowDual[row];
        double least = Double.POSITIVE_INFINITY;
        int nearest = 0;
        for (int k = 0; k < unsettled; k++) {
            int column = columns[k];
            double through = base + costs[column] - columnDual[column];
            if (through < distance[column]) {
                distance[column] = through;
                predecessor[column] = row;
            }
            if (distance[column] < least) {
                least = distance[column];
                nearest = k;
            }
        }
        return nearest;
    }

    private void flipPath(int end) {
        int column = end;
        while (column >= 0) {
            int row = predecessor[column];
            int released = columnOf[row];
            rowOf[column] = row;
            columnOf[row] = column;
            column = released;
        }
    }
}
