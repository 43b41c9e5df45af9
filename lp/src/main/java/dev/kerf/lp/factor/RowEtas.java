package dev.kerf.lp.factor;

/**
 * The row transformations of Forrest-Tomlin updates. Transformation {@code e} retires one slot and fills slot
 * {@code size + e} with the retired entry less a combination of later ones.
 */
final class RowEtas {
    private final SparseLines etas = new SparseLines();
    private int[] retired = new int[0];
    private int size;
    private int count;

    void reset(int size, int most) {
        this.size = size;
        count = 0;
        etas.reset(most, 0);
        if (retired.length < most) {
            retired = new int[2 * most];
        }
    }

    int count() {
        return count;
    }

    int retiredBy(int eta) {
        return retired[eta];
    }

    /** Adds the combination given by a multiple of a vector, without its entry in the retired slot. */
    void push(int slot, PackedVector row, double multiple) {
        etas.openAsMultiple(count, row, multiple, slot);
        retired[count++] = slot;
    }

    void pop() {
        count--;
        etas.end[count] = etas.start[count];
        etas.trim(count);
    }

    /** {@return the work done} */
    int apply(TriangularSolver solver) {
        double[] work = solver.work;
        int[] index = etas.index;
        double[] value = etas.value;
        for (int e = 0; e < count; e++) {
            double sum = work[retired[e]];
            work[retired[e]] = 0;
            for (int p = etas.start[e], end = etas.end[e]; p < end; p++) {
                sum -= value[p] * work[index[p]];
            }
            if (sum != 0) {
                solver.set(size + e, sum);
            }
        }
        return etas.used() + 4 * count;
    }

    /** {@return the work done} */
    int apply(PairSolver solver) {
        double[] first = solver.first;
        double[] second = solver.second;
        int[] index = etas.index;
        double[] value = etas.value;
        for (int e = 0; e < count; e++) {
            double x = first[retired[e]];
            double y = second[retired[e]];
            first[retired[e]] = 0;
            second[retired[e]] = 0;
            for (int p = etas.start[e], end = etas.end[e]; p < end; p++) {
                x -= value[p] * first[index[p]];
                y -= value[p] * second[index[p]];
            }
            first[size + e] = x;
            second[size + e] = y;
        }
        return etas.used() + TriangularSolver.VISIT * count;
    }

    /** Overwrites whatever the retired slots held. */
    void applyTransposed(TriangularSolver solver) {
        double[] work = solver.work;
        for (int e = count - 1; e >= 0; e--) {
            double x = work[size + e];
            work[size + e] = 0;
            work[retired[e]] = 0;
            if (Math.abs(x) > TriangularSolver.DROP) {
                solver.set(retired[e], x);
                solver.subtract(etas, e, x);
            }
        }
        solver.effort += 2L * count;
    }
}
