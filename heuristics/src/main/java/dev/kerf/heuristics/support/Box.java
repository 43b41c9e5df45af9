package dev.kerf.heuristics.support;

import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.SearchView;
import dev.kerf.model.Problem;

/** Bounds on every column, which a heuristic narrows to say where a sub-MIP shall look. */
public final class Box {
    private final double[] lower;
    private final double[] upper;

    private Box(int columns) {
        lower = new double[columns];
        upper = new double[columns];
    }

    /** {@return the bounds that hold in the whole search} */
    public static Box global(SearchView view) {
        Box box = new Box(view.problem().columnCount());
        for (int j = 0; j < box.lower.length; j++) {
            box.set(j, view.globalLower(j), view.globalUpper(j));
        }
        return box;
    }

    /** {@return a problem's own bounds} */
    public static Box of(Problem problem) {
        Box box = new Box(problem.columnCount());
        for (int j = 0; j < box.lower.length; j++) {
            box.set(j, problem.lower(j), problem.upper(j));
        }
        return box;
    }

    /** {@return a dive's bounds on the integer columns, and the global bounds on the others} */
    public static Box of(SearchView view, Dive dive) {
        Box box = global(view);
        for (int j = 0; j < box.lower.length; j++) {
            if (view.problem().isInteger(j)) {
                box.set(j, dive.lower(j), dive.upper(j));
            }
        }
        return box;
    }

    public double lower(int column) {
        return lower[column];
    }

    public double upper(int column) {
        return upper[column];
    }

    public boolean isFixed(int column) {
        return lower[column] == upper[column];
    }

    public void set(int column, double newLower, double newUpper) {
        lower[column] = newLower;
        upper[column] = newUpper;
    }

    /** {@return the value within a column's bounds that is nearest to the given one} */
    public double clamp(int column, double value) {
        return Columns.clamp(value, lower[column], upper[column]);
    }

    /** Fixes an integer column at the whole number within its bounds that is nearest to a value. */
    public void fixNear(int column, double value) {
        double fixed = clamp(column, Math.rint(value));
        set(column, fixed, fixed);
    }
}
