package dev.kerf.mip.cuts;

/**
 * A sparse vector of plain doubles that is built by adding to its entries. It may choose what a derivation uses, but proves
 * nothing.
 */
final class SparseSum {
    private double[] values = new double[0];
    private boolean[] listed = new boolean[0];
    private int[] indices = new int[0];
    private int size;

    /** Makes the vector zero, with room for indices below the dimension. */
    void clear(int dimension) {
        if (dimension > values.length) {
            int room = dimension + dimension / 4;
            values = new double[room];
            listed = new boolean[room];
            indices = new int[room];
        } else {
            for (int k = 0; k < size; k++) {
                values[indices[k]] = 0;
                listed[indices[k]] = false;
            }
        }
        size = 0;
    }

    void add(int index, double term) {
        set(index, values[index] + term);
    }

    void set(int index, double value) {
        if (!listed[index]) {
            listed[index] = true;
            indices[size++] = index;
        }
        values[index] = value;
    }

    /** Returns how many entries were written; some may have cancelled. */
    int size() {
        return size;
    }

    int index(int entry) {
        return indices[entry];
    }

    double get(int index) {
        return values[index];
    }
}
