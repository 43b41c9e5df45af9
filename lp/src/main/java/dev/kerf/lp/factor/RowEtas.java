package dev.kerf.lp.factor;

import java.util.Arrays;

/**
 * The row transformations of Forrest-Tomlin updates. Transformation {@code e} retires one slot and fills slot
 * {@code size + e} with the retired entry plus a combination of later ones.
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

    /** Adds the combination given by {@code scale} times a sparse vector, less its entry in the retired slot. */
    void push(int slot, int[] index, double[] value, int length, double scale) {
        etas.open(count, length);
        for (int k = 0; k < length; k++) {
            if (index[k] != slot) {
                etas.append(count, index[k], value[k] * scale);
            }
        }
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
                sum += value[p] * work[index[p]];
            }
            if (sum != 0) {
                solver.set(size + e, sum);
            }
        }
        return etas.used() + 3 * count;
    }

    /** Overwrites whatever the retired slots held, and {@return the work done} */
    int applyTransposed(TriangularSolver solver) {
        double[] work = solver.work;
        long[] marks = solver.marks;
        int[] index = etas.index;
        double[] value = etas.value;
        int spent = 2 * count;
        for (int e = count - 1; e >= 0; e--) {
            double x = work[size + e];
            work[size + e] = 0;
            work[retired[e]] = 0;
            if (Math.abs(x) > TriangularSolver.DROP) {
                solver.set(retired[e], x);
                for (int p = etas.start[e], end = etas.end[e]; p < end; p++) {
                    int i = index[p];
                    work[i] += x * value[p];
                    marks[i >> 6] |= 1L << i;
                }
                spent += 4 + 2 * etas.length(e);
            }
        }
        Arrays.fill(marks, (size >> 6) + 1, (size + count >> 6) + 1, 0);
        marks[size >> 6] &= ~(-1L << size);
        return spent;
    }
}
