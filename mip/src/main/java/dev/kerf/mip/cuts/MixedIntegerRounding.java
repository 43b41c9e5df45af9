package dev.kerf.mip.cuts;

import dev.kerf.model.WorkClock;

/**
 * Complemented mixed-integer rounding (c-MIR). A mixed knapsack is divided by a divisor and rounded: with {@code f}
 * the fraction of the capacity, a weight {@code a} becomes {@code floor(a) + max(0, frac(a) - f) / (1 - f)}, the
 * coefficient of {@code s} becomes {@code 1 / (1 - f)}, and the capacity is rounded down. The divisor and the
 * complemented terms are chosen greedily for efficacy.
 *
 * <p>Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs", Operations Research 49, 2001.
 */
final class MixedIntegerRounding {
    /** Rounding magnifies errors by the inverse of the capacity's distance from a whole number. */
    static final double MIN_FRACTION = 0.005;

    /** Beyond this size a scaled capacity has too few digits left for its fraction. */
    private static final double MAX_SCALED_MAGNITUDE = 1e7;

    private static final double MIN_DIVISOR = 1e-5;
    private static final double WHOLE = 1e-12;
    private static final double SAME_DIVISOR = 1e-6;
    private static final double IMPROVEMENT = 1 + 1e-6;
    private static final int MAX_DIVISORS = 8;
    private static final int MAX_HALVINGS = 3;
    private static final int MAX_COMPLEMENTS = 20;

    private final MixedKnapsack knapsack;
    private final WorkClock clock;
    private final double[] tried = new double[MAX_DIVISORS + 2];
    private int triedCount;
    private int[] support = new int[0];
    private int supportSize;
    private double bestDivisor;
    private double bestEfficacy;

    MixedIntegerRounding(MixedKnapsack knapsack, WorkClock clock) {
        this.knapsack = knapsack;
        this.clock = clock;
    }

    /** Offers the best rounding that the search finds. */
    void offerBest() {
        findSupport();
        chooseDivisor();
        if (bestEfficacy > 0) {
            halveDivisor();
            complementTerms();
            offer(bestDivisor);
        }
    }

    /** Offers the rounding with one divisor, if that is safe. */
    void offer(double divisor) {
        if (!isSafe(divisor)) {
            return;
        }
        double scaled = knapsack.capacity / divisor;
        double fraction = scaled - Math.floor(scaled);
        for (int k = 0; k < knapsack.size; k++) {
            knapsack.candidate[k] = round(knapsack.weight[k] / divisor, fraction);
        }
        clock.charge(4L * knapsack.size);
        knapsack.offer(1 / (divisor * (1 - fraction)), Math.floor(scaled));
    }

    /** Measures down from the next whole number, so that a small negative weight keeps its digits. */
    private static double round(double weight, double fraction) {
        double whole = Math.floor(weight + WHOLE);
        double next = whole + 1;
        return weight - whole - fraction > WHOLE ? next - (next - weight) / (1 - fraction) : whole;
    }

    private void findSupport() {
        if (support.length < knapsack.size) {
            support = new int[knapsack.weight.length];
        }
        supportSize = 0;
        for (int k = 0; k < knapsack.size; k++) {
            if (knapsack.value[k] > Relaxation.AT_BOUND) {
                support[supportSize++] = k;
            }
        }
    }

    /** Tries the weights of the terms that are off their bounds, 1, and a divisor above all of them. */
    private void chooseDivisor() {
        bestEfficacy = 0;
        triedCount = 0;
        double largest = 0;
        for (int k = 0; k < supportSize; k++) {
            double weight = Math.abs(knapsack.weight[support[k]]);
            largest = Math.max(largest, weight);
            if (triedCount < MAX_DIVISORS) {
                tryNewDivisor(weight);
            }
        }
        tryNewDivisor(1);
        tryNewDivisor(largest + 1);
    }

    private void tryNewDivisor(double divisor) {
        for (int k = 0; k < triedCount; k++) {
            if (Math.abs(tried[k] - divisor) <= SAME_DIVISOR * divisor) {
                return;
            }
        }
        tried[triedCount++] = divisor;
        improves(divisor);
    }

    private void halveDivisor() {
        double divisor = bestDivisor;
        for (int k = 0; k < MAX_HALVINGS; k++) {
            divisor /= 2;
            improves(divisor);
        }
    }

    private void complementTerms() {
        for (int k = 0; k < Math.min(supportSize, MAX_COMPLEMENTS); k++) {
            int term = support[k];
            double reach = Math.abs(knapsack.weight[term]) * knapsack.range[term];
            if (reach <= MAX_SCALED_MAGNITUDE * bestDivisor) {
                knapsack.complement(term);
                if (!improves(bestDivisor)) {
                    knapsack.complement(term);
                }
            }
        }
    }

    private boolean improves(double divisor) {
        double efficacy = isSafe(divisor) ? efficacy(divisor) : 0;
        if (efficacy <= bestEfficacy * IMPROVEMENT) {
            return false;
        }
        bestEfficacy = efficacy;
        bestDivisor = divisor;
        return true;
    }

    private boolean isSafe(double divisor) {
        double scaled = knapsack.capacity / divisor;
        if (divisor < MIN_DIVISOR
                || knapsack.magnitude > MAX_SCALED_MAGNITUDE * divisor
                || Math.abs(scaled - Math.rint(scaled)) < MIN_FRACTION) {
            return false;
        }
        for (int k = 0; k < knapsack.freeTerms.size(); k++) {
            double weight = knapsack.weight[knapsack.freeTerms.getInt(k)] / divisor;
            if (Math.abs(weight - Math.rint(weight)) >= WHOLE) {
                return false;
            }
        }
        return true;
    }

    /** Looks at the terms that are at a bound only if the others leave the rounding a chance to be the best. */
    private double efficacy(double divisor) {
        double scale = 1 / divisor;
        double whole = Math.floor(knapsack.capacity * scale);
        double fraction = knapsack.capacity * scale - whole;
        double continuous = scale / (1 - fraction);
        double violation = -whole - continuous * knapsack.continuousValue;
        double squares = continuous * continuous * knapsack.continuousSquares;
        for (int k = 0; k < supportSize; k++) {
            double coefficient = round(knapsack.weight[support[k]] * scale, fraction);
            violation += coefficient * knapsack.value[support[k]];
            squares += coefficient * coefficient;
        }
        clock.charge(20 + 4L * supportSize);
        if (violation <= Relaxation.FRACTIONAL || violation <= bestEfficacy * Math.sqrt(squares)) {
            return 0;
        }
        return violation / Math.sqrt(squares + squaresAtBounds(scale, fraction));
    }

    private double squaresAtBounds(double scale, double fraction) {
        double squares = 0;
        for (int k = 0; k < knapsack.size; k++) {
            if (knapsack.weight[k] < 0 && knapsack.value[k] <= Relaxation.AT_BOUND) {
                double coefficient = round(knapsack.weight[k] * scale, fraction);
                squares += coefficient * coefficient;
            }
        }
        clock.charge(3L * knapsack.size);
        return squares;
    }
}
