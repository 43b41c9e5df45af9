package dev.kerf.heuristics.diving;

import dev.kerf.heuristics.support.SlowRoot;
import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import java.util.EnumSet;
import java.util.Set;

/**
 * One dive to the bottom from a slow root. On a large model a dive costs about as much as the first LP, which is many
 * times a heuristic's usual budget, and a dive that is cut short finds nothing. The tree will not get deep either, so
 * this is often the only solution that owes anything to the LP.
 */
public final class RootDive implements PrimalHeuristic {
    /** The budget is the geometric mean of this and the work so far. */
    private static final double BUDGET_SCALE = 2.5e9;

    /** A dive seldom improves on an incumbent that is within this share of the bound. */
    private static final double NARROW_GAP = 0.03;

    private static final int PATIENCE = 25;

    private static final DiveRule[] RULES = {DiveRule.UP, DiveRule.FRACTIONAL};

    /** It outlives a restart. */
    private static final class History {
        int dives;
    }

    @Override
    public String name() {
        return "root-dive";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.of(Timing.AFTER_ROOT_LP, Timing.AFTER_ROOT);
    }

    @Override
    public void run(HeuristicContext context) {
        long work = context.clock().work();
        if (!SlowRoot.FOR_A_DIVE.holdsIn(context) || isGapNarrow(context)) {
            return;
        }
        History history = context.lasting(History.class, History::new);
        if (history.dives < RULES.length) {
            long budget = (long) Math.sqrt(BUDGET_SCALE * (double) work);
            try (Dive dive = context.dive()) {
                new LpDescent(context, dive, RULES[history.dives++], budget, true).run(PATIENCE);
            }
        }
    }

    private static boolean isGapNarrow(HeuristicContext context) {
        return context.cutoff() - context.bound() < NARROW_GAP * Math.abs(context.bound());
    }
}
