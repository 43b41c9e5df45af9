package dev.kerf.lp.simplex;

import dev.kerf.lp.factor.SparseLines;
import dev.kerf.lp.factor.WorkVector;
import dev.kerf.model.arithmetic.SafeSum;
import dev.kerf.model.internal.Numerics;
import java.util.Arrays;

/**
 * The Lagrangian bound at the basis's duals: for any multipliers y, {@code c'x = (c - A'y)'x + y'r}, and each term is at
 * least its value at one of its variable's bounds. Summed with outward rounding it is valid however wrong the duals are
 * (Neumaier and Shcherbina, <i>Safe bounds in linear and mixed-integer programming</i>, 2004), so the simplex's
 * tolerances can only weaken it. {@link LeastTerm} names the one exception.
 *
 * <p>Invariant: {@link #sum} is the exact sum of each variable's kept term, which is that of the kept multipliers. So only
 * the terms of variables that changed, and of columns in rows whose dual did, are computed again. A term takes the
 * column's true reduced cost, which also shows whether the duals are what the basis says.
 */
final class DualBound {
    /** A reduced cost is summed in plain doubles if their error costs at most this share of the objective's tolerance. */
    private static final double PLAIN_SHARE = 1e-7;

    private static final byte SOUND = 0;
    private static final byte MISPRICED = 1;
    private static final byte WRONG_SIGN = 2;

    private final Tableau tableau;
    private final Program program;
    private final ConstraintMatrix matrix;
    private final int n;
    private final HiddenGains hiddenGains;
    private final ChangeLog.Reader changes;
    private final VariableSet outdated = new VariableSet();
    private final PendingTerms pending = new PendingTerms();
    private final WorkVector solved = new WorkVector();
    private final LeastTerm term;
    private final SafeSum reducedCost = new SafeSum(0);
    private final SafeSum sum = new SafeSum(0);

    private double[] multiplier = new double[0];
    private double[] rate = new double[0];
    private double[] place = new double[0];
    private byte[] flaw = new byte[0];

    /** The number of variables with each flaw; that of sound ones is not kept. */
    private final int[] flaws = new int[3];

    /** Whether the last bound was for the tableau's own duals, whose changes are logged. */
    private boolean followed;

    /** Whether the sum is that of the kept terms. */
    private boolean reusable;

    private boolean finite;
    private int costVersion;
    private double plainError;
    private double last;

    DualBound(Tableau tableau, HiddenGains hiddenGains) {
        this.tableau = tableau;
        this.hiddenGains = hiddenGains;
        program = tableau.program;
        matrix = tableau.matrix;
        n = tableau.n;
        changes = tableau.dualChanges.newReader();
        term = new LeastTerm(
                tableau, (v, size, bound) -> size <= program.dualTolerance[v] && !hiddenGains.counts(v, size));
    }

    /** {@return the last result of {@link #compute}} */
    double last() {
        return last;
    }

    /** {@return whether, at the last {@link #compute}, the duals priced the basic columns at their costs} */
    boolean pricedBasicColumns() {
        return flaws[MISPRICED] == 0;
    }

    /** {@return whether, at the last {@link #compute}, a reduced cost had the wrong sign by more than its tolerance} */
    boolean sawWrongSign() {
        return flaws[WRONG_SIGN] > 0;
    }

    /** {@return the bound for the true costs, unscaled; negative infinity if a term has no least value} */
    double compute() {
        boolean few = changes.poll() && followed && !tableau.costsModified && costVersion == program.costVersion;
        if (few && changes.size() == 0) {
            return last;
        }
        if (few && reusable && findOutdated()) {
            replaceOutdatedTerms();
        } else {
            sumAllTerms();
        }
        followed = !tableau.costsModified;
        reusable = finite;
        costVersion = program.costVersion;
        last = unscaledSum();
        return last;
    }

    /** Scales are powers of two, so the division is exact. */
    private double unscaledSum() {
        return finite ? sum.lower() / program.costScale : Double.NEGATIVE_INFINITY;
    }

    /**
     * {@return the bound, raised if it can be by duals of twice the precision} Large duals leave reduced costs on the basic
     * columns merely by being rounded to doubles. A step of iterative refinement finds the missing digits, and they are
     * kept apart. The costs must be the true ones.
     */
    double refine() {
        double plain = compute();
        double[] correction = correctionOfDuals();
        prepare();
        sum.reset(program.offset * program.costScale);
        for (int j = 0; j < n; j++) {
            sumReducedCost(j);
            subtractProducts(j, correction);
            term.find(j, reducedCost.lower(), reducedCost.upper());
            sum.addProduct(term.rate, term.place);
        }
        for (int i = 0; i < tableau.basic.size; i++) {
            double dual = multiplier[i] + correction[i]; // Rounding keeps the sign, which alone chooses the side.
            term.find(n + i, dual, dual);
            sum.addProduct(multiplier[i], term.place);
            sum.addProduct(correction[i], term.place);
        }
        tableau.clock.charge(8L * (matrix.nonzeros() + tableau.variables()));
        reusable = false;
        last = Math.max(plain, unscaledSum());
        return last;
    }

    private double[] correctionOfDuals() {
        BasicRows basic = tableau.basic;
        solved.resize(basic.variable.length);
        for (int at = 0; at < basic.size; at++) {
            if (basic.variable[at] < n) {
                sumReducedCost(basic.variable[at]);
                solved.value[at] = Recomputation.MAGNIFIED * reducedCost.value();
            }
        }
        solved.reindex(basic.size);
        tableau.factors.factor.solveTransposed(solved);
        for (int k = 0; k < solved.count; k++) {
            int i = solved.index[k];
            solved.value[i] = tableau.state[n + i] == Tableau.BASIC ? 0 : solved.value[i] / Recomputation.MAGNIFIED;
        }
        return solved.value;
    }

    /** Takes in the changed duals; {@return false if they reach so many columns that a full pass is cheaper} */
    private boolean findOutdated() {
        outdated.clear();
        long entries = 0;
        for (int k = 0; k < changes.size() && entries <= n; k++) {
            int v = changes.get(k);
            outdated.add(v);
            if (v >= n && multiplier[v - n] != tableau.reducedCost[v]) {
                multiplier[v - n] = tableau.reducedCost[v];
                for (int q = matrix.rowStart[v - n]; q < matrix.rowStart[v - n + 1]; q++) {
                    outdated.add(matrix.rowIndex[q]);
                }
                entries += matrix.rowStart[v - n + 1] - matrix.rowStart[v - n];
            }
        }
        tableau.clock.charge(2L * changes.size() + entries);
        return entries <= n;
    }

    private void replaceOutdatedTerms() {
        prepare();
        long work = 3L * outdated.size();
        for (int k = 0; k < outdated.size(); k++) {
            int v = outdated.get(k);
            if (place[v] != 0) {
                sum.addProduct(-rate[v], place[v]);
            }
            flaws[flaw[v]]--;
            place[v] = 0;
            flaw[v] = SOUND;
            work += v < n ? priceColumn(v) : priceRow(v - n);
        }
        tableau.clock.charge(work + addPendingTerms());
    }

    private void sumAllTerms() {
        int rows = tableau.basic.size;
        if (rate.length < tableau.state.length) {
            rate = new double[tableau.state.length];
            place = new double[rate.length];
            flaw = new byte[rate.length];
            multiplier = new double[rate.length - n];
            outdated.reserve(rate.length);
            pending.reserve(rate.length);
        }
        if (tableau.costsModified) {
            System.arraycopy(trueDuals(), 0, multiplier, 0, rows);
        } else {
            System.arraycopy(tableau.reducedCost, n, multiplier, 0, rows);
        }
        prepare();
        sum.reset(program.offset * program.costScale);
        Arrays.fill(place, 0);
        Arrays.fill(flaw, SOUND);
        Arrays.fill(flaws, 0);
        tableau.clock.charge(priceAll() + addPendingTerms());
    }

    /** {@return the work} */
    private long priceAll() {
        long work = tableau.variables() >> 1;
        for (int j = 0; j < n; j++) {
            if (counts(j)) {
                work += priceColumn(j);
            }
        }
        for (int i = 0; i < tableau.basic.size; i++) {
            work += priceRow(i);
        }
        return work;
    }

    private void prepare() {
        hiddenGains.measure(multiplier, 0);
        plainError = PLAIN_SHARE * hiddenGains.tolerated();
        finite = true;
    }

    private double[] trueDuals() {
        BasicRows basic = tableau.basic;
        solved.resize(basic.variable.length);
        for (int at = 0; at < basic.size; at++) {
            solved.value[at] = program.scaledCost(basic.variable[at]);
        }
        solved.reindex(basic.size);
        tableau.factors.factor.solveTransposed(solved);
        return solved.value;
    }

    /** {@return false for a nonbasic column that is fixed at zero} */
    private boolean counts(int column) {
        return tableau.direction[column] != 0 || tableau.value[column] != 0 || tableau.state[column] == Tableau.BASIC;
    }

    /** {@return the work} */
    private int priceRow(int row) {
        if (multiplier[row] == 0) {
            return 0;
        }
        checkSign(n + row);
        pending.add(n + row, multiplier[row], 0);
        return 4;
    }

    /** Sums a reduced cost in plain doubles, with an error bound. {@return the work} */
    private int priceColumn(int column) {
        SparseLines columns = matrix.columns;
        int[] index = columns.index;
        double[] entry = columns.value;
        double[] y = multiplier;
        int start = columns.start[column];
        int end = columns.end[column];
        double plain = program.scaledCost(column);
        double products = 0;
        for (int p = start; p < end; p++) {
            double product = entry[p] * y[index[p]];
            plain -= product;
            products += Math.abs(product);
        }
        double size = Math.abs(program.scaledCost(column)) + products;
        // An ulp is twice what an operation can lose, which leaves room for the rounding of the interval's ends.
        double error = products == 0 ? 0 : (end - start + 1) * Numerics.ULP * size;
        boolean basic = tableau.state[column] == Tableau.BASIC;
        if (basic && isMispriced(column, Math.abs(plain), size)) {
            mark(column, MISPRICED);
        }
        checkSign(column);
        if (plain >= error && tableau.lower[column] == 0) {
            return 2 + end - start; // Most columns rest at a bound of zero, and add nothing.
        }
        pending.add(column, plain, error);
        return 6 + end - start;
    }

    /** Adds the terms that pricing has left, each summed again safely if its error matters. {@return the work} */
    private long addPendingTerms() {
        long work = 0;
        for (int k = 0; k < pending.size; k++) {
            int v = pending.variable[k];
            double least = pending.rate[k] - pending.error[k];
            double most = pending.rate[k] + pending.error[k];
            if (v < n && !(pending.error[k] * hiddenGains.extentOf(v) <= plainError)) {
                sumReducedCost(v);
                least = reducedCost.lower();
                most = reducedCost.upper();
                work += 4 + 2 * (matrix.columns.end[v] - matrix.columns.start[v]);
            }
            addTerm(v, least, most);
        }
        pending.size = 0;
        return work;
    }

    private void sumReducedCost(int column) {
        reducedCost.reset(program.scaledCost(column));
        subtractProducts(column, multiplier);
    }

    private void subtractProducts(int column, double[] y) {
        SparseLines columns = matrix.columns;
        for (int p = columns.start[column]; p < columns.end[column]; p++) {
            if (y[columns.index[p]] != 0) {
                reducedCost.addProduct(-columns.value[p], y[columns.index[p]]);
            }
        }
    }

    private boolean isMispriced(int column, double error, double sizeOfTerms) {
        return !((error <= Numerics.CLEAN_RESIDUAL && error <= program.dualTolerance[column])
                || error <= Numerics.SOLVE_ROUNDING * sizeOfTerms);
    }

    private void addTerm(int variable, double least, double most) {
        term.find(variable, least, most);
        if (!term.isFinite()) {
            finite = false;
        } else if (term.place != 0) {
            rate[variable] = term.rate;
            place[variable] = term.place;
            sum.addProduct(term.rate, term.place);
        }
    }

    private void checkSign(int variable) {
        if (tableau.isDualInfeasible(variable)) {
            mark(variable, WRONG_SIGN);
        }
    }

    private void mark(int variable, byte kind) {
        flaw[variable] = kind;
        flaws[kind]++;
    }

    /** The variables that have a term, each with its reduced cost and the most by which that is wrong. */
    private static final class PendingTerms {
        int size;
        int[] variable = new int[0];
        double[] rate = new double[0];
        double[] error = new double[0];

        void reserve(int room) {
            variable = new int[room];
            rate = new double[room];
            error = new double[room];
        }

        void add(int index, double reducedCost, double errorBound) {
            variable[size] = index;
            rate[size] = reducedCost;
            error[size++] = errorBound;
        }
    }
}
