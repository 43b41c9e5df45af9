package dev.kerf.lp.factor;

import java.util.Arrays;

/** A dense array paired with a list of its nonzeros. Every entry that is not listed is zero; none is listed twice. */
public final class WorkVector {
    /** Stands for a listed entry that cancelled, so that it is not listed again. */
    private static final double CANCELLED = 1e-100;

    public double[] value = new double[0];
    public int[] index = new int[0];
    public int count;

    /** The share of nonzeros in the solutions that this vector has lately received. */
    double usualDensity;

    /** Makes room for so many entries, and clears the vector. */
    public void resize(int size) {
        clear();
        if (value.length < size) {
            value = new double[size];
            index = new int[size + 1];
        }
    }

    public void clear() {
        double[] value = this.value;
        if (count > value.length >> 2) {
            Arrays.fill(value, 0);
        } else {
            int[] index = this.index;
            for (int k = 0, n = count; k < n; k++) {
                value[index[k]] = 0;
            }
        }
        count = 0;
    }

    public void add(int i, double term) {
        double old = value[i];
        if (old == 0) {
            index[count++] = i;
        }
        double sum = old + term;
        value[i] = sum == 0 ? CANCELLED : sum;
    }

    /** Lists the nonzeros among the first {@code size} entries, after they were written directly. */
    public void reindex(int size) {
        int found = 0;
        for (int i = 0; i < size; i++) {
            if (value[i] != 0) {
                index[found++] = i;
            }
        }
        count = found;
    }

    void noteDensity(int size) {
        usualDensity += 0.25 * (count / (size + 1.0) - usualDensity);
    }

    public double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double entry = value[index[k]];
            sum += entry * entry;
        }
        return sum;
    }
}
