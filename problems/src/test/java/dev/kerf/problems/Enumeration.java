package dev.kerf.problems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.model.Problem;
import dev.kerf.model.Status;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The truth for small instances, found by trying every permutation, and random data for them. */
public final class Enumeration {
    public static final PermutationOptions DEFAULTS = PermutationOptions.defaults();

    private Enumeration() {}

    public static double minimum(int n, ToDoubleFunction<int[]> objective) {
        return minimum(IntStream.range(0, n).toArray(), 0, objective);
    }

    private static double minimum(int[] permutation, int fixed, ToDoubleFunction<int[]> objective) {
        if (fixed == permutation.length) {
            return objective.applyAsDouble(permutation);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int k = fixed; k < permutation.length; k++) {
            Permutations.swap(permutation, fixed, k);
            least = Math.min(least, minimum(permutation, fixed + 1, objective));
            Permutations.swap(permutation, fixed, k);
        }
        return least;
    }

    /** {@return a matrix that is by chance sparse, symmetric, signed, fractional or of few values} */
    public static double[][] matrix(int n, SplittableRandom random) {
        double density = random.nextBoolean() ? 1 : random.nextDouble();
        int highest = random.nextBoolean() ? 2 : 30;
        int lowest = random.nextInt(4) == 0 ? -highest : 0;
        double unit = random.nextInt(4) == 0 ? 0.37 : 1;
        boolean symmetric = random.nextBoolean();
        boolean diagonal = random.nextInt(3) == 0;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (symmetric && j < i) {
                    matrix[i][j] = matrix[j][i];
                } else if ((diagonal || i != j) && random.nextDouble() < density) {
                    matrix[i][j] = unit * random.nextInt(lowest, highest + 1);
                }
            }
        }
        return matrix;
    }

    public static double tolerance(double value) {
        return 1e-7 * Math.abs(value) + 1e-12;
    }

    public static void assertProved(double optimum, PermutationResult result, ToDoubleFunction<int[]> objective) {
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(optimum, result.objective(), tolerance(optimum));
        assertEquals(result.objective(), objective.applyAsDouble(result.permutation()), tolerance(optimum));
        assertEquals(result.objective(), result.bound());
    }

    /** Solves a model as a user would, with no start and no check of ours. */
    public static void assertModelOptimum(double optimum, Problem model) {
        var result = Solver.solve(model, SolveOptions.defaults().withGap(0));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(optimum, result.objective(), 1e-5 * (1 + Math.abs(optimum)));
    }

    /** {@return a run with no incumbent and no search, so that an exact method has to find the optimum itself} */
    public static Run bareRun(ToDoubleFunction<int[]> loss, double step) {
        return new Objective(loss, step, 1).start(DEFAULTS, new ArrayList<>());
    }

    /** {@return a published instance; the test is skipped when they are missing} */
    public static Path instance(String name) {
        Path file = Path.of(System.getProperty("kerf.root", "."), "..", "shared", "instances", name);
        assumeTrue(Files.exists(file), "the public instances are missing: " + file);
        return file;
    }
}
