package dev.kerf.heuristics.support;

import dev.kerf.mip.plugin.SearchView;
import dev.kerf.model.Problem;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.random.RandomGenerator;

/** Lists and orders of columns. */
public final class Columns {
    private static final int WORK_PER_COMPARISON = 5;

    private Columns() {}

    /** {@return the integer columns that the search has not fixed for good} */
    public static int[] freeIntegers(SearchView view) {
        Problem problem = view.problem();
        IntArrayList free = new IntArrayList();
        for (int j = 0; j < problem.columnCount(); j++) {
            if (problem.isInteger(j) && view.globalLower(j) < view.globalUpper(j)) {
                free.add(j);
            }
        }
        view.clock().charge(2L * problem.columnCount());
        return free.toIntArray();
    }

    /** {@return whether a problem has a continuous column} */
    public static boolean anyContinuous(Problem problem) {
        return problem.integerCount() < problem.columnCount();
    }

    /** {@return the problem with whole bounds on its integer columns, which it lacks only without presolve} */
    public static Problem withWholeBounds(Problem problem) {
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        for (int j = 0; j < lower.length; j++) {
            if (problem.isInteger(j)) {
                lower[j] = Tolerances.ceil(lower[j]);
                upper[j] = Tolerances.floor(upper[j]);
            }
        }
        return problem.withBounds(lower, upper);
    }

    /** Sorts indices by increasing {@code key[index]}. */
    public static void sortBy(int[] indices, double[] key, WorkClock clock) {
        IntArrays.quickSort(indices, (a, b) -> Double.compare(key[a], key[b]));
        clock.charge((long) WORK_PER_COMPARISON * indices.length * (32 - Integer.numberOfLeadingZeros(indices.length)));
    }

    /** Puts indices in a uniformly random order. */
    public static void shuffle(int[] indices, RandomGenerator random) {
        for (int k = indices.length - 1; k > 0; k--) {
            IntArrays.swap(indices, k, random.nextInt(k + 1));
        }
    }

    /** {@return the number in a range that is nearest to a value} */
    public static double clamp(double value, double lower, double upper) {
        return value < lower ? lower : value > upper ? upper : value;
    }

    /** {@return the work of one pass over a problem} */
    public static long size(Problem problem) {
        return (long) problem.nonzeros() + problem.rowCount() + problem.columnCount();
    }
}
