package dev.kerf.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Checks a point against a problem as the user stated it, with no help from the solver. Bounds, integrality and rows
 * are held to an absolute tolerance, widened only by the rounding error that terms of their size must bring.
 */
public final class SolutionChecker {
    /** The share of its largest term by which a row may be missed: a few thousand units in the last place. */
    private static final double ROUNDING = 1e-12;

    private SolutionChecker() {}

    /** {@return whether a point is feasible within {@link Tolerances#FEASIBILITY}} */
    public static boolean isFeasible(Problem problem, double[] point) {
        return violations(problem, point, Tolerances.FEASIBILITY, 1).isEmpty();
    }

    /** {@return a sentence for each of the first {@code most} things that a point violates; empty if it is feasible} */
    public static List<String> violations(Problem problem, double[] point, double tolerance, int most) {
        if (point.length != problem.columnCount()) {
            throw new IllegalArgumentException(point.length + " values for " + problem.columnCount() + " columns");
        }
        List<String> found = new ArrayList<>();
        for (int j = 0; j < point.length && found.size() < most; j++) {
            checkColumn(problem, j, point[j], tolerance, found);
        }
        for (int i = 0; i < problem.rowCount() && found.size() < most; i++) {
            checkRow(problem, i, point, tolerance, found);
        }
        for (Indicator indicator : problem.indicators()) {
            checkIndicator(indicator, point, tolerance, found);
        }
        for (SosSet set : problem.sosSets()) {
            checkSet(set, point, tolerance, found);
        }
        return List.copyOf(found.subList(0, Math.min(most, found.size())));
    }

    private static void checkColumn(Problem problem, int j, double value, double tolerance, List<String> found) {
        boolean switchedOff = problem.isSemi(j) && Math.abs(value) <= tolerance;
        if (Math.abs(value) >= Tolerances.INFINITE) {
            found.add("column " + problem.columnName(j) + " is " + value + ", which counts as infinite");
        } else if (!switchedOff && !within(problem.lower(j), value, problem.upper(j), tolerance, Math.abs(value))) {
            found.add(outside("column " + problem.columnName(j), problem.lower(j), value, problem.upper(j)));
        } else if (problem.isInteger(j) && Math.abs(value - Math.rint(value)) > tolerance) {
            found.add("integer column " + problem.columnName(j) + " is " + value);
        }
    }

    private static void checkRow(Problem problem, int i, double[] point, double tolerance, List<String> found) {
        SparseMatrix rows = problem.rows();
        double activity = 0;
        double largest = 0;
        for (int p = rows.start(i), end = rows.end(i); p < end; p++) {
            double term = rows.value(p) * point[rows.index(p)];
            activity += term;
            largest = Math.abs(term) > largest ? Math.abs(term) : largest;
        }
        if (!within(problem.rowLower(i), activity, problem.rowUpper(i), tolerance, largest)) {
            found.add(outside("row " + problem.rowName(i), problem.rowLower(i), activity, problem.rowUpper(i)));
        }
    }

    private static void checkIndicator(Indicator indicator, double[] point, double tolerance, List<String> found) {
        if ((point[indicator.column()] > 0.5) != indicator.activeValue()) {
            return;
        }
        Row row = indicator.row();
        double largest = 0;
        for (int k = 0; k < row.size(); k++) {
            largest = Math.max(largest, Math.abs(row.coefficient(k) * point[row.column(k)]));
        }
        if (!within(row.lower(), row.activity(point), row.upper(), tolerance, largest)) {
            found.add(outside("indicator row " + indicator.name(), row.lower(), row.activity(point), row.upper()));
        }
    }

    private static void checkSet(SosSet set, double[] point, double tolerance, List<String> found) {
        int first = -1;
        for (int k = 0; k < set.size(); k++) {
            if (Math.abs(point[set.column(k)]) > tolerance) {
                if (first < 0) {
                    first = k;
                } else if (k - first >= set.type()) {
                    found.add("SOS" + set.type() + " set " + set.name() + " has nonzero members " + (first + 1)
                            + " and " + (k + 1));
                    return;
                }
            }
        }
    }

    private static boolean within(double lower, double value, double upper, double tolerance, double size) {
        double slack = tolerance + ROUNDING * size;
        return Double.isFinite(value) && value >= lower - slack && value <= upper + slack;
    }

    private static String outside(String what, double lower, double value, double upper) {
        return what + " is " + value + ", outside [" + lower + ", " + upper + "]";
    }
}
