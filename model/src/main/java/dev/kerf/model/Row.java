package dev.kerf.model;

import java.util.Arrays;

/** An immutable linear row {@code lower <= a'x <= upper} apart from any problem: a cut, a lazy row, a branch. */
public final class Row {
    private final int[] columns;
    private final double[] coefficients;
    private final double lower;
    private final double upper;

    private Row(int[] columns, double[] coefficients, double lower, double upper) {
        this.columns = columns;
        this.coefficients = coefficients;
        this.lower = lower;
        this.upper = upper;
    }

    /** {@return a row with a copy of the given terms; the columns must be distinct, and a side may be infinite} */
    public static Row of(double lower, int[] columns, double[] coefficients, double upper) {
        if (columns.length != coefficients.length) {
            throw new IllegalArgumentException(
                    "a row has " + columns.length + " columns but " + coefficients.length + " coefficients");
        }
        return of(lower, columns, coefficients, columns.length, upper);
    }

    /** {@return a row with a copy of the first {@code size} terms, less those with a zero coefficient} */
    public static Row of(double lower, int[] columns, double[] coefficients, int size, double upper) {
        int[] keptColumns = new int[size];
        double[] keptCoefficients = new double[size];
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (!Double.isFinite(coefficients[k])) {
                throw new IllegalArgumentException("column " + columns[k] + " has coefficient " + coefficients[k]);
            }
            if (coefficients[k] != 0) {
                keptColumns[kept] = columns[k];
                keptCoefficients[kept++] = coefficients[k];
            }
        }
        return kept == size
                ? checked(keptColumns, keptCoefficients, lower, upper)
                : checked(Arrays.copyOf(keptColumns, kept), Arrays.copyOf(keptCoefficients, kept), lower, upper);
    }

    private static Row checked(int[] columns, double[] coefficients, double lower, double upper) {
        if (Double.isNaN(lower) || Double.isNaN(upper)) {
            throw new IllegalArgumentException("a side of a row is NaN");
        }
        return new Row(columns, coefficients, Tolerances.widen(lower), Tolerances.widen(upper));
    }

    /** {@return the same terms between other sides} */
    public Row withSides(double lower, double upper) {
        return checked(columns, coefficients, lower, upper);
    }

    /** {@return the number of terms} */
    public int size() {
        return columns.length;
    }

    /** {@return the column of a term} */
    public int column(int term) {
        return columns[term];
    }

    /** {@return the coefficient of a term} */
    public double coefficient(int term) {
        return coefficients[term];
    }

    /** {@return the lower side, or negative infinity} */
    public double lower() {
        return lower;
    }

    /** {@return the upper side, or positive infinity} */
    public double upper() {
        return upper;
    }

    /** {@return the row's value at a point} */
    public double activity(double[] point) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += coefficients[k] * point[columns[k]];
        }
        return sum;
    }

    /** {@return how far the activity at a point lies outside the sides; zero or negative when it is inside} */
    public double violation(double[] point) {
        double activity = activity(point);
        return Math.max(lower - activity, activity - upper);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder().append(lower).append(" <=");
        for (int k = 0; k < columns.length; k++) {
            text.append(coefficients[k] < 0 ? " - " : " + ").append(Math.abs(coefficients[k]));
            text.append(" x").append(columns[k]);
        }
        return text.append(" <= ").append(upper).toString();
    }
}
