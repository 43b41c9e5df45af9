package dev.kerf.structures.symmetry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Disjoint sets of indices that can be reset in time proportional to the unions made. */
final class Orbits {
    private final int[] parent;
    private final IntArrayList joined = new IntArrayList();

    Orbits(int size) {
        parent = new int[size];
        Arrays.setAll(parent, k -> k);
    }

    int find(int index) {
        int at = index;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    void join(int a, int b) {
        int root = find(a);
        int other = find(b);
        if (root != other) {
            parent[root] = other;
            joined.add(root);
        }
    }

    void reset() {
        while (!joined.isEmpty()) {
            int index = joined.popInt();
            parent[index] = index;
        }
    }
}
