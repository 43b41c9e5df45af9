package dev.kerf.lp.factor;

/** The nonzeros of a vector of slots, side by side. */
final class PackedVector {
    int[] index = new int[0];
    double[] value = new double[0];
    int count;

    void allocate(int slots) {
        index = new int[slots + 1];
        value = new double[slots + 1];
    }

    /** Takes the entries in a range of a dense vector that are not noise and whose {@code live} entry is not zero. */
    void pack(double[] dense, int from, int to, double[] live) {
        int[] index = this.index;
        double[] value = this.value;
        int packed = 0;
        for (int slot = from; slot < to; slot++) {
            index[packed] = slot;
            value[packed] = dense[slot];
            int alive = Bits.exceeds(Math.abs(live[slot]), 0);
            packed += TriangularSolver.isKept(dense[slot]) & alive;
        }
        count = packed;
    }
}
