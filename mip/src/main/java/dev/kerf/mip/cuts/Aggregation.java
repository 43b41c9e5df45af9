package dev.kerf.mip.cuts;

import dev.kerf.model.Row;

/** A combination of rows, held as the equation {@code sum y_i (a_i'x - slack_i) = 0} over columns and slacks. */
final class Aggregation {
    /** A coefficient this small beside the terms that were summed is what rounding left of a zero. */
    private static final double NOISE = 1e-13;

    private static final double MAX_NOISE_FACTOR = 100;
    private static final double NEGLIGIBLE_TERM = 1e-11;

    private final Relaxation relaxation;
    private final SparseSum sum = new SparseSum();
    private double largestMultiplier;

    Aggregation(Relaxation relaxation) {
        this.relaxation = relaxation;
    }

    void clear() {
        sum.clear(relaxation.variableCount());
        largestMultiplier = 0;
    }

    /** Makes this a single row. */
    void start(int row) {
        clear();
        add(row, 1);
    }

    void add(int row, double multiplier) {
        Row terms = relaxation.row(row);
        sum.addRow(terms, multiplier);
        sum.add(relaxation.slack(row), -multiplier);
        largestMultiplier = Math.max(largestMultiplier, Math.abs(multiplier));
        relaxation.clock.charge(8 + 3L * terms.size());
    }

    boolean contains(int row) {
        return sum.get(relaxation.slack(row)) != 0;
    }

    /** Returns the number of terms, those that have cancelled included. */
    int size() {
        return sum.size();
    }

    int variable(int term) {
        return sum.index(term);
    }

    double coefficient(int variable) {
        return sum.get(variable);
    }

    /** Returns whether a coefficient may be taken for zero. Where wide bounds make it matter, they account for it. */
    boolean isNoise(int variable, double coefficient) {
        if (Math.abs(coefficient) > NOISE * Math.min(largestMultiplier, MAX_NOISE_FACTOR)) {
            return false;
        }
        double reach = Math.max(-relaxation.lower[variable], relaxation.upper[variable]);
        return Double.isInfinite(reach) || Math.abs(coefficient) * reach <= NEGLIGIBLE_TERM;
    }
}
