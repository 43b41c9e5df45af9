package dev.kerf.lp.factor;

import dev.kerf.model.WorkClock;
import java.util.Arrays;

/**
 * The factors of a basis matrix, with solves and the update of Forrest and Tomlin ("Updated triangular factors of the
 * basis to maintain sparsity in the product form simplex method", 1972).
 *
 * <p>Rows and basis positions are both mapped to <em>slots</em>, their places in pivot order. In slots,
 * {@code R L^-1 B = U D}: L and U are unit triangular and kept by rows and by columns, D is diagonal and R is the
 * product of the row etas. An update retires the slot of the leaving column and appends a new one. It deletes nothing:
 * a retired slot has empty lines, so what other lines still send there goes no further. That makes {@link #rollBack}
 * a truncation.
 */
public final class BasisFactor {
    /** The relative disagreement between two computations of a pivot beyond which the factors are not trusted. */
    private static final double PIVOT_DISAGREEMENT = 1e-8;

    private static final int SOLVE_OVERHEAD = 30;

    final SparseLines lowerColumns = new SparseLines();
    final SparseLines lowerRows = new SparseLines();
    final SparseLines upperColumns = new SparseLines();
    final SparseLines upperRows = new SparseLines();
    int[] slotOfRow = new int[0];
    int[] rowOfSlot = new int[0];
    int[] slotOfPosition = new int[0];
    int[] positionOfSlot = new int[0];

    /** The inverse of D; zero in a retired slot. */
    double[] inversePivot = new double[0];

    /** Earlier slots have no column in U. */
    int firstUpper;

    /** Earlier slots have neither row nor column in L. */
    int firstLower;

    private final WorkClock clock;
    private final TriangularSolver solver = new TriangularSolver();
    private final RowEtas etas = new RowEtas();
    private double[] ones = new double[0];
    private int size;
    private int updateLimit;

    private int[] spikeIndex = new int[0];
    private double[] spikeValue = new double[0];
    private int spikeCount;
    private int[] etaIndex = new int[0];
    private double[] etaValue = new double[0];
    private int etaCount;

    private int[] retiredRowEnd = new int[0];
    private int[] retiredColumnEnd = new int[0];
    private double[] retiredInversePivot = new double[0];

    private int spikeNonzeros;
    private long overhead;

    public BasisFactor(WorkClock clock) {
        this.clock = clock;
    }

    /** Makes room for the factors of a matrix of a size, which {@link LuFactorizer} then writes. */
    void reset(int size) {
        this.size = size;
        updateLimit = Math.min(2000, 200 + size / 16);
        int slots = size + updateLimit;
        if (inversePivot.length < slots) {
            allocate(inversePivot.length == 0 ? slots : slots + (slots >> 2));
        }
        if (retiredRowEnd.length < updateLimit) {
            retiredRowEnd = new int[updateLimit + 32];
            retiredColumnEnd = new int[updateLimit + 32];
            retiredInversePivot = new double[updateLimit + 32];
        }
        solver.resize(slots);
        etas.reset(size, updateLimit);
        lowerColumns.reset(size + 64, 0);
        lowerRows.reset(size + 64, 0);
        upperColumns.reset(slots, 0);
        upperRows.reset(slots, 0);
        spikeNonzeros = 0;
        overhead = 0;
    }

    private void allocate(int slots) {
        slotOfRow = new int[slots];
        rowOfSlot = new int[slots];
        slotOfPosition = new int[slots];
        positionOfSlot = new int[slots];
        inversePivot = new double[slots];
        spikeIndex = new int[slots];
        spikeValue = new double[slots];
        etaIndex = new int[slots];
        etaValue = new double[slots];
        ones = new double[slots];
        Arrays.fill(ones, 1);
    }

    /** {@return the number of updates since the factorisation} */
    public int updates() {
        return etas.count();
    }

    /** {@return how many more updates there is room for} */
    public int remainingUpdates() {
        return updateLimit - etas.count();
    }

    /** {@return the work that solves have spent on the updates, which fresh factors would have saved} */
    public long updateOverhead() {
        return overhead;
    }

    /** FTRAN: solves {@code B x = rhs}, from rows to positions. The two vectors may be the same. */
    public void solve(WorkVector rhs, WorkVector result) {
        solveLower(rhs);
        solveUpper(result);
    }

    /** FTRAN in place of a column that may enter the basis; keeps the spike for {@link #update}. */
    public void solveEntering(WorkVector column) {
        solveLower(column);
        spikeCount = solver.copy(slots(), inversePivot, spikeIndex, spikeValue);
        solveUpper(column);
    }

    /** BTRAN in place: solves {@code B'y = rhs}, from positions to rows. */
    public void solveTransposed(WorkVector rhs) {
        for (int k = 0; k < rhs.count; k++) {
            int slot = slotOfPosition[rhs.index[k]];
            solver.set(slot, rhs.value[rhs.index[k]] * inversePivot[slot]);
        }
        solver.effort += 2L * rhs.count;
        solver.forward(upperRows, 0, slots());
        solveLowerTransposed(rhs);
    }

    /** Computes the row of the inverse at a position that may leave the basis; keeps the eta for {@link #update}. */
    public void solveLeaving(int position, WorkVector result) {
        int slot = slotOfPosition[position];
        solver.set(slot, inversePivot[slot]);
        solver.forward(upperRows, slot, slots());
        etaCount = solver.copy(slots(), inversePivot, etaIndex, etaValue);
        solveLowerTransposed(result);
    }

    private int slots() {
        return size + etas.count();
    }

    private void solveLower(WorkVector rhs) {
        for (int k = 0; k < rhs.count; k++) {
            solver.set(slotOfRow[rhs.index[k]], rhs.value[rhs.index[k]]);
        }
        solver.forward(lowerColumns, firstLower, size);
        int spent = etas.apply(solver);
        overhead += spent;
        solver.effort += spent + 2L * rhs.count;
    }

    private void solveUpper(WorkVector result) {
        solver.backward(upperColumns, 0, firstUpper, slots());
        result.clear();
        solver.gather(slots(), positionOfSlot, inversePivot, result);
        finishSolve(result);
    }

    private void solveLowerTransposed(WorkVector result) {
        int spent = etas.applyTransposed(solver);
        overhead += spent;
        solver.effort += spent;
        solver.backward(lowerRows, firstLower, firstLower, size);
        result.clear();
        solver.gather(size, rowOfSlot, ones, result);
        finishSolve(result);
    }

    private void finishSolve(WorkVector result) {
        // Spikes lie where the iterations are, so a solve meets more of them than its density suggests.
        overhead += (long) spikeNonzeros * Math.min(size, 2 * result.count) / (size + 1);
        clock.charge(solver.effort + SOLVE_OVERHEAD);
        solver.effort = 0;
    }

    /**
     * Replaces the column at the position of the last {@link #solveLeaving} by that of the last {@link #solveEntering}.
     * There must be room for an update.
     *
     * @param pivot the entry of the solved column at that position
     * @return whether the updated factors are accurate
     */
    public boolean update(int position, double pivot) {
        int old = slotOfPosition[position];
        int slot = slots();
        double oldPivot = 1 / inversePivot[old];
        double check = spikeTimesEta();
        retire(old);
        etas.push(old, etaIndex, etaValue, etaCount, oldPivot);
        inversePivot[slot] = 1 / (pivot * oldPivot);
        slotOfPosition[position] = slot;
        positionOfSlot[slot] = position;
        appendSpike(old, slot);
        clock.charge(SOLVE_OVERHEAD + 6L * spikeCount + 3L * etaCount);
        return Math.abs(check - pivot) <= PIVOT_DISAGREEMENT * Math.abs(pivot);
    }

    private double spikeTimesEta() {
        double[] work = solver.work;
        for (int k = 0; k < etaCount; k++) {
            work[etaIndex[k]] = etaValue[k];
        }
        double sum = 0;
        for (int k = 0; k < spikeCount; k++) {
            sum += spikeValue[k] * work[spikeIndex[k]];
        }
        for (int k = 0; k < etaCount; k++) {
            work[etaIndex[k]] = 0;
        }
        return sum;
    }

    private void retire(int slot) {
        int update = etas.count();
        retiredRowEnd[update] = upperRows.end[slot];
        retiredColumnEnd[update] = upperColumns.end[slot];
        retiredInversePivot[update] = inversePivot[slot];

        upperRows.end[slot] = upperRows.start[slot];
        upperColumns.end[slot] = upperColumns.start[slot];
        inversePivot[slot] = 0;
    }

    private void appendSpike(int old, int slot) {
        upperRows.open(slot, 0);
        upperColumns.open(slot, spikeCount);
        double scale = inversePivot[slot];
        for (int k = 0; k < spikeCount; k++) {
            if (spikeIndex[k] != old) {
                upperColumns.append(slot, spikeIndex[k], spikeValue[k] * scale);
                upperRows.append(spikeIndex[k], slot, spikeValue[k] * scale);
            }
        }
        spikeNonzeros += upperColumns.length(slot);
    }

    /** Undoes the latest updates until so many are left, with the {@link #updateOverhead} of that time. */
    public void rollBack(int updates, long overheadThen) {
        overhead = overheadThen;
        while (etas.count() > updates) {
            int update = etas.count() - 1;
            int slot = size + update;
            int old = etas.retiredBy(update);
            for (int p = upperColumns.start[slot]; p < upperColumns.end[slot]; p++) {
                upperRows.end[upperColumns.index[p]]--;
            }
            clock.charge(10 + upperColumns.length(slot));
            spikeNonzeros -= upperColumns.length(slot);
            upperColumns.end[slot] = upperColumns.start[slot];
            upperColumns.trim(slot);
            upperRows.end[old] = retiredRowEnd[update];
            upperColumns.end[old] = retiredColumnEnd[update];
            inversePivot[old] = retiredInversePivot[update];
            slotOfPosition[positionOfSlot[slot]] = old;

            etas.pop();
        }
    }
}
