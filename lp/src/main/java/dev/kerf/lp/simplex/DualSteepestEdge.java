package dev.kerf.lp.simplex;

import dev.kerf.lp.factor.BasisFactor;
import dev.kerf.lp.factor.WorkVector;

/**
 * Keeps the weight of each basis position at the squared norm of its row of the basis inverse (Forrest and Goldfarb,
 * "Steepest-edge simplex algorithms for linear programming", 1992). That takes one more solve an iteration. While that
 * solve costs several times the rest, the cross term is left out, which is Devex with the logicals as its reference.
 */
final class DualSteepestEdge {
    private static final double SMALLEST_WEIGHT = 1e-4;

    /** The share of all work that the extra solves may take. */
    private static final double AFFORDABLE_SHARE = 0.8;

    private static final int REVIEW_INTERVAL = 500;

    private final Tableau tableau;
    private final WorkVector tau = new WorkVector();
    private double[] pairedTau = new double[0];
    private boolean paired;
    private boolean devex;
    private int sinceReview;
    private long workAtReview;
    private long extraWork;

    DualSteepestEdge(Tableau tableau) {
        this.tableau = tableau;
    }

    void resize() {
        tau.resize(tableau.basic.variable.length);
        if (pairedTau.length < tau.value.length) {
            pairedTau = new double[tau.value.length];
        }
    }

    /** Must precede an {@link #update} whose column was not solved by {@link #solveEntering}. */
    void unpair() {
        paired = false;
    }

    /** Begins a solve, with exact updates. */
    void start() {
        devex = false;
        sinceReview = 0;
        extraWork = 0;
        workAtReview = tableau.clock.work();
    }

    /** Goes on with Devex until the next {@link #start}. Over a probe's few pivots the weights drift little. */
    void approximate() {
        devex = true;
    }

    /** Solves the entering column and, where that is cheaper than doing it later, rho along with it. */
    void solveEntering(WorkVector column, WorkVector rho) {
        paired = !devex && BasisFactor.paysToPair(column);
        if (paired) {
            tableau.factors.factor.solveEnteringAnd(column, rho, pairedTau);
        } else {
            tableau.factors.factor.solveEntering(column);
        }
    }

    /** Updates for a pivot, before the factors are. The weight at the pivot's position must be exact. */
    void update(int position, WorkVector rho, WorkVector column) {
        double[] weight = tableau.basic.weight;
        double pivot = column.value[position];
        double pivotWeight = weight[position] / (pivot * pivot);
        if (devex) {
            updateDevex(column, pivotWeight);
        } else if (paired) {
            updateExactly(column, pairedTau, pivotWeight, -2 / pivot);
        } else if (column.count > 1) {
            long before = tableau.clock.work();
            tableau.factors.factor.solve(rho, tau);
            extraWork += tableau.clock.work() - before;
            updateExactly(column, tau.value, pivotWeight, -2 / pivot);
        }
        weight[position] = Math.max(SMALLEST_WEIGHT, pivotWeight);
        tableau.clock.charge(2L * column.count);
        if (++sinceReview == REVIEW_INTERVAL) {
            boolean tooCostly = extraWork > AFFORDABLE_SHARE * (tableau.clock.work() - workAtReview);
            boolean wasDevex = devex;
            start();
            devex = wasDevex || tooCostly;
        }
    }

    private void updateExactly(WorkVector column, double[] cross, double pivotWeight, double crossFactor) {
        double[] weight = tableau.basic.weight;

        double[] entries = column.value;
        int[] index = column.index;
        for (int k = 0, n = column.count; k < n; k++) {
            int i = index[k];
            double updated = weight[i] + entries[i] * (pivotWeight * entries[i] + crossFactor * cross[i]);
            weight[i] = updated > SMALLEST_WEIGHT ? updated : SMALLEST_WEIGHT;
        }
    }

    private void updateDevex(WorkVector column, double pivotWeight) {
        double[] weight = tableau.basic.weight;
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            weight[i] = Math.max(weight[i], pivotWeight * column.value[i] * column.value[i]);
        }
    }
}
