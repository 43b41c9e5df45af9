package dev.kerf.problems.internal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;

/** Making, checking and changing permutations of 0 to n - 1. */
public final class Permutations {
    private Permutations() {}

    public static int[] identity(int n) {
        int[] permutation = new int[n];
        for (int i = 0; i < n; i++) {
            permutation[i] = i;
        }
        return permutation;
    }

    public static int[] random(int n, SplittableRandom random) {
        int[] permutation = identity(n);
        for (int i = n - 1; i > 0; i--) {
            swap(permutation, i, random.nextInt(i + 1));
        }
        return permutation;
    }

    /** {@return the indices in order of increasing key, ties by index} */
    public static int[] sortedBy(double[] keys) {
        int[] order = identity(keys.length);
        IntArrays.mergeSort(order, (i, j) -> Double.compare(keys[i], keys[j]));
        return order;
    }

    public static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int i = 0; i < permutation.length; i++) {
            inverse[permutation[i]] = i;
        }
        return inverse;
    }

    public static void swap(int[] permutation, int i, int j) {
        int held = permutation[i];
        permutation[i] = permutation[j];
        permutation[j] = held;
    }

    /** Moves the entry at one position to another, shifting those between. */
    public static void move(int[] permutation, int from, int to) {
        int held = permutation[from];
        if (from < to) {
            System.arraycopy(permutation, from + 1, permutation, from, to - from);
        } else {
            System.arraycopy(permutation, to, permutation, to + 1, from - to);
        }
        permutation[to] = held;
    }

    /** {@return the argument, after checking that it is a permutation of 0 to n - 1} */
    public static int[] checked(int[] permutation, int n) {
        if (permutation.length != n) {
            throw new IllegalArgumentException("the permutation has " + permutation.length + " entries, not " + n);
        }
        boolean[] seen = new boolean[n];
        for (int entry : permutation) {
            if (entry < 0 || entry >= n) {
                throw new IllegalArgumentException("the permutation holds " + entry + ", outside 0 to " + (n - 1));
            }
            if (seen[entry]) {
                throw new IllegalArgumentException("the permutation holds " + entry + " twice");
            }
            seen[entry] = true;
        }
        return permutation;
    }
}
