package dev.kerf.structures;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SolutionChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Random pure integer programs that are small enough to enumerate. */
public final class SmallPrograms {
    private SmallPrograms() {}

    /** Returns a mix of packing rows, two-variable rows and general rows over mostly binary columns. */
    public static Problem random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ProblemBuilder builder = Problem.builder();
        int columns = random.nextInt(3, 9);
        for (int j = 0; j < columns; j++) {
            boolean binary = random.nextInt(4) > 0;
            int lower = binary ? 0 : random.nextInt(-2, 2);
            builder.addColumn(null, lower, lower + (binary ? 1 : random.nextInt(4)), random.nextInt(-3, 4), true);
        }
        for (int rows = random.nextInt(1, 8); rows > 0; rows--) {
            boolean packing = random.nextInt(3) == 0;
            double upper = packing ? 1 : random.nextInt(-1, 9);
            int i = builder.addRow(null, random.nextInt(5) == 0 ? upper - 2 : Double.NEGATIVE_INFINITY, upper);
            for (int terms = random.nextBoolean() ? 2 : random.nextInt(2, 6); terms > 0; terms--) {
                builder.addEntry(i, random.nextInt(columns), packing ? 1 : random.nextInt(-4, 7));
            }
        }
        return builder.build();
    }

    /** Returns every feasible point. */
    public static List<double[]> points(Problem problem) {
        List<double[]> feasible = new ArrayList<>();
        double[] point = problem.lowerBounds();
        int carry;
        do {
            if (SolutionChecker.isFeasible(problem, point)) {
                feasible.add(point.clone());
            }
            for (carry = 0; carry < point.length && ++point[carry] > problem.upper(carry); carry++) {
                point[carry] = problem.lower(carry);
            }
        } while (carry < point.length);
        return feasible;
    }
}
