package dev.kerf.mip.cuts;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random mixed model with its feasible points. Every assignment of the integers is tried, and for each, every vertex
 * of the three continuous columns is found by Cramer's rule. Infinite bounds are searched within a window.
 */
final class SmallModel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int CONTINUOUS = 3;
    private static final int INTEGER_WINDOW = 3;
    private static final int CONTINUOUS_WINDOW = 60;

    final Problem problem;
    final List<double[]> points = new ArrayList<>();
    private final Random random;
    private final ProblemBuilder builder = Problem.builder();
    private final double[] anchor;
    private final int binaries;

    SmallModel(long seed) {
        random = new Random(seed);
        int kind = random.nextInt(4);
        binaries = kind == 0 ? 8 : 4;
        anchor = new double[CONTINUOUS + binaries + (kind == 1 ? 2 : kind == 2 ? 1 : 0)];
        for (int column = 0; column < anchor.length; column++) {
            addColumn(column, kind == 3);
        }
        for (int column = 0; column < CONTINUOUS && kind != 0; column++) {
            if (kind == 3 || random.nextBoolean()) {
                addVariableBound(column, kind == 3);
            }
        }
        for (int row = 0; row < (kind == 3 ? 2 : 3); row++) {
            if (kind == 3) {
                addBalance(row);
            } else {
                addRandomRow(kind == 0 ? CONTINUOUS : random.nextInt(CONTINUOUS + 1) * random.nextInt(2));
            }
        }
        problem = builder.build();
        enumerate(new double[anchor.length], CONTINUOUS);
    }

    private void addColumn(int column, boolean network) {
        double cost = network ? 1 + random.nextInt(9) : random.nextInt(19) - 9;
        if (column >= CONTINUOUS && column < CONTINUOUS + binaries) {
            anchor[column] = network ? 1 : random.nextInt(2);
            builder.addColumn(null, 0, 1, cost, true);
            return;
        }
        double lower = network || random.nextBoolean() ? 0 : random.nextInt(5) - 3;
        double upper = lower + (column < CONTINUOUS ? 4 + random.nextInt(12) / 2.0 : 2 + random.nextInt(2));
        anchor[column] = lower + random.nextInt(3);
        lower = !network && random.nextInt(5) == 0 ? -INFINITY : lower;
        upper = random.nextInt(4) == 0 ? INFINITY : upper;
        builder.addColumn(null, lower, upper, cost, column >= CONTINUOUS);
    }

    private void addVariableBound(int column, boolean network) {
        int y = network ? CONTINUOUS + column : CONTINUOUS + random.nextInt(anchor.length - CONTINUOUS);
        double slope = (3 + random.nextInt(8)) * (network || random.nextInt(4) > 0 ? 1 : -1);
        Row row = Row.of(-INFINITY, new int[] {column, y}, new double[] {1, -slope}, 0);
        double activity = row.activity(anchor);
        boolean upper = network || random.nextInt(4) > 0;
        builder.addRow(
                null,
                upper
                        ? row.withSides(-INFINITY, Math.max(0, activity))
                        : row.withSides(Math.min(0, activity), INFINITY));
    }

    /** Two periods of production, with stock between them and a bought lot in the second. */
    private void addBalance(int period) {
        double sign = random.nextBoolean() ? 1 : -2;
        Row row = period == 0
                ? Row.of(0, new int[] {0, 1}, new double[] {sign, -sign}, 0)
                : Row.of(0, new int[] {1, 2, 6}, new double[] {sign, sign, sign * random.nextInt(4)}, 0);
        double demand = sign * random.nextInt(7) / 2;
        builder.addRow(null, row.withSides(demand, sign > 0 && random.nextInt(3) == 0 ? INFINITY : demand));
    }

    private void addRandomRow(int firstColumn) {
        double[] coefficients = new double[anchor.length];
        int largest = random.nextBoolean() ? 2 : 12;
        double unit = random.nextInt(4) == 0 ? 0.37 : 1;
        for (int column = firstColumn; column < anchor.length; column++) {
            coefficients[column] = random.nextInt(4) == 0 ? 0 : unit * (random.nextInt(2 * largest + 1) - largest);
        }
        Row row = Row.of(0, IntStream.range(0, anchor.length).toArray(), coefficients, 0);
        double activity = row.activity(anchor);
        double slack = random.nextInt(largest) + (random.nextInt(4) == 0 ? 0.5 : 0);
        builder.addRow(
                null,
                switch (random.nextInt(6)) {
                    case 0 -> row.withSides(activity, activity);
                    case 1 -> row.withSides(activity - slack, activity + 2);
                    case 2, 3 -> row.withSides(activity - slack, INFINITY);
                    default -> row.withSides(-INFINITY, activity + slack);
                });
    }

    double windowLower(int column) {
        return Math.max(problem.lower(column), column < CONTINUOUS ? -CONTINUOUS_WINDOW : -INTEGER_WINDOW);
    }

    double windowUpper(int column) {
        return Math.min(problem.upper(column), column < CONTINUOUS ? CONTINUOUS_WINDOW : INTEGER_WINDOW + 1);
    }

    private void enumerate(double[] point, int column) {
        if (column == point.length) {
            addVertices(point);
            return;
        }
        for (int value = (int) windowLower(column); value <= windowUpper(column); value++) {
            point[column] = value;
            enumerate(point, column + 1);
        }
    }

    private void addVertices(double[] integers) {
        List<double[]> halfSpaces = halfSpaces(integers);
        for (int i = 0; i < halfSpaces.size(); i++) {
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j; k++) {
                    addVertex(halfSpaces, integers, halfSpaces.get(i), halfSpaces.get(j), halfSpaces.get(k));
                }
            }
        }
    }

    /** Returns inequalities {@code (a, b)} on the continuous columns; none if the integers violate a row alone. */
    private List<double[]> halfSpaces(double[] integers) {
        List<double[]> halfSpaces = new ArrayList<>();
        for (int column = 0; column < CONTINUOUS; column++) {
            double[] unit = new double[CONTINUOUS];
            unit[column] = 1;
            addSides(halfSpaces, unit, windowLower(column), windowUpper(column));
        }
        for (int index = 0; index < problem.rowCount(); index++) {
            Row row = problem.row(index);
            double[] normal = new double[CONTINUOUS];
            for (int k = 0; k < row.size(); k++) {
                if (row.column(k) < CONTINUOUS) {
                    normal[row.column(k)] = row.coefficient(k);
                }
            }
            if (!Arrays.equals(normal, new double[CONTINUOUS])) {
                addSides(
                        halfSpaces, normal, row.lower() - row.activity(integers), row.upper() - row.activity(integers));
            } else if (row.violation(integers) > 1e-9) {
                return List.of();
            }
        }
        return halfSpaces;
    }

    private static void addSides(List<double[]> halfSpaces, double[] a, double lower, double upper) {
        if (upper < INFINITY) {
            halfSpaces.add(new double[] {a[0], a[1], a[2], upper});
        }
        if (lower > -INFINITY) {
            halfSpaces.add(new double[] {-a[0], -a[1], -a[2], -lower});
        }
    }

    private void addVertex(List<double[]> halfSpaces, double[] integers, double[] p, double[] q, double[] r) {
        double determinant = determinant(p, q, r, 0, 1, 2);
        if (Math.abs(determinant) < 1e-9) {
            return;
        }
        double x = determinant(p, q, r, 3, 1, 2) / determinant;
        double y = determinant(p, q, r, 0, 3, 2) / determinant;
        double z = determinant(p, q, r, 0, 1, 3) / determinant;
        for (double[] h : halfSpaces) {
            if (h[0] * x + h[1] * y + h[2] * z > h[3] + 1e-9) {
                return;
            }
        }
        double[] point = integers.clone();
        System.arraycopy(new double[] {x, y, z}, 0, point, 0, CONTINUOUS);
        points.add(point);
    }

    private static double determinant(double[] p, double[] q, double[] r, int a, int b, int c) {
        return p[a] * (q[b] * r[c] - q[c] * r[b])
                - p[b] * (q[a] * r[c] - q[c] * r[a])
                + p[c] * (q[a] * r[b] - q[b] * r[a]);
    }
}
