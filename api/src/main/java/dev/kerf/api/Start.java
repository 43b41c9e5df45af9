package dev.kerf.api;

import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a solve starts.
 *
 * @param model the model that the values belong to, or null if they were given by column
 * @param values NaN where unknown
 * @param mayBeShort whether columns may have been added since
 */
record Start(@Nullable Model model, double @Nullable [] values, boolean mayBeShort) {
    static final Start NONE = new Start(null, null, true);

    static Start of(Map<Variable, ? extends Number> given) {
        Model model = given.isEmpty() ? null : given.keySet().iterator().next().model();
        if (model == null) {
            return NONE;
        }
        double[] values = new double[model.variableCount()];
        Arrays.fill(values, Double.NaN);
        for (Map.Entry<Variable, ? extends Number> entry : given.entrySet()) {
            double value = entry.getValue().doubleValue();
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("the start of variable " + entry.getKey() + " is " + value);
            }
            values[model.columnOf(entry.getKey())] = value;
        }
        return new Start(model, values, true);
    }

    /** Returns a value or NaN for each column, or null if there is no start. */
    double @Nullable [] valuesFor(@Nullable Model solved, Problem problem) {
        if (model != null && solved != null && model != solved) {
            throw new IllegalArgumentException("the start belongs to another model");
        } else if (values == null) {
            return null;
        } else if (values.length > problem.columnCount() || (!mayBeShort && values.length < problem.columnCount())) {
            throw new IllegalArgumentException(
                    "the start has " + values.length + " values for " + problem.columnCount() + " columns");
        }
        double[] padded = Arrays.copyOf(values, problem.columnCount());
        Arrays.fill(padded, values.length, padded.length, Double.NaN);
        return padded;
    }

    /** Returns a basis for a problem that may have grown: new rows are basic, and new columns are not. */
    static Basis extend(Basis basis, Problem problem) {
        if (basis.columnCount() > problem.columnCount() || basis.rowCount() > problem.rowCount()) {
            throw new IllegalArgumentException("the basis has " + basis.rowCount() + " rows and " + basis.columnCount()
                    + " columns, but the model " + problem.rowCount() + " and " + problem.columnCount());
        }
        Basis.State[] columns = new Basis.State[problem.columnCount()];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = j < basis.columnCount() ? basis.column(j) : restingState(problem, j);
        }
        Basis.State[] rows = new Basis.State[problem.rowCount()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = i < basis.rowCount() ? basis.row(i) : Basis.State.BASIC;
        }
        return Basis.of(columns, rows);
    }

    private static Basis.State restingState(Problem problem, int column) {
        if (Double.isFinite(problem.lower(column))) {
            return Basis.State.AT_LOWER;
        }
        return Double.isFinite(problem.upper(column)) ? Basis.State.AT_UPPER : Basis.State.AT_ZERO;
    }
}
