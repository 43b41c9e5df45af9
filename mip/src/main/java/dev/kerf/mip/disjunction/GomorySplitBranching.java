package dev.kerf.mip.disjunction;

import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.model.Row;

/** Chooses among the deepest {@link GomorySplits} by strong branching (Karamanov and Cornuejols, 2011). */
public final class GomorySplitBranching extends DisjunctionRule {
    private static final int SPLITS_TRIED = 10;

    @Override
    public String name() {
        return "gomory-split";
    }

    @Override
    Disjunction improve(Disjunction column, BranchingContext context) {
        Disjunction best = column;
        for (Row direction : GomorySplits.deepest(context, SPLITS_TRIED)) {
            Disjunction split = context.clock().expired() ? null : Disjunction.split(direction, context);
            if (split != null && split.score(context) > best.score(context)) {
                best = split;
            }
        }
        return best;
    }
}
