package dev.kerf.heuristics.pump;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;

/**
 * The distance (2.4) to a whole point, the sum of {@code |x_j - target_j|}. It is linear in a column whose target is at
 * a bound. Any other needs auxiliary columns: {@code x_j - above_j + below_j = target_j}, at the cost of both.
 */
final class Distance {
    private Distance() {}

    static double between(double[] point, double[] other, int[] columns) {
        double sum = 0;
        for (int j : columns) {
            sum += Math.abs(point[j] - other[j]);
        }
        return sum;
    }

    /** Returns the slope of the distance in a column, or 0 if the target lies strictly between its bounds. */
    static double slope(Problem problem, int column, double target) {
        return target <= problem.lower(column) ? 1 : target >= problem.upper(column) ? -1 : 0;
    }

    /** Returns the problem with the distance in its integer columns as objective; auxiliary columns come last. */
    static Problem minimisedOver(Problem problem, double[] target) {
        ProblemBuilder builder = problem.toBuilder();
        double offset = 0;
        for (int j = 0; j < problem.columnCount(); j++) {
            double slope = problem.isInteger(j) ? slope(problem, j, target[j]) : 0;
            builder.setCost(j, slope);
            offset -= slope * target[j];
            if (problem.isInteger(j) && slope == 0) {
                int row = builder.addRow(null, target[j], target[j]);
                builder.addEntry(row, j, 1);
                builder.addEntry(row, builder.addColumn(null, 0, Double.POSITIVE_INFINITY, 1, false), -1);
                builder.addEntry(row, builder.addColumn(null, 0, Double.POSITIVE_INFINITY, 1, false), 1);
            }
        }
        builder.setOffset(offset);
        return builder.build();
    }
}
