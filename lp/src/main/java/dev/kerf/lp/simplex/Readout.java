package dev.kerf.lp.simplex;

import dev.kerf.lp.factor.WorkVector;
import java.util.Arrays;

/** The solution of a {@link Tableau}, unscaled. Each buffer is filled when it is first asked for after a change. */
final class Readout {
    private final Tableau tableau;
    private final Program program;
    private final int n;
    private double[] values = new double[0];
    private double[] reducedCosts = new double[0];
    private double[] activities = new double[0];
    private double[] duals = new double[0];
    private double[] farkas = new double[0];
    private boolean hasValues;
    private boolean hasReducedCosts;
    private boolean hasActivities;
    private boolean hasDuals;

    Readout(Tableau tableau) {
        this.tableau = tableau;
        program = tableau.program;
        n = tableau.n;
    }

    void invalidate() {
        hasValues = false;
        hasReducedCosts = false;
        hasActivities = false;
        hasDuals = false;
    }

    private static double[] atLeast(double[] buffer, int size) {
        return buffer.length >= size ? buffer : new double[size + (buffer.length >> 1)];
    }

    double[] values() {
        if (!hasValues) {
            values = atLeast(values, n);
            unscale(0, n, values);
            hasValues = true;
        }
        return values;
    }

    double[] activities() {
        if (!hasActivities) {
            activities = atLeast(activities, tableau.basic.size);
            unscale(n, tableau.variables(), activities);
            hasActivities = true;
        }
        return activities;
    }

    private void unscale(int from, int to, double[] result) {
        if (!tableau.primalsValid) {
            tableau.refresh(true);
        }
        double[] scale = program.scale;
        double[] value = tableau.value;
        for (int v = from; v < to; v++) {
            result[v - from] = value[v] * scale[v];
        }
        BasicRows basic = tableau.basic;
        for (int at = 0; at < basic.size; at++) {
            int v = basic.variable[at];
            if (v >= from && v < to) {
                result[v - from] = basic.value[at] * scale[v];
            }
        }
        tableau.clock.charge(10 + ((to - from) >> 1) + 2L * basic.size);
    }

    double[] duals() {
        if (!hasDuals) {
            refreshDuals();
            duals = atLeast(duals, tableau.basic.size);
            double factor = 1 / program.costScale;
            for (int i = 0; i < tableau.basic.size; i++) {
                duals[i] = tableau.reducedCost[n + i] * program.inverseScale[n + i] * factor;
            }
            tableau.clock.charge(10 + tableau.basic.size);
            hasDuals = true;
        }
        return duals;
    }

    private void refreshDuals() {
        if (!tableau.dualsValid) {
            tableau.refresh(true);
        }
    }

    double[] reducedCosts() {
        if (!hasReducedCosts) {
            reducedCosts = atLeast(reducedCosts, n);
            for (int j = 0; j < n; j++) {
                reducedCosts[j] = reducedCost(j);
            }
            tableau.clock.charge(10 + 2L * n);
            hasReducedCosts = true;
        }
        return reducedCosts;
    }

    double reducedCost(int j) {
        refreshDuals();
        double scaled;
        if (tableau.costsModified || (tableau.direction[j] == 0 && tableau.state[j] != Tableau.BASIC)) {
            scaled = program.scaledCost(j) - tableau.matrix.dot(j, tableau.reducedCost, n);
            tableau.clock.charge(3 + tableau.matrix.columns.length(j));
        } else {
            scaled = tableau.direction[j] == 0 ? 0 : tableau.reducedCost[j];
        }
        return scaled * program.inverseScale[j] / program.costScale;
    }

    double[] farkas(WorkVector proof) {
        farkas = atLeast(farkas, tableau.basic.size);
        Arrays.fill(farkas, 0);
        for (int k = 0; k < proof.count; k++) {
            int i = proof.index[k];
            farkas[i] = proof.value[i] * program.inverseScale[n + i];
        }
        return farkas;
    }

    double[] ray(WorkVector scaled) {
        double[] ray = new double[n];
        for (int k = 0; k < scaled.count; k++) {
            int j = scaled.index[k];
            ray[j] = scaled.value[j] * program.scale[j];
        }
        return ray;
    }
}
