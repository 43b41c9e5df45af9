package dev.kerf.io.internal;

import java.nio.charset.StandardCharsets;

/**
 * Decimal text to doubles and back, both exact and the same in every locale. Most numbers take the fast path of
 * Clinger, "How to read floating point numbers accurately" (1990): one correctly rounded operation on two exact doubles.
 */
public final class Numbers {
    private static final long EXACT_MANTISSA = 1L << 53;
    private static final int EXPONENT_CAP = 100_000;
    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Numbers() {}

    /** Returns the value of a decimal number, with an E or Fortran's D, or of inf or infinity; otherwise NaN. */
    public static double parse(byte[] bytes, int from, int to) {
        if (from == to || to - from > InputLimits.NAME_BYTES) {
            return Double.NaN;
        }
        boolean negative = bytes[from] == '-';
        double size = parseUnsigned(bytes, negative || bytes[from] == '+' ? from + 1 : from, to);
        return negative ? 0 - size : size;
    }

    /** Returns the value of a number in a text, by the same rules. */
    public static double parse(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return parse(bytes, 0, bytes.length);
    }

    private static double parseUnsigned(byte[] bytes, int from, int to) {
        long mantissa = 0;
        int point = -1;
        int at = from;
        for (; at < to; at++) {
            if (isDigit(bytes[at])) {
                mantissa = mantissa < EXACT_MANTISSA ? 10 * mantissa + (bytes[at] - '0') : mantissa;
            } else if (bytes[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        if (at - from == (point < 0 ? 0 : 1)) {
            return isInfinity(bytes, from, to) ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        int exponent = at == to ? 0 : parseExponent(bytes, at, to);
        if (exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        int power = point < 0 ? exponent : exponent - (at - point - 1);
        if (mantissa < EXACT_MANTISSA && Math.abs(power) < EXACT_POWERS.length) {
            return power < 0 ? (double) mantissa / EXACT_POWERS[-power] : (double) mantissa * EXACT_POWERS[power];
        }
        String digits = new String(bytes, from, at - from, StandardCharsets.ISO_8859_1);
        return Double.parseDouble(exponent == 0 ? digits : digits + "e" + exponent);
    }

    /** Returns the value of an exponent part such as E-3, or the smallest int if it is none. */
    private static int parseExponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | ' ';
        int at = from + 1;
        boolean negative = at < to && bytes[at] == '-';
        at += negative || (at < to && bytes[at] == '+') ? 1 : 0;
        if ((letter != 'e' && letter != 'd') || at == to) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; at < to; at++) {
            if (!isDigit(bytes[at])) {
                return Integer.MIN_VALUE;
            }
            exponent = Math.min(EXPONENT_CAP, 10 * exponent + (bytes[at] - '0'));
        }
        return negative ? -exponent : exponent;
    }

    private static boolean isInfinity(byte[] bytes, int from, int to) {
        if (to - from != 3 && to - from != 8) {
            return false;
        }
        for (int k = 0; k < to - from; k++) {
            if ((bytes[from + k] | ' ') != "infinity".charAt(k)) {
                return false;
            }
        }
        return true;
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** Returns why a text that should be a number is none. */
    public static String complaint(String text) {
        String bare = text.replace(",", "").replace(".", "");
        if (text.contains(",") && !Double.isNaN(parse(bare))) {
            return LineReader.quote(text) + " has a decimal comma or a thousands separator; write numbers as in 1234.5";
        }
        return LineReader.quote(text) + " is not a number";
    }

    /** Returns why a coefficient is refused. */
    public static String tooLarge(String text) {
        return "the coefficient " + LineReader.quote(text) + " is too large: sizes from 1e20 up count as infinite";
    }

    /** Returns a short text that reads back as the same double; a zero has no sign, and infinities are inf and -inf. */
    public static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        } else if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }
}
