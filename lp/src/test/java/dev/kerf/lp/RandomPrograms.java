package dev.kerf.lp;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SparseMatrix;
import java.util.Random;
import java.util.stream.IntStream;

/** Random linear programs with small whole data, so that ties, degeneracy and dependent rows are the rule. */
public final class RandomPrograms {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private RandomPrograms() {}

    /** {@return a program with every kind of bound; it may be empty, infeasible or unbounded} */
    public static ProblemBuilder any(Random random, int largest) {
        int columns = random.nextInt(largest + 1);
        ProblemBuilder builder = Problem.builder();
        builder.setOffset(random.nextInt(5));
        double[] point = new double[columns];
        boolean boxed = random.nextInt(3) == 0;
        for (int j = 0; j < columns; j++) {
            point[j] = random.nextInt(5) - 2;
            double[] bounds = around(random, point[j], boxed);
            builder.addColumn(null, bounds[0], bounds[1], random.nextInt(7) - 3, false);
        }
        double density = 0.1 + 0.5 * random.nextDouble();
        boolean feasible = random.nextInt(4) > 0;
        for (int i = random.nextInt(largest + 1); i > 0; i--) {
            Row row = row(random, columns, density);
            double[] sides = around(random, row.activity(point) + (feasible ? 0 : random.nextInt(3)), false);
            builder.addRow(null, row.withSides(sides[0], sides[1]));
        }
        return builder;
    }

    /** {@return a lower and an upper bound that hold a value: free, one-sided, boxed or fixed} */
    public static double[] around(Random random, double value, boolean boxed) {
        double lower = !boxed && random.nextInt(4) == 0 ? -INFINITY : value - random.nextInt(3);
        double upper = !boxed && random.nextInt(3) == 0 ? INFINITY : value + random.nextInt(3);
        return new double[] {lower, upper};
    }

    /** {@return a free row} */
    public static Row row(Random random, int columns, double density) {
        double[] coefficients = new double[columns];
        for (int j = 0; j < columns; j++) {
            coefficients[j] = random.nextDouble() < density ? random.nextInt(7) - 3 : 0;
        }
        return Row.of(-INFINITY, IntStream.range(0, columns).toArray(), coefficients, INFINITY);
    }

    /** {@return the same program with rows and columns multiplied by powers of ten up to a given one} */
    public static Problem badlyScaled(Problem problem, Random random, int exponent) {
        ProblemBuilder builder = Problem.builder();
        builder.setOffset(problem.offset());
        double[] unit = new double[problem.columnCount()];
        for (int j = 0; j < unit.length; j++) {
            unit[j] = Math.pow(10, random.nextInt(2 * exponent + 1) - exponent);
            builder.addColumn(
                    null, problem.lower(j) / unit[j], problem.upper(j) / unit[j], problem.cost(j) * unit[j], false);
        }
        SparseMatrix rows = problem.rows();
        for (int i = 0; i < problem.rowCount(); i++) {
            double factor = Math.pow(10, random.nextInt(2 * exponent + 1) - exponent);
            builder.addRow(null, problem.rowLower(i) * factor, problem.rowUpper(i) * factor);
            for (int p = rows.start(i); p < rows.end(i); p++) {
                builder.addEntry(i, rows.index(p), rows.value(p) * factor * unit[rows.index(p)]);
            }
        }
        return builder.build();
    }

    /** {@return a program in which a third of the coefficients are multiplied by powers of ten up to a given one} */
    public static Problem withBigCoefficients(Random random, int exponent) {
        ProblemBuilder builder = Problem.builder();
        double[] point = new double[1 + random.nextInt(20)];
        boolean boxed = random.nextBoolean();
        for (int j = 0; j < point.length; j++) {
            point[j] = random.nextInt(5) - 2;
            double[] bounds = around(random, point[j], boxed);
            builder.addColumn(null, bounds[0], bounds[1], (random.nextInt(7) - 3) * power(random, exponent), false);
        }
        for (int i = 0, rows = 1 + random.nextInt(20); i < rows; i++) {
            Row row = row(random, point.length, 0.25);
            builder.addRow(null, 0, 0);
            double activity = random.nextInt(30) == 0 ? 1 : 0;
            for (int k = 0; k < row.size(); k++) {
                double coefficient = row.coefficient(k) * power(random, exponent);
                builder.addEntry(i, row.column(k), coefficient);
                activity += coefficient * point[row.column(k)];
            }
            double[] sides = around(random, activity, false);
            builder.setSides(i, sides[0], sides[1]);
        }
        return builder.build();
    }

    private static double power(Random random, int exponent) {
        return random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(exponent + 1)) : 1;
    }

    /** {@return a feasible set partitioning relaxation with few distinct costs: primal and dual degenerate} */
    public static Problem partitioning(Random random, int rows, int columns) {
        ProblemBuilder builder = Problem.builder();
        for (int i = 0; i < rows; i++) {
            builder.addRow(null, 1, 1);
            builder.addEntry(i, builder.addColumn(null, 0, 1, 5, false), 1);
        }
        for (int j = rows; j < columns; j++) {
            builder.addColumn(null, 0, 1, 1 + random.nextInt(2), false);
            for (int i :
                    random.ints(0, rows).distinct().limit(2 + random.nextInt(4)).toArray()) {
                builder.addEntry(i, j, 1);
            }
        }
        return builder.build();
    }
}
