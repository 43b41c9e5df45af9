package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * Bounds the weight of an assignment from above by the Hungarian method (Kuhn 1955), in its shortest path form. The
 * duals are feasible throughout, so it stops as soon as their sum is low enough.
 *
 * <p>A square matrix starts from the duals of its sorted diagonal. They are optimal when some order of the lines makes
 * it a Monge matrix, as any product of two vectors is, and the bound then takes quadratic time.
 */
final class AssignmentBound {
    private final double[][] weight;
    private final int width;
    private final double[] rowDual;
    private final double[] columnDual;
    private final int[] rowOf;
    private final WorkClock clock;

    private AssignmentBound(double[][] weight, WorkClock clock) {
        this.weight = weight;
        this.clock = clock;
        width = weight[0].length;
        rowDual = new double[weight.length];
        columnDual = new double[width];
        rowOf = new int[width];
        Arrays.fill(rowOf, -1);
    }

    /**
     * Returns an upper bound on the weight of giving each row its own column. It is exact unless it is at most
     * {@code enough} or the clock expired.
     *
     * @param weight has no more rows than columns; one entry may be negative infinity if there are two columns or more
     */
    static double maximum(double[][] weight, double enough, WorkClock clock) {
        return weight.length == 0 ? 0 : new AssignmentBound(weight, clock).solve(enough);
    }

    private double solve(double enough) {
        double reached = weight.length == width && width > 2 ? startFromDiagonal() : Double.NEGATIVE_INFINITY;
        for (int row = 0; row < weight.length; row++) {
            rowDual[row] = largestReduced(weight[row]);
        }
        clock.charge(4L * weight.length * width);
        double bound = dualSum();
        for (int row = 0; row < weight.length && bound > Math.max(enough, reached) && !clock.expired(); row++) {
            augment(row);
            bound = dualSum();
        }
        return bound;
    }

    private double largestReduced(double[] line) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < width; j++) {
            double reduced = line[j] - columnDual[j];
            if (reduced > largest) {
                largest = reduced;
            }
        }
        return largest;
    }

    private double dualSum() {
        double sum = 0;
        for (double dual : rowDual) {
            sum += dual;
        }
        for (double dual : columnDual) {
            sum += dual;
        }
        return sum;
    }

    /** Sorts the columns by the steepest row and the rows by their slope, and returns the diagonal's weight. */
    private double startFromDiagonal() {
        int[] columns = ascending(steepestRow());
        double[] slope = new double[width];
        int first = columns[isBarred(columns[0]) ? 1 : 0];
        int last = columns[width - (isBarred(columns[width - 1]) ? 2 : 1)];
        for (int row = 0; row < width; row++) {
            slope[row] = weight[row][last] - weight[row][first];
        }
        int[] rows = ascending(slope);
        double diagonal = weight[rows[0]][columns[0]];
        for (int k = 1; k < width; k++) {
            double step = weight[rows[k - 1]][columns[k]] - weight[rows[k - 1]][columns[k - 1]];
            if (!Double.isFinite(step)) {
                step = weight[rows[k]][columns[k]] - weight[rows[k]][columns[k - 1]];
            }
            columnDual[columns[k]] = columnDual[columns[k - 1]] + step;
            diagonal += weight[rows[k]][columns[k]];
        }
        return diagonal;
    }

    private boolean isBarred(int column) {
        for (double[] line : weight) {
            if (line[column] == Double.NEGATIVE_INFINITY) {
                return true;
            }
        }
        return false;
    }

    private double[] steepestRow() {
        double[] steepest = weight[0];
        double widest = -1;
        for (double[] line : weight) {
            double range = rangeOf(line);
            if (range > widest && Double.isFinite(range)) {
                widest = range;
                steepest = line;
            }
        }
        return steepest;
    }

    private static double rangeOf(double[] line) {
        double least = line[0];
        double most = line[0];
        for (double value : line) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        return most - least;
    }

    private static int[] ascending(double[] keys) {
        int[] order = new int[keys.length];
        for (int k = 0; k < order.length; k++) {
            order[k] = k;
        }
        DoubleArrays.quickSortIndirect(order, keys);
        return order;
    }

    /** Grows a tree of tight entries from a free row until it holds a free column, and assigns along the path. */
    private void augment(int root) {
        double[] slack = new double[width];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] parent = new int[width];
        boolean[] inTree = new boolean[width];
        int column = -1;
        do {
            int row = column < 0 ? root : rowOf[column];
            int next = -1;
            for (int j = 0; j < width; j++) {
                if (!inTree[j]) {
                    double reduced = rowDual[row] + columnDual[j] - weight[row][j];
                    if (reduced < slack[j]) {
                        slack[j] = reduced;
                        parent[j] = column;
                    }
                    if (next < 0 || slack[j] < slack[next] || (slack[j] == slack[next] && rowOf[j] < 0)) {
                        next = j;
                    }
                }
            }
            shiftDuals(root, slack[next], slack, inTree);
            inTree[next] = true;
            column = next;
            clock.charge(3L * width);
        } while (rowOf[column] >= 0);
        for (; column >= 0; column = parent[column]) {
            rowOf[column] = parent[column] < 0 ? root : rowOf[parent[column]];
        }
    }

    private void shiftDuals(int root, double step, double[] slack, boolean[] inTree) {
        rowDual[root] -= step;
        for (int j = 0; j < width; j++) {
            if (inTree[j]) {
                rowDual[rowOf[j]] -= step;
                columnDual[j] += step;
            } else {
                slack[j] -= step;
            }
        }
    }
}
