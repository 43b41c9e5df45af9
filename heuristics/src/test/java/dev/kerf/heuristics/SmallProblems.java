package dev.kerf.heuristics;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SolutionChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random problems that are small enough to enumerate. */
public final class SmallProblems {
    private SmallProblems() {}

    /** Returns a problem in bounded integers, about half of them binary, whose rows a random point satisfies. */
    public static Problem feasible(Random random) {
        ProblemBuilder builder = Problem.builder();
        double[] planted = new double[random.nextInt(2, 7)];
        for (int j = 0; j < planted.length; j++) {
            int lower = random.nextBoolean() ? 0 : random.nextInt(-2, 2);
            int upper = lower + (lower == 0 ? 1 : 3);
            builder.addColumn(null, lower, upper, random.nextInt(-5, 6), true);
            planted[j] = random.nextInt(lower, upper + 1);
        }
        for (int rows = random.nextInt(1, 6); rows > 0; rows--) {
            int row = builder.addRow(null, 0, 0);
            double activity = 0;
            for (int j = 0; j < planted.length; j++) {
                int coefficient = random.nextInt(3) == 0 ? 0 : random.nextInt(-4, 5);
                builder.addEntry(row, j, coefficient);
                activity += coefficient * planted[j];
            }
            double lower = random.nextBoolean() ? Double.NEGATIVE_INFINITY : activity - random.nextInt(3);
            builder.setSides(row, lower, activity + random.nextInt(3));
        }
        return builder.build();
    }

    /** Returns every whole point within the bounds. */
    public static List<double[]> grid(Problem problem) {
        List<double[]> points = List.of(new double[problem.columnCount()]);
        for (int j = 0; j < problem.columnCount(); j++) {
            List<double[]> extended = new ArrayList<>();
            for (double[] point : points) {
                for (int value = (int) problem.lower(j); value <= problem.upper(j); value++) {
                    point[j] = value;
                    extended.add(point.clone());
                }
            }
            points = extended;
        }
        return points;
    }

    public static List<double[]> solutions(Problem problem) {
        return grid(problem).stream()
                .filter(point -> SolutionChecker.isFeasible(problem, point))
                .toList();
    }
}
