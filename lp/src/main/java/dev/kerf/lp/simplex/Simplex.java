package dev.kerf.lp.simplex;

import dev.kerf.lp.factor.WorkVector;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A linear program that is made to be solved again and again: bounds and costs change, rows come and go, and the basis,
 * its factors and the pricing weights carry over. It minimises and ignores integrality. All numbers in and out are
 * unscaled; arrays that are returned are the engine's own, may be longer than needed, and are good until the next
 * change.
 */
public final class Simplex {
    private static final List<Basis.State> STATES = List.of(Basis.State.values());

    /** {@link #save} renews the factors unless so many updates still fit. */
    private static final int UPDATES_FOR_PROBES = 100;

    private final int n;
    final Program program;
    private final Tableau tableau;
    private final Pivoting pivoting;
    private final BasisEditor editor;
    private final BasisWalk walk;
    private final Condensation condensation;
    private final Snapshot snapshot;
    private final Budget budget;
    private final Strategy strategy;
    private final Readout readout;
    private final VariableSet differing = new VariableSet();
    private boolean costsChanged = true;
    private double objective = Double.NEGATIVE_INFINITY;
    private double savedObjective;

    /** Starts from the basis of all slacks. The problem must minimise. */
    public Simplex(Problem problem, WorkClock clock, long seed) {
        if (problem.maximize()) {
            throw new IllegalArgumentException("the simplex minimises; pass problem.minimizing()");
        }
        n = problem.columnCount();
        program = new Program(problem, clock);
        tableau = new Tableau(program, clock);
        pivoting = new Pivoting(tableau);
        editor = new BasisEditor(tableau);
        walk = new BasisWalk(tableau, pivoting);
        condensation = new Condensation(tableau, pivoting);
        snapshot = new Snapshot(tableau);
        budget = new Budget(clock);
        strategy = new Strategy(tableau, pivoting, editor, snapshot, budget, seed);
        readout = new Readout(tableau);
        editor.setLogicalBasis();
    }

    /** {@return the number of columns} */
    public int columnCount() {
        return n;
    }

    /** {@return the number of rows} */
    public int rowCount() {
        return tableau.basic.size;
    }

    /** {@return the iterations of all calls so far} */
    public long iterations() {
        return budget.iterations();
    }

    /** {@return how many basic variables are outside their bounds} */
    public int infeasibleCount() {
        BasicRows basic = tableau.basic;
        int count = 0;
        for (int p = 0; p < basic.size; p++) {
            count += basic.value[p] < basic.floor[p] || basic.value[p] > basic.ceiling[p] ? 1 : 0;
        }
        return count;
    }

    /** {@return where the last call stopped, under the costs that it worked with} */
    public Standing standing() {
        return Standing.of(tableau, iterations(), workingObjective());
    }

    /** {@return the factorisations of all calls so far} */
    public long factorizations() {
        return tableau.factors.count;
    }

    /** {@return the rounds of sifting in all calls so far} */
    long siftingRounds() {
        return strategy.dual.sifting.rounds();
    }

    /** Sets a column's bounds. */
    public void setBounds(int column, double lower, double upper) {
        changeBounds(Objects.checkIndex(column, n), lower, upper);
    }

    /** Sets a row's sides. */
    public void setSides(int row, double lower, double upper) {
        changeBounds(n + Objects.checkIndex(row, rowCount()), lower, upper);
    }

    private void changeBounds(int variable, double lower, double upper) {
        if (lower != program.lower[variable] || upper != program.upper[variable]) {
            snapshot.noteBounds(variable);
            program.setBounds(variable, lower, upper);
            tableau.pending.add(variable);
        }
    }

    /** Sets a column's cost. */
    public void setCost(int column, double cost) {
        if (cost != program.cost[column]) {
            program.cost[column] = cost;
            program.costVersion++;
            costsChanged = true;
        }
    }

    /** Appends rows, whose slacks are basic. The rest of the basis and its weights are kept. */
    public void addRows(List<Row> rows) {
        if (!rows.isEmpty()) {
            snapshot.discard();
            editor.addRows(rows);
            pivoting.resize();
            readout.invalidate();
        }
    }

    /** Deletes the marked rows, basic or not. The others keep their order. */
    public void deleteRows(boolean[] drop) {
        for (int first = 0; first < rowCount(); first++) {
            if (drop[first]) {
                snapshot.discard();
                editor.deleteRows(drop, first);
                readout.invalidate();
                return;
            }
        }
    }

    /** Lets a solve end with {@link LpStatus#CUTOFF} once the dual bound for the true costs exceeds an objective. */
    public void setCutoff(double objective) {
        strategy.dual.cutoff = objective;
    }

    /** {@return whether the basis is still the one that the simplex started with} */
    public boolean isCold() {
        return strategy.cold;
    }

    /** Lets the next solve use the primal simplex if it starts from no basis. */
    public void startWithPrimal() {
        strategy.primalWhenCold = true;
    }

    /** {@return the outcome of a solve that only the clock limits} */
    public LpStatus solve() {
        return solve(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /** {@return the outcome of a solve with limits for this call; after {@link LpStatus#LIMIT} another goes on} */
    public LpStatus solve(long iterationLimit, long workLimit) {
        if (!begin(iterationLimit, workLimit)) {
            return LpStatus.INFEASIBLE;
        }
        LpStatus status = strategy.solve();
        objective = switch (status) {
            case OPTIMAL -> workingObjective();
            case CUTOFF -> strategy.certifier.dualBound.last();
            case INFEASIBLE -> Double.POSITIVE_INFINITY;
            case LIMIT ->
                tableau.factors.valid && tableau.refresh(true)
                        ? strategy.certifier.dualBound.compute()
                        : Double.NEGATIVE_INFINITY;
            case UNBOUNDED, NUMERICAL_FAILURE -> Double.NEGATIVE_INFINITY;
        };
        return status;
    }

    /**
     * {@return the outcome of a few dual iterations, for strong branching} INFEASIBLE and CUTOFF are proved as in a
     * solve; after OPTIMAL and LIMIT the objective is not confirmed.
     */
    public LpStatus probe(int iterationLimit) {
        if (!begin(iterationLimit, Long.MAX_VALUE)) {
            return LpStatus.INFEASIBLE;
        }
        pivoting.steepestEdge.approximate();
        LpStatus status = tableau.refresh(true) ? strategy.dual.run(DualSimplex.Mode.PROBE) : LpStatus.LIMIT;
        objective = switch (status) {
            case CUTOFF -> strategy.certifier.dualBound.last();
            case INFEASIBLE -> Double.POSITIVE_INFINITY;
            default -> workingObjective();
        };
        return status;
    }

    /** {@return false if bounds cross} */
    private boolean begin(long iterationLimit, long workLimit) {
        readout.invalidate();
        budget.start(iterationLimit, workLimit);
        pivoting.steepestEdge.start();
        loadCosts();
        tableau.clock.charge(40);
        if (program.hasCrossedBounds()) {
            strategy.certifier.clearProof();
            objective = Double.POSITIVE_INFINITY;
            return false;
        }
        return true;
    }

    private void loadCosts() {
        if (costsChanged) {
            program.scaleCosts();
            tableau.restoreCosts();
            costsChanged = false;
        }
    }

    private double workingObjective() {
        return tableau.objective / program.costScale + program.offset;
    }

    /** Remembers bounds, basis, factors, weights and solution, until the next save or change of rows. */
    public void save() {
        loadCosts();
        Factorization factors = tableau.factors;
        if (factors.isWorthRenewing() || factors.factor.remainingUpdates() < UPDATES_FOR_PROBES) {
            factors.valid = false;
        }
        tableau.refresh(false);
        snapshot.take();
        savedObjective = objective;
    }

    /** Gives up what was saved, as a search does when it leaves a node, and may then shed updates of the factors. */
    public void moveOn() {
        snapshot.discard();
        condensation.runIfItPays();
    }

    /** Goes back to what was saved, with no factorisation. It may be called again and again. */
    public void restore() {
        snapshot.restore();
        objective = savedObjective;
        readout.invalidate();
    }

    /**
     * {@return the objective of the last call, with the offset} After a solve that ended in CUTOFF or LIMIT it is a
     * valid lower bound, which is negative infinity while the basis is not dual feasible.
     */
    public double objective() {
        return objective;
    }

    /** {@return after an optimal solve, a bound from the duals that rounding cannot have raised; the solve paid for it} */
    public double dualBound() {
        return strategy.certifier.dualBound.compute();
    }

    /** {@return the columns' values} */
    public double[] values() {
        return readout.values();
    }

    /** {@return a new reader, which names the variables whose {@link #values} or {@link #activities} change} */
    public ChangeLog.Reader followValues() {
        return tableau.primalChanges.newReader();
    }

    /** {@return the rows' activities} */
    public double[] activities() {
        return readout.activities();
    }

    /** {@return the rows' duals {@code y}, positive at a lower side} */
    public double[] duals() {
        return readout.duals();
    }

    /** {@return the columns' reduced costs {@code c - A'y}; that of a fixed column costs a pass over it} */
    public double[] reducedCosts() {
        return readout.reducedCosts();
    }

    /** {@return one column's reduced cost, at no cost for the fixed columns that nobody asks about} */
    public double reducedCost(int column) {
        return readout.reducedCost(column);
    }

    /**
     * {@return after INFEASIBLE, a {@code y} whose largest {@code y'Ax} within the bounds is less than the least
     * {@code y'r} within the sides} It is zero if two bounds or sides cross.
     */
    public double[] farkas() {
        return readout.farkas(strategy.certifier.proof);
    }

    /** {@return after UNBOUNDED, a direction from {@link #values} that stays feasible and lowers the objective} */
    public double[] ray() {
        return readout.ray(strategy.certifier.ray);
    }

    /** {@return a column's state; for a fixed one, either bound} */
    public Basis.State columnState(int column) {
        return STATES.get(tableau.state[column]);
    }

    /** {@return the state of a row's activity; for an equation, either side} */
    public Basis.State rowState(int row) {
        return STATES.get(tableau.state[n + row]);
    }

    /** {@return the basis, with each fixed variable at the bound that the sign of its reduced cost asks for} */
    public Basis basis() {
        Basis.State[] columns = new Basis.State[n];
        Basis.State[] rows = new Basis.State[rowCount()];
        for (int j = 0; j < n; j++) {
            columns[j] = signedState(j);
        }
        for (int i = 0; i < rows.length; i++) {
            rows[i] = signedState(n + i);
        }
        return Basis.of(columns, rows);
    }

    private Basis.State signedState(int v) {
        if (tableau.state[v] == Tableau.BASIC || program.lower[v] != program.upper[v] || !tableau.dualsValid) {
            return STATES.get(tableau.state[v]);
        }
        double reducedCost = v < n ? tableau.freshReducedCost(v) : tableau.reducedCost[v];
        return reducedCost < 0 ? Basis.State.AT_UPPER : Basis.State.AT_LOWER;
    }

    /** Starts the next solve from a basis, which is repaired if it is short, singular or miscounted. */
    public void setBasis(Basis basis) {
        byte[] states = new byte[tableau.variables()];
        for (int j = 0; j < n; j++) {
            states[j] = j < basis.columnCount() ? pack(basis.column(j)) : Tableau.AT_LOWER;
        }
        for (int i = 0; i < Math.min(rowCount(), basis.rowCount()); i++) {
            states[n + i] = pack(basis.row(i));
        }
        setPackedBasis(states);
    }

    /** As {@link #setBasis}, for a basis from crossover: the next solve starts from the true costs, and skips phase 1. */
    public void setNearlyOptimalBasis(Basis basis) {
        setBasis(basis);
        tableau.restoreCosts();
        strategy.startNearOptimum();
    }

    private static byte pack(Basis.State state) {
        return switch (state) {
            case BASIC -> Tableau.BASIC;
            case AT_LOWER -> Tableau.AT_LOWER;
            case AT_UPPER -> Tableau.AT_UPPER;
            case AT_ZERO -> Tableau.AT_ZERO;
        };
    }

    /** {@return a new array with the ordinal of the state of each column, then of each row} */
    public byte[] packedBasis() {
        return Arrays.copyOf(tableau.state, tableau.variables());
    }

    /** {@return one entry of the {@link #packedBasis}} */
    public byte packedState(int variable) {
        return tableau.state[variable];
    }

    /** As {@link #setBasis}, from a {@link #packedBasis}. If nearly the same variables are basic, the factors are kept. */
    public void setPackedBasis(byte[] states) {
        differing.reserve(tableau.state.length);
        editor.findDiffering(states, differing);
        install(states);
    }

    /** As {@link #setPackedBasis(byte[])} for a state of every variable, where only the listed ones may have another now. */
    public void setPackedBasis(byte[] states, IntArrayList listed) {
        differing.reserve(tableau.state.length);
        for (int k = 0; k < listed.size(); k++) {
            int v = listed.getInt(k);
            if (states[v] != tableau.state[v]) {
                differing.add(v);
            }
        }
        tableau.clock.charge(listed.size());
        install(states);
    }

    private void install(byte[] states) {
        walk.toward(states, differing);
        editor.setStates(states, differing);
        differing.clear();
        strategy.cold = false;
        readout.invalidate();
    }

    /**
     * Computes the multipliers {@code y} of a basic column's tableau row: in {@code y'A} that column has 1 and every
     * other basic column 0, and rows whose activity is basic have no multiplier.
     *
     * @param basicColumn a basic column, or the number of columns plus a basic row, which then has multiplier -1
     * @return how many rows and multipliers were written
     */
    public int tableauMultipliers(int basicColumn, int[] rows, double[] multipliers) {
        requireFactors();
        if (tableau.state[basicColumn] != Tableau.BASIC) {
            throw new IllegalArgumentException("variable " + basicColumn + " is not basic");
        }
        pivoting.row.solveRho(tableau.position[basicColumn]);
        WorkVector rho = pivoting.row.rho;
        int count = 0;
        for (int k = 0; k < rho.count; k++) {
            int i = rho.index[k];
            if (tableau.state[n + i] != Tableau.BASIC || n + i == basicColumn) {
                rows[count] = i;
                multipliers[count++] = rho.value[i] * program.inverseScale[n + i] * program.scale[basicColumn];
            }
        }
        return count;
    }

    /**
     * Computes how the basic variables follow a nonbasic one. Variables are the columns, then the rows' activities.
     *
     * @param variables receives the basic variables that move; at least {@link #rowCount} long
     * @param rates receives how far each moves when the nonbasic variable grows by one
     * @return how many there are
     */
    public int tableauColumn(int nonbasicVariable, int[] variables, double[] rates) {
        requireFactors();
        WorkVector column = pivoting.column;
        column.clear();
        tableau.matrix.addColumnTo(column, nonbasicVariable, 1);
        tableau.factors.factor.solve(column, column);
        for (int k = 0; k < column.count; k++) {
            int v = tableau.basic.variable[column.index[k]];
            variables[k] = v;
            rates[k] = -column.value[column.index[k]] * program.scale[v] * program.inverseScale[nonbasicVariable];
        }
        return column.count;
    }

    private void requireFactors() {
        if (!tableau.factors.valid) {
            tableau.refresh(false);
        }
    }
}
