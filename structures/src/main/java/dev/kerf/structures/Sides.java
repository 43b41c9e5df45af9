package dev.kerf.structures;

/**
 * The numbering that lets one piece of code serve lower and upper bounds. Side {@code 2j} stands for {@code x_j} and
 * side {@code 2j + 1} for {@code -x_j}, and each side has only a lower bound, so tightening always raises a number.
 * {@code side ^ 1} is the column's other side.
 *
 * <p>Literal {@code 2j + 1} says that a binary column is 1 and literal {@code 2j} that it is 0. So tightening side
 * {@code s} of a binary makes literal {@code s} false and literal {@code s ^ 1} true.
 */
public final class Sides {
    private Sides() {}

    public static int lower(int column) {
        return 2 * column;
    }

    public static int upper(int column) {
        return 2 * column + 1;
    }

    /** Returns the side that a term with this coefficient is a positive multiple of. */
    public static int of(int column, double coefficient) {
        return coefficient > 0 ? lower(column) : upper(column);
    }

    public static int column(int side) {
        return side >> 1;
    }

    public static boolean isUpper(int side) {
        return (side & 1) != 0;
    }

    /** Converts between a column's value and its side's, either way. */
    public static double signed(int side, double value) {
        return isUpper(side) ? 0 - value : value;
    }

    /** Returns the bound on a binary's side that fixes it. */
    public static double fixing(int side) {
        return isUpper(side) ? 0 : 1;
    }
}
