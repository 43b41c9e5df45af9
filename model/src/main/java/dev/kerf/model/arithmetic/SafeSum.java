package dev.kerf.model.arithmetic;

import dev.kerf.model.internal.Numerics;

/**
 * A sum of products that knows how wrong it can be. It is held as an unevaluated pair of doubles, which has about twice
 * their precision: each addition and product hands its exact rounding error to the second (Ogita, Rump and Oishi,
 * <i>Accurate sum and dot product</i>, 2005). Only the additions to the second are inexact, and a running error bound
 * covers those.
 *
 * <p>Invariant: {@code lower() <= the exact sum <= upper()}, unless a product underflows. Where no rounding happened,
 * as with whole numbers of moderate size, both equal the sum. After an infinite term they are infinite.
 */
public final class SafeSum {
    private double high;
    private double low;

    /** The sum of the sizes that {@code low} has had; each addition to it errs by less than an ulp of that size. */
    private double lowSizes;

    public SafeSum(double start) {
        high = start;
    }

    public void reset(double start) {
        high = start;
        low = 0;
        lowSizes = 0;
    }

    public void add(double term) {
        double sum = high + term;
        addToLow(errorOfSum(high, term, sum));
        high = sum;
    }

    public void addProduct(double a, double b) {
        double product = a * b;
        add(product);
        addToLow(Math.fma(a, b, -product));
    }

    private void addToLow(double error) {
        low += error;
        lowSizes += Math.abs(low);
    }

    /** Returns exactly what rounding took from {@code sum = a + b} (Knuth's two-sum). */
    public static double errorOfSum(double a, double b, double sum) {
        double shareOfB = sum - a;
        return (a - (sum - shareOfB)) + (b - shareOfB);
    }

    /** Returns the double that is nearest to the sum, or next to that. The terms must be finite. */
    public double value() {
        return high + low;
    }

    /** Returns the sum less a number, without losing the digits that they do not share. */
    public double minus(double number) {
        return (high - number) + low;
    }

    /** Returns a number that is certainly at most the sum. */
    public double lower() {
        return roundedDown(high, low);
    }

    /** Returns a number that is certainly at least the sum. */
    public double upper() {
        return 0 - roundedDown(-high, -low);
    }

    private double roundedDown(double first, double second) {
        double sum = first + second;
        double rest = errorOfSum(first, second, sum) - Numerics.ULP * lowSizes;
        if (rest >= 0) {
            return sum;
        }
        return Double.isNaN(rest) ? Double.NEGATIVE_INFINITY : Math.nextDown(sum + rest);
    }
}
