package dev.kerf.problems.internal;

import java.util.Arrays;

/** Checked copies of users' arrays, and small facts about dense square matrices. */
public final class Matrices {
    /** Entries are smaller than this, so that no product of two overflows. */
    public static final double LARGEST_ENTRY = 1e100;

    /** Whole numbers of smaller size than this, and sums of a few of them, are exact as doubles. */
    public static final double EXACT_INTEGERS = 0x1p50;

    private Matrices() {}

    /** {@return a copy, after checking that the matrix is square, not empty and finite} */
    public static double[][] checkedCopy(String name, double[][] matrix) {
        int n = matrix.length;
        if (n == 0) {
            throw new IllegalArgumentException(name + " is empty");
        }
        double[][] copy = new double[n][];
        for (int i = 0; i < n; i++) {
            copy[i] = checkedCopy(name + "[" + i + "]", matrix[i], n);
        }
        return copy;
    }

    /** {@return a copy, after checking the length and that every entry is finite} */
    public static double[] checkedCopy(String name, double[] vector, int length) {
        if (vector.length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " entries, not " + length);
        }
        double[] copy = new double[length];
        for (int i = 0; i < length; i++) {
            copy[i] = vector[i] + 0.0; // no negative zero
            if (!(Math.abs(copy[i]) < LARGEST_ENTRY)) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + copy[i] + ", not a number below 1e100");
            }
        }
        return copy;
    }

    public static void requireNonnegative(String name, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            if (vector[i] < 0) {
                throw new IllegalArgumentException(name + "[" + i + "] is negative: " + vector[i]);
            }
        }
    }

    public static double[] toDoubles(int[] vector) {
        double[] copy = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            copy[i] = vector[i];
        }
        return copy;
    }

    public static double[][] toDoubles(int[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            copy[i] = toDoubles(matrix[i]);
        }
        return copy;
    }

    public static double[][] withoutDiagonal(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            copy[i] = matrix[i].clone();
            copy[i][i] = 0;
        }
        return copy;
    }

    /** {@return the matrix times one factor plus its transpose times another} */
    public static double[][] mixWithTranspose(double[][] matrix, double factor, double transposeFactor) {
        int n = matrix.length;
        double[][] mixed = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                mixed[i][j] = factor * matrix[i][j] + transposeFactor * matrix[j][i] + 0.0;
            }
        }
        return mixed;
    }

    public static boolean isSymmetric(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                if (matrix[i][j] != matrix[j][i]) {
                    return false;
                }
            }
        }
        return true;
    }

    public static boolean isIntegral(double[]... rows) {
        for (double[] row : rows) {
            for (double entry : row) {
                if (entry != Math.rint(entry)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** {@return the sum of the entries' sizes} */
    public static double absoluteSum(double[]... rows) {
        double sum = 0;
        for (double[] row : rows) {
            for (double entry : row) {
                sum += Math.abs(entry);
            }
        }
        return sum;
    }

    /** {@return the largest size of an entry} */
    public static double largest(double[]... rows) {
        double largest = 0;
        for (double[] row : rows) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        return largest;
    }

    /** {@return the entries of a row off the diagonal, in increasing order} */
    public static double[] sortedOffDiagonal(double[][] matrix, int row) {
        double[] entries = new double[matrix.length - 1];
        System.arraycopy(matrix[row], 0, entries, 0, row);
        System.arraycopy(matrix[row], row + 1, entries, row, entries.length - row);
        Arrays.sort(entries);
        return entries;
    }
}
