package dev.kerf.problems.qap;

import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Symmetries of one matrix of a quadratic assignment problem: relabellings that leave it as it is. Twins, which can be
 * exchanged on their own, are kept as classes. Of the other automorphisms, those that keep each class in order are
 * listed, up to a limit; any part of the group is safe to use. A stack holds those that fix all the indices in use.
 */
final class MatrixSymmetry {
    private static final int MOST_AUTOMORPHISMS = 5000;
    private static final long MOST_SEARCH_WORK = 20_000_000;

    private final double[][] matrix;
    private final double[] diagonal;
    private final int n;
    private final int[] previousTwin;
    private final long[] twins;
    private final List<int[]> automorphisms = new ArrayList<>();
    private final int[] stabilizerSize;
    private long work;

    /** Finds the symmetries of a matrix of at most 64 rows, whose diagonal is given apart. */
    MatrixSymmetry(double[][] matrix, double[] diagonal, WorkClock clock) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        n = matrix.length;
        previousTwin = new int[n];
        twins = new long[n];
        stabilizerSize = new int[n + 1];
        findTwins();
        extend(new int[n], 0, 0, candidates());
        stabilizerSize[0] = automorphisms.size();
        clock.charge(work);
    }

    /** Makes the symmetries of the next depth those of this depth that fix an index. */
    void fix(int depth, int index) {
        int kept = 0;
        for (int k = 0; k < stabilizerSize[depth]; k++) {
            if (automorphisms.get(k)[index] == index) {
                Collections.swap(automorphisms, k, kept++);
            }
        }
        stabilizerSize[depth + 1] = kept;
    }

    /** {@return as a bit set, the free indices that the symmetries of a depth map a free index to} */
    long orbit(int depth, int index, long free) {
        long orbit = twins[index];
        for (int k = 0; k < stabilizerSize[depth]; k++) {
            orbit |= twins[automorphisms.get(k)[index]];
        }
        return orbit & free;
    }

    private void findTwins() {
        Arrays.fill(previousTwin, -1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (areTwins(i, j)) {
                    twins[i] |= 1L << j;
                    previousTwin[i] = j < i ? j : previousTwin[i];
                }
            }
        }
    }

    private boolean areTwins(int i, int j) {
        for (int k = 0; k < n; k++) {
            if (k != i && k != j && (matrix[i][k] != matrix[j][k] || matrix[k][i] != matrix[k][j])) {
                return false;
            }
        }
        return diagonal[i] == diagonal[j] && matrix[i][j] == matrix[j][i];
    }

    /** {@return for each index, those with the same entries in their row and the same rank among their twins} */
    private long[] candidates() {
        double[][] sorted = new double[n][];
        Arrays.setAll(sorted, i -> Matrices.sortedOffDiagonal(matrix, i));
        long[] candidates = new long[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (diagonal[i] == diagonal[j] && rank(i) == rank(j) && Arrays.equals(sorted[i], sorted[j])) {
                    candidates[i] |= 1L << j;
                }
            }
        }
        return candidates;
    }

    private int rank(int index) {
        return Long.bitCount(twins[index] & ((1L << index) - 1));
    }

    private void extend(int[] image, int index, long used, long[] candidates) {
        if (index == n) {
            automorphisms.add(image.clone());
            return;
        }
        long options = candidates[index] & ~used;
        if (previousTwin[index] >= 0) {
            options &= twins[image[previousTwin[index]]];
        }
        for (; options != 0; options &= options - 1) {
            if (automorphisms.size() >= MOST_AUTOMORPHISMS || work > MOST_SEARCH_WORK) {
                return;
            }
            image[index] = Long.numberOfTrailingZeros(options);
            work += index + 1;
            if (keepsEntries(image, index)) {
                extend(image, index + 1, used | 1L << image[index], candidates);
            }
        }
    }

    private boolean keepsEntries(int[] image, int i) {
        for (int k = 0; k < i; k++) {
            if (matrix[i][k] != matrix[image[i]][image[k]] || matrix[k][i] != matrix[image[k]][image[i]]) {
                return false;
            }
        }
        return true;
    }
}
