package dev.kerf.lp.simplex;

import dev.kerf.lp.factor.WorkVector;
import java.util.Arrays;

/**
 * The primal simplex's choice of the entering variable, by Devex weights (Harris, "Pivot selection methods of the Devex
 * LP code", 1973): estimates of each edge's squared length, counting only a reference set of variables.
 *
 * <p>A scan stops once it has a candidate and has cost as much as the last iteration, and the next goes on from there.
 * So pricing is full when iterations are dense, and does not dominate them when they are hypersparse.
 */
final class PrimalDevex {
    static final int NONE = -1;

    /** The reference set is renewed when a weight is this many times the truth. */
    private static final double STALE_WEIGHT = 9;

    /** The weight that makes a variable the last to be chosen. */
    private static final double POSTPONED = 1e60;

    private static final int SECTION = 2048;

    private final Tableau tableau;
    private double[] weight = new double[0];
    private boolean[] reference = new boolean[0];
    private int next;
    private long workAfterScan;
    private int best;
    private double bestMerit;

    PrimalDevex(Tableau tableau) {
        this.tableau = tableau;
    }

    /** Makes the nonbasic variables the reference set. */
    void reset() {
        if (weight.length < tableau.variables()) {
            weight = new double[tableau.state.length];
            reference = new boolean[weight.length];
        }
        Arrays.fill(weight, 1);
        for (int v = 0; v < tableau.variables(); v++) {
            reference[v] = tableau.state[v] != Tableau.BASIC;
        }
        next = 0;
        tableau.clock.charge(tableau.variables());
    }

    /** {@return a variable whose reduced cost has the wrong sign, or {@link #NONE}} */
    int choose() {
        int variables = tableau.variables();
        long quota = tableau.clock.work() - workAfterScan;
        int scanned = 0;
        best = NONE;
        bestMerit = 0;
        while (scanned < variables && (best == NONE || isPostponed(best) || scanned < quota)) {
            int end = Math.min(variables, next + SECTION);
            scan(next, end);
            scanned += end - next;
            next = end == variables ? 0 : end;
        }
        tableau.clock.charge(scanned);
        workAfterScan = tableau.clock.work();
        return best;
    }

    private void scan(int from, int to) {
        double[] tolerance = tableau.program.dualTolerance;
        for (int v = from; v < to; v++) {
            double gain = tableau.dualInfeasibility(v);
            if (gain * Math.abs(gain) > bestMerit * weight[v] && gain > tolerance[v]) {
                bestMerit = gain * gain / weight[v];
                best = v;
            }
        }
    }

    void postpone(int variable) {
        weight[variable] = POSTPONED;
    }

    boolean isPostponed(int variable) {
        return weight[variable] >= POSTPONED;
    }

    /** Updates for a pivot, before the basis changes. */
    void update(int position, int entering, PivotRow row, WorkVector column) {
        int[] basic = tableau.basic.variable;
        double exact = reference[entering] ? 1 : 0;
        for (int k = 0; k < column.count; k++) {
            int at = column.index[k];
            exact += reference[basic[at]] ? column.value[at] * column.value[at] : 0;
        }
        if (weight[entering] > STALE_WEIGHT * Math.max(1, exact)) {
            reset();
            reference[entering] = false;
            reference[basic[position]] = true;
            return;
        }
        double pivotWeight = Math.max(1, exact) / (column.value[position] * column.value[position]);
        for (int k = 0; k < row.count; k++) {
            double candidate = pivotWeight * row.alpha[k] * row.alpha[k];
            if (candidate > weight[row.variable[k]]) {
                weight[row.variable[k]] = candidate;
            }
        }
        weight[basic[position]] = Math.max(1, pivotWeight);
        tableau.clock.charge(2L * column.count + 2L * row.count);
    }
}
