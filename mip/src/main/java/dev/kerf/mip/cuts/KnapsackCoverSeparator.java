package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import org.jspecify.annotations.Nullable;

/** Separates {@link LiftedCover}s from single rows of the model, tight or not, binary or mixed. */
final class KnapsackCoverSeparator implements Separator {
    private @Nullable Workbench last;

    @Override
    public String name() {
        return "knapsack-cover";
    }

    @Override
    public void separate(SeparationContext context) {
        Workbench bench = Workbench.open(last, context);
        last = bench;
        int rows = bench.relaxation.modelRowCount;
        int offset = bench.randomRow(rows);
        for (int k = 0; k < rows && bench.hasBudget(); k++) {
            int row = (k + offset) % rows;
            if (bench.mayYieldCut(row)) {
                bench.aggregation.start(row);
                separateSide(bench, row, 1);
                separateSide(bench, row, -1);
            }
        }
    }

    private static void separateSide(Workbench bench, int row, double sign) {
        if (bench.hasSide(row, sign) && bench.knapsack.load(sign, true)) {
            bench.cover.offerBest();
            bench.emit(bench.knapsack.bestCut(bench.builder));
        }
    }
}
