package dev.kerf.mip.plugin;

import dev.kerf.model.Row;
import java.util.List;

/**
 * The children of a node, each given by the row that it adds. Together they must hold every solution of the node that
 * reaches the cutoff, and none may hold the LP optimum.
 */
public final class Branching {
    private final List<Row> children;

    private Branching(List<Row> children) {
        this.children = children;
    }

    /** {@return the dichotomy {@code x <= floor(value)} or {@code x >= floor(value) + 1} on an integer column} */
    public static Branching onColumn(int column, double value) {
        return onSplit(new int[] {column}, new double[] {1}, value);
    }

    /** {@return {@code a'x <= floor(value)} or {@code a'x >= floor(value) + 1}, for whole a over integer columns} */
    public static Branching onSplit(int[] columns, double[] coefficients, double value) {
        double floor = Math.floor(value);
        Row down = Row.of(Double.NEGATIVE_INFINITY, columns, coefficients, floor);
        return new Branching(List.of(down, down.withSides(floor + 1, Double.POSITIVE_INFINITY)));
    }

    /** {@return any disjunction; a row of one term becomes a bound, and no child at all prunes the node} */
    public static Branching onRows(List<Row> children) {
        return new Branching(List.copyOf(children));
    }

    /** {@return the row of each child} */
    public List<Row> children() {
        return children;
    }
}
