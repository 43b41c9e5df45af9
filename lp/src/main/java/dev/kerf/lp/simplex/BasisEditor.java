package dev.kerf.lp.simplex;

import dev.kerf.lp.factor.BasisFactor;
import dev.kerf.lp.factor.LuFactorizer;
import dev.kerf.lp.factor.WorkVector;
import dev.kerf.model.Row;
import java.util.Arrays;
import java.util.List;

/** The changes to a {@link Tableau} that are no iterations: a new basis, and rows that come and go. */
final class BasisEditor {
    private final Tableau tableau;
    private final BasicRows basic;
    private final int n;
    private final WorkVector vector = new WorkVector();

    /** The steepest-edge weight that a variable had when a new basis last displaced it, as a guess for its return. */
    private double[] lastWeight = new double[0];

    BasisEditor(Tableau tableau) {
        this.tableau = tableau;
        basic = tableau.basic;
        n = tableau.n;
    }

    /** Starts from the basis of all logicals, with each column at the bound that is nearest to zero. */
    void setLogicalBasis() {
        tableau.pending.clear();
        for (int j = 0; j < n; j++) {
            tableau.loadBounds(j);
            boolean upperIsNearer = Math.abs(tableau.upper[j]) < Math.abs(tableau.lower[j]);
            tableau.settle(j, upperIsNearer ? Tableau.AT_UPPER : Tableau.AT_LOWER);
        }
        for (int i = 0; i < basic.size; i++) {
            tableau.loadBounds(n + i);
            tableau.setBasic(n + i, i);
            basic.weight[i] = 1;
        }
        invalidate();
    }

    private void invalidate() {
        tableau.factors.valid = false;
        tableau.primalsValid = false;
        tableau.dualsValid = false;
    }

    /**
     * Takes a state for each variable; missing columns are nonbasic and missing logicals basic. Variables that stay
     * basic keep their positions and weights, and if all stay, so do the factors.
     *
     * @param differing holds each variable whose state is to change
     */
    void setStates(byte[] states, VariableSet differing) {
        if (lastWeight.length < tableau.state.length) {
            lastWeight = Arrays.copyOf(lastWeight, tableau.state.length);
        }
        boolean changed = vacate(states, differing);
        int vacancy = 0;
        for (int k = 0; k < differing.size(); k++) {
            int v = differing.get(k);
            byte wanted = stateIn(states, v);
            if (wanted != Tableau.BASIC) {
                moveNonbasic(v, wanted);
            } else if (tableau.state[v] != Tableau.BASIC) {
                vacancy = nextVacancy(vacancy);
                if (vacancy < basic.size) {
                    enter(v, vacancy);
                }
            }
        }
        if (changed) {
            fillVacancies();
        }
        tableau.clock.charge(20 + (changed ? basic.size : 0) + differing.size());
    }

    /** Adds to a set each variable whose state is not the given one. */
    void findDiffering(byte[] states, VariableSet differing) {
        int given = Math.min(states.length, tableau.variables());
        for (int v = PackedStates.nextDifference(states, tableau.state, 0, given);
                v < tableau.variables();
                v = PackedStates.nextDifference(states, tableau.state, v + 1, given)) {
            differing.add(v);
        }
        tableau.clock.charge(given >> 5);
    }

    private byte stateIn(byte[] states, int variable) {
        return variable < states.length ? states[variable] : variable < n ? Tableau.AT_LOWER : Tableau.BASIC;
    }

    private boolean vacate(byte[] states, VariableSet differing) {
        boolean changed = false;
        for (int k = 0; k < differing.size(); k++) {
            int v = differing.get(k);
            if (tableau.state[v] == Tableau.BASIC && stateIn(states, v) != Tableau.BASIC) {
                int at = tableau.position[v];
                lastWeight[v] = basic.weight[at] == Tableau.UNMEASURED ? 0 : basic.weight[at];
                basic.variable[at] = LuFactorizer.VACANT;
                tableau.loadBounds(v);
                tableau.settle(v, stateIn(states, v));
                changed = true;
            }
        }
        if (changed) {
            invalidate();
        }
        return changed;
    }

    private void moveNonbasic(int v, byte wanted) {
        if (tableau.state[v] != wanted) {
            // The value follows with the pending bounds, which may be the ones that this state was meant for.
            tableau.state[v] = wanted;
            tableau.dualChanges.add(v);
            tableau.pending.add(v);
        }
    }

    private int nextVacancy(int from) {
        int at = from;
        while (at < basic.size && basic.variable[at] != LuFactorizer.VACANT) {
            at++;
        }
        return at;
    }

    private void enter(int v, int at) {
        tableau.setBasic(v, at);
        basic.weight[at] = lastWeight[v] > 0 ? lastWeight[v] : 1;
    }

    /** Completes a basis that is too small with the logicals of rows that it does not cover. */
    private void fillVacancies() {
        int at = nextVacancy(0);
        if (at < basic.size) {
            tableau.factors.factorize(basic.variable, basic.size, false);
            for (int row = -1; at < basic.size; at = nextVacancy(at)) {
                row = tableau.factors.factorizer.nextUncoveredRow(row + 1);
                enter(n + row, at);
            }
        }
    }

    /** Adds rows with basic logicals. The duals and the other weights stay exact. */
    void addRows(List<Row> rows) {
        int first = basic.size;
        for (Row row : rows) {
            tableau.program.addRow(row);
            tableau.clock.charge(50 + 12L * row.size());
        }
        tableau.resize();
        ConstraintMatrix matrix = tableau.matrix;
        for (int i = first; i < basic.size; i++) {
            double activity = 0;
            for (int q = matrix.rowStart[i]; q < matrix.rowStart[i + 1]; q++) {
                activity += matrix.rowValue[q] * tableau.valueOf(matrix.rowIndex[q]);
            }
            tableau.loadBounds(n + i);
            tableau.setBasic(n + i, i);
            tableau.cost[n + i] = 0;
            tableau.reducedCost[n + i] = 0;
            basic.value[i] = activity;
            basic.weight[i] = Tableau.UNMEASURED;
        }
        tableau.weightsMeasured = false;
    }

    /** Deletes rows, of which {@code first} is the first. If all their logicals are basic, the solution stays. */
    void deleteRows(boolean[] drop, int first) {
        if (tableau.costsModified) {
            tableau.restoreCosts();
        }
        tableau.applyPending();
        while (!makeLogicalsBasic(drop, first)) {
            tableau.factors.tighten();
        }
        int oldSize = basic.size;
        int kept = 0;
        for (int at = 0; at < oldSize; at++) {
            int v = basic.variable[at];
            if (v < n || !drop[v - n]) {
                tableau.position[v] = kept;
                basic.move(at, kept++);
            }
        }
        int next = n + first;
        for (int v = next; v < n + oldSize; v++) {
            if (!drop[v - n]) {
                renumber(v, next++);
            }
        }
        tableau.clock.charge(8L * oldSize + tableau.program.deleteRows(drop, first));
        tableau.resize();
    }

    /** {@return whether it had nothing to do; a repair of the basis on the way calls for another look} */
    private boolean makeLogicalsBasic(boolean[] drop, int first) {
        boolean allBasic = true;
        for (int i = first; i < basic.size; i++) {
            if (drop[i] && tableau.state[n + i] != Tableau.BASIC) {
                if (!tableau.factors.valid) {
                    tableau.refresh(false);
                }
                if (tableau.state[n + i] != Tableau.BASIC) {
                    pivotIn(n + i, drop);
                }
            }
        }
        for (int i = first; i < basic.size; i++) {
            allBasic &= !drop[i] || tableau.state[n + i] == Tableau.BASIC;
        }
        return allBasic;
    }

    /** Brings a logical into the basis by its largest pivot, other than on a logical that is to go as well. */
    private void pivotIn(int logical, boolean[] drop) {
        BasisFactor factor = tableau.factors.factor;
        vector.resize(basic.size);
        tableau.matrix.addColumnTo(vector, logical, 1);
        factor.solveEntering(vector);
        int best = 0;
        double pivot = 0;
        for (int at = 0; at < basic.size; at++) {
            int v = basic.variable[at];
            if ((v < n || !drop[v - n]) && Math.abs(vector.value[at]) >= Math.abs(pivot)) {
                best = at;
                pivot = vector.value[at];
            }
        }
        int v = basic.variable[best];
        boolean upperIsNearer = tableau.upper[v] - basic.value[best] < basic.value[best] - tableau.lower[v];
        tableau.settle(v, upperIsNearer ? Tableau.AT_UPPER : Tableau.AT_LOWER);
        tableau.setBasic(logical, best);
        factor.solveLeaving(best, vector);
        tableau.factors.update(best, pivot);
        tableau.primalsValid = false;
        tableau.dualsValid = false;
    }

    private void renumber(int from, int to) {
        tableau.state[to] = tableau.state[from];
        tableau.direction[to] = tableau.direction[from];
        tableau.position[to] = tableau.position[from];
        tableau.lower[to] = tableau.lower[from];
        tableau.upper[to] = tableau.upper[from];
        tableau.reducedCost[to] = tableau.reducedCost[from];
        tableau.value[to] = tableau.value[from];
        if (tableau.state[to] == Tableau.BASIC) {
            basic.variable[tableau.position[to]] = to;
        }
    }
}
