package dev.kerf.testkit;

import dev.kerf.api.Result;
import dev.kerf.model.Problem;
import java.util.Arrays;
import java.util.Optional;

/** Checks the duals, the Farkas proof or the ray of a well-scaled linear program. */
final class Certificates {
    private static final double TOLERANCE = 1e-5;

    /** A multiplier below this share of the largest is rounding noise. */
    private static final double NOISE = 1e-9;

    private Certificates() {}

    static Optional<String> fault(Problem problem, Result result) {
        if (problem.integerCount() > 0 || problem.hasLogicalConstraints()) {
            return Optional.empty();
        } else if (result.hasDuals()) {
            return dualFault(problem, result);
        }
        return result.farkasProof()
                .flatMap(proof -> farkasFault(problem, normalized(proof)))
                .or(() -> result.ray().flatMap(ray -> rayFault(problem, normalized(ray))));
    }

    private static Optional<String> dualFault(Problem problem, Result result) {
        double[] x = result.values();
        double[] y = result.duals();
        double[] d = result.reducedCosts();
        int sense = problem.maximize() ? -1 : 1;
        boolean sound = true;
        for (int j = 0; j < x.length; j++) {
            sound &= Math.abs(problem.cost(j) - problem.columns().dot(j, y) - d[j]) <= TOLERANCE;
            sound &= isComplementary(sense * d[j], problem.lower(j), x[j], problem.upper(j));
        }
        for (int i = 0; i < y.length; i++) {
            sound &= isComplementary(
                    sense * y[i], problem.rowLower(i), problem.rows().dot(i, x), problem.rowUpper(i));
        }
        return Judge.unless(sound, "the duals do not prove the optimum: " + Arrays.toString(y));
    }

    private static boolean isComplementary(double price, double lower, double value, double upper) {
        return Math.abs(price) <= TOLERANCE || Math.abs(value - (price > 0 ? lower : upper)) <= TOLERANCE;
    }

    private static Optional<String> farkasFault(Problem problem, double[] y) {
        double surplus = 0;
        boolean crossed = false;
        for (int i = 0; i < y.length; i++) {
            surplus += least(y[i], problem.rowLower(i), problem.rowUpper(i));
            crossed |= problem.rowLower(i) > problem.rowUpper(i);
        }
        for (int j = 0; j < problem.columnCount(); j++) {
            surplus += least(-problem.columns().dot(j, y), problem.lower(j), problem.upper(j));
            crossed |= problem.lower(j) > problem.upper(j);
        }
        return Judge.unless(crossed || surplus > 0, "the Farkas proof does not hold: " + Arrays.toString(y));
    }

    private static double least(double factor, double lower, double upper) {
        return Math.abs(factor) <= NOISE ? 0 : factor * (factor > 0 ? lower : upper);
    }

    private static Optional<String> rayFault(Problem problem, double[] ray) {
        boolean sound = (problem.maximize() ? -1 : 1) * (problem.objectiveValue(ray) - problem.offset()) < 0;
        for (int j = 0; j < ray.length; j++) {
            sound &= Double.isInfinite(least(-ray[j], problem.lower(j), problem.upper(j))) || Math.abs(ray[j]) <= NOISE;
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            double change = problem.rows().dot(i, ray);
            sound &= Double.isInfinite(least(-change, problem.rowLower(i), problem.rowUpper(i)))
                    || Math.abs(change) <= TOLERANCE;
        }
        return Judge.unless(sound, "the ray does not hold: " + Arrays.toString(ray));
    }

    private static double[] normalized(double[] vector) {
        double largest = Arrays.stream(vector).map(Math::abs).max().orElse(0);
        return Arrays.stream(vector).map(v -> largest == 0 ? 0 : v / largest).toArray();
    }
}
