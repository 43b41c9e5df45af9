package dev.kerf.heuristics.permutation;

import dev.kerf.structures.permutation.PermutationEvaluator;
import org.jspecify.annotations.Nullable;

/** A permutation with its value. The array is never changed. */
final class Candidate {
    /** A smaller summed violation is rounding error. */
    private static final double NO_VIOLATION = 1e-9;

    /** Costs that differ by less than this share are equal. */
    static final double NOISE = 1e-11;

    final int[] itemAt;
    final double objective;
    final double violation;

    Candidate(PermutationEvaluator evaluator) {
        itemAt = evaluator.permutation();
        objective = evaluator.objective();
        violation = violationOf(evaluator);
    }

    static double violationOf(PermutationEvaluator evaluator) {
        return evaluator.violation() > NO_VIOLATION ? evaluator.violation() : 0;
    }

    boolean isFeasible() {
        return violation == 0;
    }

    /** Returns a negative number if this is better than the given value: less violated, or else of lower objective. */
    int compareWith(double otherObjective, double otherViolation) {
        if (Math.abs(violation - otherViolation) > NO_VIOLATION) {
            return Double.compare(violation, otherViolation);
        }
        return Math.abs(objective - otherObjective) <= NOISE * Math.abs(objective)
                ? 0
                : Double.compare(objective, otherObjective);
    }

    boolean isBetterThan(@Nullable Candidate other) {
        return other == null || compareWith(other.objective, other.violation) < 0;
    }

    boolean isAsGoodAs(Candidate other) {
        return compareWith(other.objective, other.violation) <= 0;
    }
}
