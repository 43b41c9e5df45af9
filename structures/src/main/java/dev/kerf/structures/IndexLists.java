package dev.kerf.structures;

import java.util.Arrays;

/** A growable list of ints for each of many keys, which costs nothing for the keys that have none. */
public final class IndexLists {
    private static final int[] NONE = {};

    private final int[][] items;
    private final int[] size;

    public IndexLists(int keys) {
        items = new int[keys][];
        Arrays.fill(items, NONE);
        size = new int[keys];
    }

    public int size(int key) {
        return size[key];
    }

    public int get(int key, int k) {
        return items[key][k];
    }

    public void add(int key, int item) {
        if (size[key] == items[key].length) {
            items[key] = Arrays.copyOf(items[key], Math.max(2, 2 * size[key]));
        }
        items[key][size[key]++] = item;
    }

    public void clear() {
        Arrays.fill(size, 0);
    }

    /** Returns whether the lists of two keys, both of which must be ascending, have an item in common. */
    boolean intersect(int key, int other) {
        if (size[key] > size[other]) {
            return intersect(other, key);
        }
        int from = 0;
        for (int k = 0; k < size[key]; k++) {
            int found = Arrays.binarySearch(items[other], from, size[other], items[key][k]);
            if (found >= 0) {
                return true;
            }
            from = -found - 1;
        }
        return false;
    }
}
