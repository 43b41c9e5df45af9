package dev.kerf.mip.branching;

import dev.kerf.mip.plugin.NodeSelector;
import dev.kerf.mip.plugin.OpenNode;
import dev.kerf.mip.plugin.SearchView;

/**
 * Best-estimate search with plunging (Achterberg's thesis, chapter 6). A plunge goes depth first, where each LP starts
 * from its neighbour's factorisation, for as long as its nodes stay in the better part of the gap.
 */
public final class BestEstimateSelection implements NodeSelector {
    /** A plunge ends at a node whose bound lies beyond this share of the way from the global bound to the cutoff. */
    private static final double GAP_SHARE = 0.5;

    private static final int SHORTEST_PLUNGE = 10;
    private static final int LONGEST_PLUNGE = 200;

    @Override
    public String name() {
        return "best-estimate";
    }

    @Override
    public double priority(OpenNode node) {
        return 0.5 * (node.bound() + node.estimate());
    }

    @Override
    public boolean plunge(OpenNode next, int steps, SearchView search) {
        boolean isChild = next.depth() > search.depth();
        if (steps > LONGEST_PLUNGE + (isChild ? 2L * search.problem().columnCount() : 0)) {
            return false;
        }
        if (search.cutoff() == Double.POSITIVE_INFINITY || steps < SHORTEST_PLUNGE) {
            return true;
        }
        return isChild || next.bound() - search.bound() <= GAP_SHARE * (search.cutoff() - search.bound());
    }

    @Override
    public int bestBoundPeriod() {
        return 4;
    }
}
