package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Row;
import dev.kerf.model.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Separates {@link PathInequality path inequalities}. From each balance row it follows the largest outflow to the next
 * row, and mixes the demands of all the prefixes of that path.
 */
final class FlowPathSeparator implements Separator {
    private static final int MAX_ROOT_PATH = 30;
    private static final int MAX_TREE_PATH = 8;
    private static final int MAX_ROWS_COMPARED = 20;
    private static final double MAX_MULTIPLIER = 1e4;
    private static final double MIN_VIOLATION = 1e-3;
    private static final int MAX_ROWS_WITHOUT_DEMAND = 3;

    /** A path ends where its inflows supply the demand twice over. */
    private static final double HOPELESS = -1;

    private @Nullable Separation last;

    @Override
    public String name() {
        return "flow-path";
    }

    @Override
    public void separate(SeparationContext context) {
        if (context.variableBounds().arcCount() == 0) {
            return;
        }
        Separation separation = Separation.open(last, context);
        last = separation;
        SparseMatrix columns = context.problem().columns();
        int rows = separation.relaxation.modelRowCount;
        int maxLength = context.depth() == 0 ? MAX_ROOT_PATH : MAX_TREE_PATH;
        int offset = separation.randomRow(rows);
        for (int k = 0; k < rows && separation.hasBudget(); k++) {
            int row = (k + offset) % rows;
            if (separation.relaxation.isTight(row)
                    && hasSwitchedFraction(separation, row)
                    && separation.isBalance(row)) {
                followPath(separation, columns, row, 1, maxLength);
                followPath(separation, columns, row, -1, maxLength);
            }
        }
    }

    private static boolean hasSwitchedFraction(Separation separation, int index) {
        Row row = separation.relaxation.row(index);
        separation.relaxation.clock.charge(2L * row.size());
        for (int k = 0; k < row.size(); k++) {
            if (!separation.relaxation.isBinary(row.column(k))
                    && separation.variableBounds.touchesFraction(row.column(k))) {
                return true;
            }
        }
        return false;
    }

    /** Emits the most violated inequality of the path. */
    private static void followPath(Separation separation, SparseMatrix columns, int row, double sign, int maxLength) {
        separation.aggregation.start(row);
        separation.path.clear(false);
        double bestViolation = MIN_VIOLATION;
        int lastRise = 0;
        for (int length = 1; ; length++) {
            if (separation.path.add(separation.aggregation, sign, Double.POSITIVE_INFINITY)) {
                lastRise = length;
                double violation = separation.path.relativeViolation();
                if (violation < HOPELESS) {
                    break;
                }
                if (violation > bestViolation) {
                    separation.path.keep();
                    bestViolation = violation;
                }
            }
            if (length >= Math.min(maxLength, lastRise + MAX_ROWS_WITHOUT_DEMAND)
                    || !eliminate(separation, columns, largestOutflow(separation, sign))) {
                break;
            }
        }
        if (bestViolation > MIN_VIOLATION) {
            separation.emit(separation.path.cut(separation.builder));
        }
    }

    private static int largestOutflow(Separation separation, double sign) {
        Relaxation relaxation = separation.relaxation;
        int best = -1;
        double largest = Relaxation.AT_BOUND;
        for (int term = 0; term < separation.aggregation.size(); term++) {
            int variable = separation.aggregation.variable(term);
            double flow = -sign * separation.aggregation.coefficient(term) * relaxation.boundDistance(variable);
            if (flow > largest && variable < relaxation.columnCount && !relaxation.isBinary(variable)) {
                largest = flow;
                best = variable;
            }
        }
        relaxation.clock.charge(5L * separation.aggregation.size());
        return best;
    }

    /** Adds the shortest tight balance row that holds the column, if there is one. */
    private static boolean eliminate(Separation separation, SparseMatrix columns, int column) {
        if (column < 0) {
            return false;
        }
        int best = -1;
        double bestMultiplier = 0;
        int end = Math.min(columns.end(column), columns.start(column) + MAX_ROWS_COMPARED);
        for (int entry = columns.start(column); entry < end; entry++) {
            int row = columns.index(entry);
            double multiplier = -separation.aggregation.coefficientOf(column) / columns.value(entry);
            if (separation.relaxation.isTight(row)
                    && !separation.aggregation.contains(row)
                    && Math.max(Math.abs(multiplier), 1 / Math.abs(multiplier)) <= MAX_MULTIPLIER
                    && separation.isBalance(row)
                    && (best < 0
                            || separation.relaxation.row(row).size()
                                    < separation.relaxation.row(best).size())) {
                best = row;
                bestMultiplier = multiplier;
            }
        }
        if (best >= 0) {
            separation.aggregation.add(best, bestMultiplier);
        }
        return best >= 0;
    }
}
