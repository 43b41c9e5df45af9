package dev.kerf.lp.simplex;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * A state of a {@link Tableau} to come back to, for strong branching. It keeps a copy of the basic rows, the states and
 * the reduced costs, journals the bounds that change, and pins the factors, whose updates can be rolled back. Taking
 * and restoring copy only the variables that have changed since either was last done, if those are few.
 */
final class Snapshot {
    private final Tableau tableau;
    private final Program program;
    private final BasicRows basic;
    private final VariableSet rebounded = new VariableSet();
    private final DoubleArrayList oldBounds = new DoubleArrayList();
    private final ChangeLog.Reader primalChanges;
    private final ChangeLog.Reader dualChanges;
    private int[] position = new int[0];
    private byte[] state = new byte[0];
    private double[] reducedCost = new double[0];
    private boolean taken;

    private int costVersion;
    private double objective;
    private boolean dualFeasible;
    private boolean costsModified;
    private boolean rescaled;

    Snapshot(Tableau tableau) {
        this.tableau = tableau;
        program = tableau.program;
        basic = new BasicRows(tableau.clock, new ChangeLog());
        primalChanges = tableau.primalChanges.newReader();
        dualChanges = tableau.dualChanges.newReader();
    }

    /** Records a tableau that is up to date. */
    void take() {
        int variables = tableau.variables();
        if (state.length < variables) {
            state = new byte[tableau.state.length];
            reducedCost = new double[state.length];
            position = new int[state.length];
            rebounded.reserve(state.length);
        }
        takePrimals();
        takeDuals();
        rebounded.clear();
        oldBounds.clear();
        tableau.factors.pin();
        costVersion = program.costVersion;
        objective = tableau.objective;
        dualFeasible = tableau.dualFeasible;
        costsModified = tableau.costsModified;
        rescaled = false;
        taken = true;
        tableau.dropIdleColumns();
        tableau.clock.charge(20);
    }

    private void takePrimals() {
        if (!primalChanges.poll()) {
            basic.copyFrom(tableau.basic);
            for (int at = 0; at < basic.size; at++) {
                position[basic.variable[at]] = at;
            }
            return;
        }
        for (int k = 0; k < primalChanges.size(); k++) {
            int v = primalChanges.get(k);
            if (tableau.state[v] == Tableau.BASIC) {
                position[v] = tableau.position[v];
                basic.copyFrom(tableau.basic, position[v]);
            }
        }
        tableau.clock.charge(4L * primalChanges.size());
    }

    private void takeDuals() {
        if (!dualChanges.poll()) {
            System.arraycopy(tableau.state, 0, state, 0, tableau.variables());
            System.arraycopy(tableau.reducedCost, 0, reducedCost, 0, tableau.variables());
            tableau.clock.charge(tableau.variables() >> 2);
            return;
        }
        for (int k = 0; k < dualChanges.size(); k++) {
            int v = dualChanges.get(k);
            state[v] = tableau.state[v];
            reducedCost[v] = tableau.reducedCost[v];
        }
        tableau.clock.charge(2L * dualChanges.size());
    }

    void discard() {
        taken = false;
        tableau.factors.unpin();
    }

    /** Must follow a change of scale, after which only the basis and the bounds can be put back. */
    void noteRescaling() {
        rescaled = true;
    }

    /** Must precede a change to a variable's bounds in the program. */
    void noteBounds(int variable) {
        if (taken && rebounded.add(variable)) {
            oldBounds.add(program.lower[variable]);
            oldBounds.add(program.upper[variable]);
        }
    }

    void restore() {
        if (!taken) {
            throw new IllegalStateException("nothing was saved, or rows have changed since");
        }
        restorePrimals();
        restoreBounds();
        restoreDuals();
        primalChanges.skip();
        dualChanges.skip();
        if (tableau.costsModified) {
            tableau.restoreCosts();
        }
        tableau.factors.returnToPinned();
        tableau.objective = objective;
        tableau.dualFeasible = dualFeasible;
        tableau.idlePivots = 0;
        tableau.primalsValid = true;
        tableau.dualsValid = !costsModified && costVersion == program.costVersion;
        if (rescaled) {
            tableau.restoreBounds();
            tableau.factors.valid = false;
        }
        tableau.clock.charge(30);
    }

    /** A position has changed only if the variable that was saved there has. */
    private void restorePrimals() {
        if (!primalChanges.poll()) {
            tableau.basic.copyFrom(basic);
            for (int at = 0; at < basic.size; at++) {
                tableau.position[basic.variable[at]] = at;
            }
            tableau.clock.charge(basic.size);
            return;
        }
        for (int k = 0; k < primalChanges.size(); k++) {
            int v = primalChanges.get(k);
            if (state[v] == Tableau.BASIC) {
                tableau.position[v] = position[v];
                tableau.basic.copyFrom(basic, position[v]);
                tableau.primalChanges.add(v);
            }
        }
        tableau.clock.charge(6L * primalChanges.size());
    }

    private void restoreDuals() {
        if (!dualChanges.poll()) {
            restoreStates(tableau.variables());
            System.arraycopy(reducedCost, 0, tableau.reducedCost, 0, tableau.variables());
            tableau.dualChanges.addAll();
            tableau.clock.charge(tableau.variables() >> 2);
            return;
        }
        for (int k = 0; k < dualChanges.size(); k++) {
            int v = dualChanges.get(k);
            if (tableau.state[v] != state[v]) {
                tableau.settle(v, state[v]);
            }
            tableau.reducedCost[v] = reducedCost[v];
            tableau.dualChanges.add(v);
        }
        tableau.clock.charge(3L * dualChanges.size());
    }

    private void restoreBounds() {
        for (int k = 0; k < rebounded.size(); k++) {
            int v = rebounded.get(k);
            program.setBounds(v, oldBounds.getDouble(2 * k), oldBounds.getDouble(2 * k + 1));
            tableau.pending.add(v);
        }
        for (int k = 0; k < tableau.pending.size(); k++) {
            int v = tableau.pending.get(k);
            tableau.loadBounds(v);
            tableau.settle(v, state[v]);
        }
        tableau.pending.clear();
        rebounded.clear();
        oldBounds.clear();
    }

    private void restoreStates(int variables) {
        for (int v = PackedStates.nextDifference(state, tableau.state, 0, variables);
                v < variables;
                v = PackedStates.nextDifference(state, tableau.state, v + 1, variables)) {
            tableau.settle(v, state[v]);
        }
    }
}
