package dev.kerf.structures.permutation;

import dev.kerf.model.Indicator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import java.util.BitSet;
import java.util.List;

/** A problem that minimises, with the rows of its indicators after its own, and the column that switches each. */
final class IndicatorRows {
    final Problem problem;
    private final List<Indicator> indicators;
    private final int firstRow;

    IndicatorRows(Problem stated) {
        indicators = stated.indicators();
        firstRow = stated.rowCount();
        problem = (indicators.isEmpty() ? stated : withIndicatorRows(stated)).minimizing();
    }

    private static Problem withIndicatorRows(Problem stated) {
        ProblemBuilder builder = stated.toBuilder();
        for (Indicator indicator : stated.indicators()) {
            builder.addRow(null, indicator.row());
        }
        return builder.build();
    }

    /** Returns whether each indicator's row holds when one of the given columns is 1, and nothing else is logical. */
    static boolean areSwitchedBy(Problem stated, BitSet cellColumns) {
        for (Indicator indicator : stated.indicators()) {
            if (!indicator.activeValue() || !cellColumns.get(indicator.column())) {
                return false;
            }
        }
        for (int column = 0; column < stated.columnCount(); column++) {
            if (stated.isSemi(column)) {
                return false;
            }
        }
        return stated.sosSets().isEmpty();
    }

    /** Returns the column without which a row need not hold, or -1. */
    int switchOf(int row) {
        return row < firstRow ? -1 : indicators.get(row - firstRow).column();
    }
}
