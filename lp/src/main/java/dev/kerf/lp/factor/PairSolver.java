package dev.kerf.lp.factor;

import java.util.Arrays;

/**
 * Dense substitution for two right-hand sides at once. Most of a dense solve is spent on fetching entries and on the
 * ends of short loops, and the two share that. Between solves both arrays are zero.
 */
final class PairSolver {
    double[] first = new double[0];
    double[] second = new double[0];

    void resize(int slots) {
        if (first.length < slots) {
            first = new double[slots + slots / 4];
            second = new double[first.length];
        }
    }

    /** As {@link TriangularSolver#forward}; {@return the work done} */
    long forward(SparseLines lines, int from, int to) {
        long spent = ((long) to - from) >> 1;
        for (int slot = from; slot < to; slot++) {
            if (Math.abs(first[slot]) + Math.abs(second[slot]) > TriangularSolver.DROP) {
                spent += eliminate(lines, slot);
            }
        }
        return spent;
    }

    /** As {@link TriangularSolver#backward}; {@return the work done} */
    long backward(SparseLines lines, int from, int to) {
        long spent = ((long) to - from) >> 1;
        for (int slot = to - 1; slot >= from; slot--) {
            if (Math.abs(first[slot]) + Math.abs(second[slot]) > TriangularSolver.DROP) {
                spent += eliminate(lines, slot);
            }
        }
        return spent;
    }

    private int eliminate(SparseLines lines, int slot) {
        double[] first = this.first;
        double[] second = this.second;
        int[] index = lines.index;
        double[] value = lines.value;
        double x = first[slot];
        double y = second[slot];
        int start = lines.start[slot];
        int end = lines.end[slot];
        for (int p = start; p < end; p++) {
            int i = index[p];
            double entry = value[p];
            first[i] -= x * entry;
            second[i] -= y * entry;
        }
        return TriangularSolver.VISIT + end - start;
    }

    /** Ends the solve: entry {@code i} of each result is that of slot {@code source[i]} times the slot's factor. */
    void gather(int slots, int size, int[] source, double[] factor, WorkVector result, double[] secondResult) {
        double[] first = this.first;
        double[] second = this.second;
        double[] value = result.value;
        int[] index = result.index;
        int count = 0;
        for (int i = 0; i < size; i++) {
            int slot = source[i];
            double x = first[slot] * factor[slot];
            int kept = TriangularSolver.isKept(x);
            value[i] = TriangularSolver.ifKept(x, kept);
            secondResult[i] = second[slot] * factor[slot];
            index[count] = i;
            count += kept;
        }
        result.count = count;
        result.noteDensity(size);
        Arrays.fill(first, 0, slots, 0);
        Arrays.fill(second, 0, slots, 0);
    }
}
