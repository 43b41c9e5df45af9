package dev.kerf.mip.cuts;

import dev.kerf.model.Row;
import dev.kerf.structures.derivation.RowSum;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The mixed knapsack relaxation {@code sum weight_k z_k - s <= capacity} of an aggregation, with integer
 * {@code 0 <= z_k <= range_k} and continuous {@code s >= 0}. It is reached by bound substitution: every variable is
 * replaced by its distance from the nearest simple or variable bound, and the continuous distances that only use up
 * capacity are dropped. Rounding and lifting {@link #offer} inequalities on it; all of that is plain doubles.
 * Only for the best does {@link #derive} repeat the substitution safely.
 *
 * <p>Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs", Operations Research 49, 2001.
 */
final class MixedKnapsack {
    /** An integer term of smaller weight is treated as continuous. */
    private static final double TINY_WEIGHT = 1e-9;

    private final Relaxation relaxation;
    private final VariableBounds variableBounds;
    private final Aggregation aggregation;

    int size;
    double[] weight = new double[0];
    double[] value = new double[0];
    double[] range = new double[0];
    double capacity;

    /** The value of {@code s} at the point, and the squared norm of its terms. */
    double continuousValue;

    double continuousSquares;

    /** The largest term that was moved into the capacity, which says how many of its digits can be trusted. */
    double magnitude;

    /** Where an inequality's coefficients are written before it is offered. */
    double[] candidate = new double[0];

    /** The terms whose variable has no bound. They may be negative, so rounding must leave them whole. */
    final IntArrayList freeTerms = new IntArrayList();

    // z_k = direction_k * (variable_k - origin_k)
    int[] variable = new int[0];
    double[] direction = new double[0];
    double[] origin = new double[0];

    /** The bounds of the variables and slacks whose distances make up {@code s}. */
    private final IntArrayList continuousBounds = new IntArrayList();

    // what was substituted: variable bounds, complemented if their distance is in s, and multiples of bounding rows
    private final IntArrayList substitutedBounds = new IntArrayList();
    private final DoubleArrayList substitutedWeights = new DoubleArrayList();
    private final SparseSum substitutedRows = new SparseSum();

    // the terms that await substitution
    private final SparseSum flows = new SparseSum();
    private final SparseSum integerTerms = new SparseSum();
    private final SparseSum continuousTerms = new SparseSum();

    private double sign;
    private double bestEfficacy;
    private int bestLength;

    MixedKnapsack(Relaxation relaxation, VariableBounds variableBounds, Aggregation aggregation) {
        this.aggregation = aggregation;
        this.relaxation = relaxation;
        this.variableBounds = variableBounds;
    }

    /**
     * Relaxes {@code sign * aggregation <= 0}, and returns whether an inequality on it could cut off the point. Each step
     * is a loop of its own, which the compiler takes in a fraction of the time that one loop over all cases needs.
     */
    boolean load(double orientation, boolean useVariableBounds) {
        reset();
        sign = orientation;
        relaxation.clock.charge(30 + 14L * aggregation.size());
        sortTerms(useVariableBounds);
        substituteVariableBounds();
        substituteRows();
        return addIntegers() && substituteSimpleBounds();
    }

    private void makeRoom(int terms) {
        if (terms > weight.length) {
            int room = 2 * terms;
            weight = new double[room];
            value = new double[room];
            range = new double[room];
            candidate = new double[room];
            variable = new int[room];
            direction = new double[room];
            origin = new double[room];
        }
    }

    private void reset() {
        integerTerms.clear(relaxation.variableCount());
        flows.clear(relaxation.columnCount);
        continuousTerms.clear(relaxation.variableCount());
        freeTerms.clear();
        capacity = 0;
        size = 0;
        continuousBounds.clear();
        substitutedBounds.clear();
        substitutedRows.clear(relaxation.modelRowCount);
        continuousValue = 0;
        continuousSquares = 0;
        magnitude = 0;
        bestEfficacy = CutBuilder.MIN_EFFICACY;
    }

    private void sortTerms(boolean useVariableBounds) {
        for (int term = 0; term < aggregation.size(); term++) {
            int next = aggregation.variable(term);
            double coefficient = sign * aggregation.coefficient(term);
            if (!aggregation.isNegligible(next, coefficient)) {
                sort(next, coefficient, useVariableBounds && next < relaxation.columnCount);
            }
        }
    }

    private void sort(int next, double coefficient, boolean mayBeFlow) {
        if (relaxation.lower[next] == relaxation.upper[next]) {
            moveToSide(coefficient * relaxation.lower[next]);
        } else {
            SparseSum terms = mayBeFlow && variableBounds.isFlow(next) ? flows : termsOfKind(next);
            terms.add(next, coefficient);
        }
    }

    private SparseSum termsOfKind(int next) {
        return relaxation.integer[next] ? integerTerms : continuousTerms;
    }

    private void substituteVariableBounds() {
        for (int k = 0; k < flows.size(); k++) {
            int column = flows.index(k);
            if (substituteVariableBound(column, flows.get(column))) {
                flows.set(column, 0);
            }
        }
    }

    private static int droppingBound(int column, double coefficient) {
        return coefficient > 0 ? VariableBounds.lowerOf(column) : VariableBounds.upperOf(column);
    }

    /** Uses a variable bound if it is the nearest. In a tie, the bound whose distance can be dropped wins. */
    private boolean substituteVariableBound(int column, double coefficient) {
        int dropping = droppingBound(column, coefficient);
        double simple = relaxation.boundDistance(column);
        double droppingDistance = variableBounds.distance(dropping);
        double keepingDistance = variableBounds.distance(dropping ^ 1);
        int bound;
        if (droppingDistance < Math.min(simple, keepingDistance) + Relaxation.AT_BOUND) {
            bound = dropping;
        } else if (keepingDistance < simple - Relaxation.AT_BOUND) {
            bound = dropping ^ 1;
        } else {
            return false;
        }
        moveToSide(coefficient * variableBounds.constant(bound));
        integerTerms.add(variableBounds.controller(bound), coefficient * variableBounds.slope(bound));
        substitutedBounds.add(bound == dropping ? bound : ~bound);
        if (bound != dropping) {
            addContinuous(Math.abs(coefficient), keepingDistance);
        }
        return true;
    }

    /** Takes the flows that no variable bound holds. Those that no bounding row holds either are left to simple bounds. */
    private void substituteRows() {
        for (int k = 0; k < flows.size(); k++) {
            int column = flows.index(k);
            double coefficient = flows.get(column);
            if (coefficient != 0) {
                int row = holdingRow(column, droppingBound(column, coefficient));
                if (row < 0) {
                    termsOfKind(column).add(column, coefficient);
                } else {
                    substituteRow(column, coefficient, row);
                }
            }
        }
    }

    private int holdingRow(int column, int dropping) {
        int row = unusedTightRow(dropping);
        return row < 0 && relaxation.boundDistance(column) > Relaxation.AT_BOUND ? unusedTightRow(dropping ^ 1) : row;
    }

    private int unusedTightRow(int bound) {
        int row = variableBounds.rows.tightRow(bound);
        return row < 0 || aggregation.contains(row) ? -1 : row;
    }

    /** Solves a bounding row for the column. */
    private void substituteRow(int column, double coefficient, int index) {
        Row row = relaxation.row(index);
        double multiplier = coefficient / variableBounds.rows.pivot(index);
        for (int k = 0; k < row.size(); k++) {
            if (row.column(k) != column) {
                integerTerms.add(row.column(k), -multiplier * row.coefficient(k));
            }
        }
        substitutedRows.add(index, -multiplier);
        relaxation.clock.charge(10L * row.size());
        sort(relaxation.slack(index), multiplier, false);
    }

    /** Returns whether any of them is fractional. */
    private boolean addIntegers() {
        makeRoom(integerTerms.size());
        boolean fractional = false;
        for (int k = 0; k < integerTerms.size(); k++) {
            int next = integerTerms.index(k);
            double coefficient = integerTerms.get(next);
            if (relaxation.lower[next] == relaxation.upper[next]) {
                moveToSide(coefficient * relaxation.lower[next]);
            } else if (Math.abs(coefficient) > TINY_WEIGHT) {
                addInteger(next, coefficient);
                fractional |= relaxation.isFractional(next);
            } else if (!aggregation.isNegligible(next, coefficient)) {
                continuousTerms.add(next, coefficient);
            }
        }
        return fractional;
    }

    /** Returns false if a variable has no bound. */
    private boolean substituteSimpleBounds() {
        for (int k = 0; k < continuousTerms.size(); k++) {
            int next = continuousTerms.index(k);
            if (!substituteSimpleBound(next, continuousTerms.get(next))) {
                return false;
            }
        }
        return true;
    }

    private boolean substituteSimpleBound(int next, double coefficient) {
        double below = relaxation.value[next] - relaxation.lower[next];
        double above = relaxation.upper[next] - relaxation.value[next];
        boolean fromUpper = Math.abs(below - above) <= Relaxation.AT_BOUND ? coefficient < 0 : above < below;
        double bound = fromUpper ? relaxation.upper[next] : relaxation.lower[next];
        if (Double.isInfinite(bound)) {
            return false;
        }
        moveToSide(coefficient * bound);
        if (fromUpper == (coefficient > 0)) {
            continuousBounds.add(2 * next + (fromUpper ? 1 : 0));
            addContinuous(Math.abs(coefficient), fromUpper ? above : below);
        }
        return true;
    }

    private void moveToSide(double term) {
        capacity -= term;
        magnitude = Math.max(magnitude, Math.abs(term));
    }

    private void addContinuous(double coefficient, double distance) {
        continuousValue += coefficient * Math.max(0, distance);
        continuousSquares += coefficient * coefficient;
    }

    private void addInteger(int next, double coefficient) {
        double lower = relaxation.lower[next];
        double upper = relaxation.upper[next];
        double at = relaxation.value[next];
        boolean fromUpper = upper - at < at - lower;
        double bound = fromUpper ? upper : lower;
        if (Double.isInfinite(bound)) {
            freeTerms.add(size);
            bound = Math.floor(at);
        }
        variable[size] = next;
        direction[size] = fromUpper ? -1 : 1;
        origin[size] = bound;
        weight[size] = direction[size] * coefficient;
        value[size] = direction[size] * (at - bound);
        range[size++] = upper - lower;
        moveToSide(coefficient * bound);
    }

    /** Measures a term with a finite range from its other bound. */
    void complement(int term) {
        capacity -= weight[term] * range[term];
        magnitude = Math.max(magnitude, Math.abs(weight[term] * range[term]));
        origin[term] += direction[term] * range[term];
        direction[term] = -direction[term];
        weight[term] = -weight[term];
        value[term] = range[term] - value[term];
    }

    /** Returns the efficacy of the deepest inequality that was offered, within the knapsack. */
    double bestEfficacy() {
        return bestEfficacy;
    }

    /** Returns the number of terms of that inequality, slacks included. */
    int bestLength() {
        return bestLength;
    }

    /** Turns down every offer that is not deeper than this. */
    void requireEfficacy(double efficacy) {
        bestEfficacy = Math.max(bestEfficacy, efficacy);
    }

    /** Returns whether a term can move in the direction that reduces an inequality's violation. */
    boolean canMove(int term, double coefficient) {
        return coefficient > 0 ? value[term] > Relaxation.AT_BOUND : value[term] < range[term] - Relaxation.AT_BOUND;
    }

    /** Returns whether {@code candidate'z - continuous * s <= rightSide} cuts deepest of those offered so far. */
    boolean offer(double continuous, double rightSide) {
        double violation = -rightSide - continuous * continuousValue;
        double squares = continuous * continuous * continuousSquares;
        int length = continuous == 0 ? 0 : continuousBounds.size();
        for (int k = 0; k < size; k++) {
            length += candidate[k] == 0 ? 0 : 1;
            violation += candidate[k] * value[k];
            if (canMove(k, candidate[k])) {
                squares += candidate[k] * candidate[k];
            }
        }
        relaxation.clock.charge(5L * size);
        if (violation <= Relaxation.AT_BOUND || violation <= bestEfficacy * Math.sqrt(squares)) {
            return false;
        }
        bestEfficacy = violation / Math.sqrt(squares);
        bestLength = length;
        return true;
    }

    /**
     * Makes a sum the knapsack's row times a positive factor, on the variables themselves and with no term dropped yet.
     *
     * @return the bounds of the variables and slacks whose distances make up {@code s}
     */
    IntArrayList derive(RowSum sum, double factor) {
        aggregation.copyTo(sum, sign * factor);
        substitutedWeights.clear();
        for (int k = 0; k < substitutedBounds.size(); k++) {
            substitutedWeights.add(sum.round(sum.termOf(substitutedBound(k) >> 1)));
        }
        for (int k = 0; k < substitutedBounds.size(); k++) {
            int bound = substitutedBound(k);
            int row = relaxation.placeVariableBound(bound >> 1, variableBounds.row(bound));
            sum.combineWithSlack(relaxation.row(row), -substitutedWeights.getDouble(k), relaxation.slack(row));
            if (substitutedBounds.getInt(k) < 0) {
                continuousBounds.add(2 * relaxation.slack(row) + (bound & 1));
            }
        }
        for (int k = 0; k < substitutedRows.size(); k++) {
            int row = substitutedRows.index(k);
            sum.combineWithSlack(relaxation.row(row), factor * substitutedRows.get(row), relaxation.slack(row));
        }
        relaxation.clock.charge(5L * sum.size() + 10L * substitutedBounds.size());
        return continuousBounds;
    }

    private int substitutedBound(int k) {
        int code = substitutedBounds.getInt(k);
        return code < 0 ? ~code : code;
    }
}
