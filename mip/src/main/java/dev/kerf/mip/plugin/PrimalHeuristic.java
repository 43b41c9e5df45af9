package dev.kerf.mip.plugin;

import java.util.Set;

/** Looks for solutions. Whatever it submits is checked, so it cannot make an answer wrong. */
public interface PrimalHeuristic extends Plugin {
    /** The points of a search at which heuristics are called. */
    enum Timing {
        /** Once, before a presolve that may be slow. Only the original problem can be used: the searched one is empty. */
        BEFORE_PRESOLVE,
        /** Once, after presolve and before any LP. */
        BEFORE_ROOT_LP,
        /** Now and then while a slow root LP is being solved; there is no LP to see. */
        WAITING_FOR_ROOT_LP,
        /** Once, after the first LP and before any cut. */
        AFTER_ROOT_LP,
        /** After a round of cuts at the root. */
        AFTER_CUT_ROUND,
        /** Once, when the root's cuts are done. */
        AFTER_ROOT,
        /** At a node of the tree whose LP is solved and fractional, as often as its success has earned. */
        AT_NODE,
        /** After the incumbent improved; there may be no LP to see. */
        AFTER_INCUMBENT
    }

    /** {@return when it wants to be called} */
    Set<Timing> timings();

    /**
     * {@return its weight when the heuristics share their work, before it has succeeded or failed} With 1 or more it is
     * called at every one of its timings, and must pace itself.
     */
    default double effort() {
        return 0.02;
    }

    /** Searches, and submits what it finds to the context. */
    void run(HeuristicContext context);
}
