package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import org.jspecify.annotations.Nullable;

/** Separates {@link LiftedFlowCover}s from single rows of the model. */
final class FlowCoverSeparator implements Separator {
    private @Nullable Workbench last;
    private @Nullable LiftedFlowCover flowCover;

    @Override
    public String name() {
        return "flow-cover";
    }

    @Override
    public void separate(SeparationContext context) {
        if (context.variableBounds().arcCount() == 0) {
            return;
        }
        Workbench bench = Workbench.open(last, context);
        last = bench;
        if (flowCover == null) {
            flowCover = new LiftedFlowCover(bench.relaxation, bench.variableBounds);
        }
        int rows = bench.relaxation.modelRowCount;
        int offset = bench.randomRow(rows);
        for (int k = 0; k < rows && bench.hasBudget(); k++) {
            int row = (k + offset) % rows;
            if (bench.mayYieldCut(row)) {
                bench.aggregation.start(row);
                for (int sign = -1; sign <= 1; sign += 2) {
                    if (bench.hasSide(row, sign)) {
                        bench.emit(flowCover.separate(bench.aggregation, sign, bench.builder));
                    }
                }
            }
        }
    }
}
