package dev.kerf.mip.cuts;

import dev.kerf.model.Row;

/** A sparse vector that is built by adding to its entries. Each entry carries its rounding error (Knuth's two-sum). */
final class SparseSum {
    private double[] high = new double[0];
    private double[] low = new double[0];
    private boolean[] listed = new boolean[0];
    private int[] indices = new int[0];
    private int size;

    /** Makes the vector zero, with room for indices below the dimension. */
    void clear(int dimension) {
        if (dimension > high.length) {
            int room = dimension + dimension / 4;
            high = new double[room];
            low = new double[room];
            listed = new boolean[room];
            indices = new int[room];
        } else {
            for (int k = 0; k < size; k++) {
                int index = indices[k];
                high[index] = 0;
                low[index] = 0;
                listed[index] = false;
            }
        }
        size = 0;
    }

    void add(int index, double term) {
        if (!listed[index]) {
            listed[index] = true;
            indices[size++] = index;
            high[index] = term;
            return;
        }
        double old = high[index];
        double sum = old + term;
        double share = sum - old;
        low[index] += (old - (sum - share)) + (term - share);
        high[index] = sum;
    }

    void addRow(Row row, double multiplier) {
        for (int k = 0; k < row.size(); k++) {
            add(row.column(k), multiplier * row.coefficient(k));
        }
    }

    /** Returns how many entries were added to; some may have cancelled. */
    int size() {
        return size;
    }

    int index(int entry) {
        return indices[entry];
    }

    double get(int index) {
        return high[index] + low[index];
    }
}
