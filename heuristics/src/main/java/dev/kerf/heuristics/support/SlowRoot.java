package dev.kerf.heuristics.support;

import dev.kerf.mip.plugin.HeuristicContext;

/** How slow a root must be before a heuristic may spend a good part of the solve so far on one call. */
public enum SlowRoot {
    /** A tree on a quicker LP finds a whole optimum of it by itself. */
    FOR_A_TREE(100_000_000),
    /** On a quicker LP the usual budget takes a dive to the bottom. */
    FOR_A_DIVE(300_000_000);

    private final long work;

    SlowRoot(long work) {
        this.work = work;
    }

    /** {@return whether the main search has an LP and has taken so long, or the heuristic was named alone} */
    public boolean holdsIn(HeuristicContext context) {
        return !context.isSubproblem() && context.hasLp() && (context.clock().work() >= work || context.isAlone());
    }
}
