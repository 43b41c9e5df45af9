package dev.kerf.structures;

import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.arithmetic.SafeSum;
import dev.kerf.model.internal.Numerics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row in the one form that propagation needs: a sum of positive multiples of {@link Sides sides} is at most a limit.
 * Its least activity takes every side at its bound, and no term can grow by more than the slack that this leaves
 * (Savelsbergh, Preprocessing and probing techniques for mixed integer programming problems, 1994).
 *
 * <p>Terms are sorted by falling reach, the most that each could grow when the inequality was made, so a scan stops at
 * the first that fits into the slack.
 *
 * <p>Invariant: a deduction rests on an activity that was summed afresh, and is rounded outward by a rigorous bound on
 * that sum's {@link #error}. A failure, and a bound on an integer, also leave the row its feasibility tolerance.
 */
public final class Inequality implements Reason {

    /** A bound that is not a small integer's moves only if that removes this share of the domain. */
    static final double WORTHWHILE_SHARE = 0.2;

    private static final double WORTHWHILE_STEP = 1e-3;
    private static final double SMALL_INTEGER_RANGE = 1000;

    private final int[] sides;
    private final double[] coefficients;
    private final double[] reach;
    private final boolean wholeCoefficients;
    private double limit;
    private boolean local;

    /** The derived row whose upper half it is, by which a proof finds the derivation. */
    private @Nullable Row origin;

    /** Takes over the arrays and reorders them. Coefficients must be positive and columns distinct. */
    public Inequality(int[] sides, double[] coefficients, double limit, Domain domain) {
        this.sides = sides;
        this.coefficients = coefficients;
        this.limit = limit;
        reach = new double[sides.length];
        boolean sorted = true;
        boolean whole = true;
        for (int k = 0; k < sides.length; k++) {
            reach[k] = coefficients[k] * (-domain.globalBound(sides[k] ^ 1) - domain.globalBound(sides[k]));
            sorted &= k == 0 || reach[k] <= reach[k - 1];
            whole &= isWhole(coefficients[k]);
        }
        wholeCoefficients = whole;
        if (!sorted) {
            sortByReach();
        }
    }

    /** Returns the upper half of a row, or with sign -1 its lower half. */
    public static Inequality of(Row row, int sign, Domain domain) {
        int[] sides = new int[row.size()];
        double[] coefficients = new double[sides.length];
        for (int k = 0; k < sides.length; k++) {
            sides[k] = Sides.of(row.column(k), sign * row.coefficient(k));
            coefficients[k] = Math.abs(row.coefficient(k));
        }
        Inequality half = new Inequality(sides, coefficients, sign > 0 ? row.upper() : -row.lower(), domain);
        half.origin = sign > 0 ? row : null;
        return half;
    }

    /** Returns it as a row with an upper side: the very row that it was made from, if that was derived. */
    public Row asRow() {
        if (origin != null) {
            return origin;
        }
        int[] columns = new int[sides.length];
        double[] signed = new double[sides.length];
        for (int k = 0; k < sides.length; k++) {
            columns[k] = Sides.column(sides[k]);
            signed[k] = Sides.signed(sides[k], coefficients[k]);
        }
        return Row.of(Double.NEGATIVE_INFINITY, columns, signed, limit);
    }

    /** Returns the finite halves of a row that holds only below some node. They give no reason for what they deduce. */
    public static List<Inequality> ofLocal(Row row, Domain domain) {
        List<Inequality> halves = halvesOf(row, domain);
        halves.forEach(half -> half.local = true);
        return halves;
    }

    /** Returns the finite halves of a globally valid row. */
    static List<Inequality> halvesOf(Row row, Domain domain) {
        List<Inequality> halves = new ArrayList<>();
        addHalves(row, domain, halves);
        return halves;
    }

    /** Returns the terms of a problem's objective, as a row with no finite side. */
    public static Row objectiveOf(Problem problem) {
        int[] columns = new int[problem.columnCount()];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = j;
        }
        return Row.of(Double.NEGATIVE_INFINITY, columns, problem.costs(), Double.POSITIVE_INFINITY);
    }

    /** Returns the finite halves of all rows of a problem. */
    public static List<Inequality> allOf(Problem problem, Domain domain) {
        List<Inequality> halves = new ArrayList<>();
        for (int i = 0; i < problem.rowCount(); i++) {
            addHalves(problem.row(i), domain, halves);
        }
        for (Inequality half : halves) {
            half.origin = null; // It would keep a second copy of the matrix.
        }
        return halves;
    }

    private static void addHalves(Row row, Domain domain, List<Inequality> halves) {
        if (row.upper() < Double.POSITIVE_INFINITY) {
            halves.add(of(row, 1, domain));
        }
        if (row.lower() > Double.NEGATIVE_INFINITY) {
            halves.add(of(row, -1, domain));
        }
    }

    private @Nullable Reason reason() {
        return local ? null : this;
    }

    /** Each reach is rounded up to a float, so that it fits into one key beside its term's number. */
    private void sortByReach() {
        long[] keys = new long[sides.length];
        for (int k = 0; k < keys.length; k++) {
            float nearest = (float) reach[k];
            int bits = reach[k] > 0 ? Float.floatToRawIntBits(nearest) + (nearest < reach[k] ? 1 : 0) : 0;
            keys[k] = (long) -bits << Integer.SIZE | k;
        }
        Arrays.sort(keys);
        int[] unsortedSides = sides.clone();
        double[] unsortedCoefficients = coefficients.clone();
        for (int k = 0; k < keys.length; k++) {
            sides[k] = unsortedSides[(int) keys[k]];
            coefficients[k] = unsortedCoefficients[(int) keys[k]];
            reach[k] = Float.intBitsToFloat((int) -(keys[k] >> Integer.SIZE));
        }
    }

    public int size() {
        return sides.length;
    }

    public int side(int term) {
        return sides[term];
    }

    public double coefficient(int term) {
        return coefficients[term];
    }

    public double limit() {
        return limit;
    }

    /** Lowers the limit; what was deduced under the old one stays true. */
    void lowerLimit(double value) {
        limit = Math.min(limit, value);
    }

    /** Returns the activity above which there may be something to deduce, at a given {@link #capacity()}. */
    double quietActivity(double capacity) {
        return limit == Double.POSITIVE_INFINITY ? limit : limit - capacity;
    }

    /** Returns a slack that leaves nothing to deduce, whatever the bounds have become. */
    double capacity() {
        return sides.length == 0 ? 0 : reach[0];
    }

    /** Returns a slack that leaves no term {@link #worthwhile} to tighten, within the present bounds or narrower ones. */
    double capacity(Domain domain, double share) {
        double capacity = 0;
        for (int k = 0; k < sides.length && reach[k] > capacity; k++) {
            double range = domain.range(sides[k]);
            double needed = domain.isInteger(Sides.column(sides[k])) ? range : (1 - share) * range;
            capacity = Math.max(capacity, coefficients[k] * needed);
        }
        return capacity;
    }

    /**
     * Returns at least the limit less the least activity within the present bounds; infinite if a bound is. It is raised
     * by any error of the data that the feasibility tolerance does not cover.
     */
    public double slack(Domain domain) {
        SafeSum slack = new SafeSum(limit);
        double size = Math.abs(limit);
        for (int k = 0; k < sides.length; k++) {
            slack.addProduct(-coefficients[k], domain.bound(sides[k]));
            size += Math.abs(coefficients[k] * domain.bound(sides[k]));
        }
        slack.add(Math.max(0, Numerics.ROW_DATA_ERROR * size - Tolerances.FEASIBILITY));
        return slack.upper();
    }

    /** Returns whether the least activity passes the limit by more than tolerance and rounding can explain. */
    public boolean isContradicted(Domain domain) {
        return slack(domain) < -Tolerances.FEASIBILITY;
    }

    /**
     * Returns a bound on the error of a plain sum of the limit and some nonzero terms, whose sizes add up to the given one:
     * each product and addition errs by half an ulp of that at most (Higham, Accuracy and stability of numerical
     * algorithms, 3.1). The error of the data leaves room for the few operations that turn the sum into a bound.
     */
    private static double error(int terms, double size) {
        return (terms * Numerics.ULP + Numerics.ROW_DATA_ERROR) * size;
    }

    private static boolean isWhole(double value) {
        return value == (double) (long) value;
    }

    /** Returns the first term that can grow by more than a slack and is worth tightening, or its negation less one. */
    int firstTightenable(Domain domain, double slack, double share) {
        int k = 0;
        for (; k < sides.length && reach[k] > slack; k++) {
            int side = sides[k];
            double range = domain.range(side);
            if (coefficients[k] * range > slack && worthwhile(domain, side, slack / coefficients[k], range, share)) {
                return k;
            }
        }
        return -k - 1;
    }

    private static boolean worthwhile(Domain domain, int side, double newRange, double range, double share) {
        if (newRange <= 0 || (range <= SMALL_INTEGER_RANGE && domain.isInteger(Sides.column(side)))) {
            return newRange < range && range > 0;
        }
        return newRange < (1 - share) * range && range - newRange > WORTHWHILE_STEP;
    }

    /** Tightens what follows from the present bounds, or makes the domain fail. */
    public void propagate(Domain domain) {
        propagate(domain, WORTHWHILE_SHARE);
    }

    /** The same, with the least share by which a wide domain is narrowed. Returns the finite part of the activity. */
    double propagate(Domain domain, double share) {
        double activity = 0;
        double size = Math.abs(limit);
        boolean whole = wholeCoefficients && isWhole(limit);
        int terms = 0;
        int unbounded = 0;
        int unboundedTerm = 0;
        for (int k = 0; k < sides.length; k++) {
            double bound = domain.bound(sides[k]);
            if (bound == Double.NEGATIVE_INFINITY) {
                unbounded++;
                unboundedTerm = k;
            } else if (bound != 0) {
                activity += coefficients[k] * bound;
                size += Math.abs(coefficients[k] * bound);
                whole = whole && isWhole(bound);
                terms++;
            }
        }
        // Whole numbers of moderate size add up exactly.
        double slack = limit - activity + (whole && size < Numerics.HUGE_BOUND ? 0 : error(terms, size));
        if (unbounded == 1) {
            capUnbounded(domain, unboundedTerm, slack, share);
        } else if (unbounded == 0 && slack < -Tolerances.FEASIBILITY) {
            domain.fail(reason(), 0);
        } else if (unbounded == 0) {
            capAll(domain, slack, share);
        }
        return activity;
    }

    private void capAll(Domain domain, double slack, double share) {
        for (int k = 0; k < sides.length && reach[k] > slack; k++) {
            int side = sides[k];
            double range = domain.range(side);
            if (coefficients[k] * range > slack) {
                double least = domain.bound(side);
                double most = Math.max(least, most(domain, k, least, slack));
                if (Math.abs(most) <= Numerics.LARGEST_DEDUCTION
                        && worthwhile(domain, side, most - least, range, share)) {
                    domain.tighten(side ^ 1, 0 - most, reason(), 0);
                }
            }
        }
    }

    /** Bounds the one term that has no least value. Such a bound could creep for ever, so it must move by a share. */
    private void capUnbounded(Domain domain, int term, double slack, double share) {
        double most = most(domain, term, 0, slack);
        double step = -domain.bound(sides[term] ^ 1) - most;
        if (Math.abs(most) <= Numerics.LARGEST_DEDUCTION && step > Math.max(WORTHWHILE_STEP, share * Math.abs(most))) {
            domain.tighten(sides[term] ^ 1, 0 - most, reason(), 0);
        }
    }

    /** Returns the most that a term's side can be, if the slack was summed with that side at the given value. */
    private double most(Domain domain, int term, double value, double slack) {
        if (domain.isInteger(Sides.column(sides[term]))) {
            return value + Math.floor((slack + Tolerances.FEASIBILITY) / coefficients[term]);
        }
        double growth = slack / coefficients[term];
        // A slack that was summed exactly has no room for the rounding of a quotient.
        return value + growth + (isWhole(growth) ? 0 : error(0, Math.abs(value) + Math.abs(growth)));
    }

    @Override
    public void explain(int tag, int side, double bound, int before, Explanation causes) {
        Domain domain = causes.domain();
        int firstLocal = domain.levelStart(1);
        double activity = 0;
        double size = Math.abs(limit);
        for (int k = 0; k < sides.length; k++) {
            int own = sides[k];
            double value;
            if ((own ^ 1) == side) {
                // The first value that the deduction rules out; a continuous column has none, so nothing can be spared.
                value = domain.isInteger(Sides.column(own)) ? 1 - bound : Double.NEGATIVE_INFINITY;
            } else {
                value = domain.globalBound(own);
                int position = domain.bound(own) == value ? -1 : domain.positionBefore(own, before);
                if (position >= firstLocal) {
                    causes.addOptional(position, coefficients[k]);
                    value = domain.boundAt(position);
                }
            }
            activity += coefficients[k] * value;
            size += Math.abs(coefficients[k] * value);
        }
        causes.keepAllBut(activity - limit - 2 * (Tolerances.FEASIBILITY + error(sides.length, size)), sides.length);
    }
}
