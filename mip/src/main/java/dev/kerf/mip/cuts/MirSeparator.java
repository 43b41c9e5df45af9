package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Mixed-integer rounding along paths. A continuous column that is strictly between its bounds weakens any rounding of
 * a row, so another tight row is added to eliminate it, and so on. In a network this walks from node to node, and in
 * lot sizing from period to period.
 *
 * <p>Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs", Operations Research 49, 2001.
 */
final class MirSeparator implements Separator {
    private static final int MAX_ROOT_PATH = 6;
    private static final int MAX_TREE_PATH = 3;
    private static final double MAX_MULTIPLIER = 1e4;
    private static final int MAX_ROWS_COMPARED = 20;

    private @Nullable Workbench last;

    @Override
    public String name() {
        return "mir";
    }

    @Override
    public void separate(SeparationContext context) {
        Workbench bench = Workbench.open(last, context);
        last = bench;
        int modelRows = bench.relaxation.modelRowCount;
        TightRows tightRows = new TightRows(bench);
        followPaths(bench, tightRows, 0, modelRows, context);
        followPaths(bench, tightRows, modelRows, bench.relaxation.rowCount - modelRows, context);
    }

    /** Starts a path at each tight row of a range: the model's rows come first, and the cuts get what budget is left. */
    private static void followPaths(
            Workbench bench, TightRows tightRows, int first, int count, SeparationContext context) {
        int maxLength = context.depth() == 0 ? MAX_ROOT_PATH : MAX_TREE_PATH;
        int offset = bench.randomRow(count);
        for (int k = 0; k < count && bench.hasBudget(); k++) {
            int row = first + (k + offset) % count;
            if (bench.relaxation.isTight(row) && !bench.isCardinality(row)) {
                followPath(bench, tightRows, row, maxLength, context.random());
            }
        }
    }

    private static void followPath(
            Workbench bench, TightRows tightRows, int row, int maxLength, RandomGenerator random) {
        bench.aggregation.start(row);
        boolean promising = bench.variableBounds.touchesFraction(bench.relaxation.row(row));
        for (int length = 1; ; length++) {
            if (promising && roundBothSides(bench)) {
                return;
            }
            int added = length < maxLength ? eliminateFlow(bench, tightRows, random) : -1;
            if (added < 0) {
                return;
            }
            promising = promising || bench.variableBounds.touchesFraction(bench.relaxation.row(added));
        }
    }

    private static boolean roundBothSides(Workbench bench) {
        boolean found = bench.emit(bench.roundOrCover(1));
        return bench.emit(bench.roundOrCover(-1)) || found;
    }

    /** Eliminates the flow that is furthest from its bounds, and returns the row that did it, or -1. */
    private static int eliminateFlow(Workbench bench, TightRows tightRows, RandomGenerator random) {
        Aggregation aggregation = bench.aggregation;
        double furthest = 0;
        int bestEntry = -1;
        double bestCoefficient = 0;
        for (int term = 0; term < aggregation.size(); term++) {
            int variable = aggregation.variable(term);
            double coefficient = aggregation.coefficient(variable);
            double distance = tightRows.distance(variable);
            if (distance > furthest && Math.abs(coefficient) > Tolerances.EPSILON) {
                int entry = chooseRow(bench, tightRows, variable, random);
                if (entry >= 0) {
                    furthest = distance;
                    bestEntry = entry;
                    bestCoefficient = coefficient;
                }
            }
        }
        bench.relaxation.clock.charge(4L * aggregation.size());
        if (bestEntry < 0) {
            return -1;
        }
        aggregation.add(tightRows.row(bestEntry), -bestCoefficient / tightRows.coefficient(bestEntry));
        return tightRows.row(bestEntry);
    }

    /** Prefers equations and short rows, with chance among the rest. */
    private static int chooseRow(Workbench bench, TightRows tightRows, int column, RandomGenerator random) {
        int best = -1;
        double bestCost = Double.POSITIVE_INFINITY;
        int seen = 0;
        for (int entry = tightRows.first(column);
                entry >= 0 && seen < MAX_ROWS_COMPARED;
                entry = tightRows.next(entry)) {
            seen++;
            double multiplier = Math.abs(bench.aggregation.coefficient(column) / tightRows.coefficient(entry));
            if (bench.aggregation.contains(tightRows.row(entry))
                    || multiplier > MAX_MULTIPLIER
                    || multiplier < 1 / MAX_MULTIPLIER) {
                continue;
            }
            Row row = bench.relaxation.row(tightRows.row(entry));
            double cost = row.size() * (row.lower() == row.upper() ? 1 : 2) * random.nextDouble();
            if (cost < bestCost) {
                bestCost = cost;
                best = entry;
            }
        }
        bench.relaxation.clock.charge(10L * seen);
        return best;
    }
}
