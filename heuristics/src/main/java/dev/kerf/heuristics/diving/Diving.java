package dev.kerf.heuristics.diving;

import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import java.util.EnumSet;
import java.util.Set;

/** LP diving: an {@link LpDescent} by one rule, within the scheduler's budget. */
public final class Diving implements PrimalHeuristic {
    /** A dive for a first solution gets so many budgets, and the others grow to that with their setbacks. */
    private static final int MOST_BUDGETS = 4;

    /** A dive that was cut short is followed by no other for so many times its work. */
    private static final int REST = 10;

    /** What all rules learn from a dive that the budget cut short: the others would not reach the bottom either. */
    private static final class Setbacks {
        long restUntil;
        int budgets = 1;
    }

    private final DiveRule rule;

    public Diving(DiveRule rule) {
        this.rule = rule;
    }

    @Override
    public String name() {
        return rule.heuristicName();
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.of(Timing.AFTER_ROOT_LP, Timing.AFTER_CUT_ROUND, Timing.AFTER_ROOT, Timing.AT_NODE);
    }

    @Override
    public double effort() {
        // There are six rules, which often fail or succeed together.
        return 0.006;
    }

    @Override
    public void run(HeuristicContext context) {
        if (!context.hasLp() || (rule == DiveRule.GUIDED && context.solutions().isEmpty())) {
            return;
        }
        Setbacks setbacks = context.lasting(Setbacks.class, Setbacks::new);
        long before = context.clock().work();
        if (before < setbacks.restUntil && !context.isAlone()) {
            return;
        }
        boolean needed = context.solutions().isEmpty() && !context.isSubproblem();
        long budget = context.budget() * (needed ? MOST_BUDGETS : setbacks.budgets);
        try (Dive dive = context.dive()) {
            new LpDescent(context, dive, rule, budget, needed).run(Integer.MAX_VALUE);
        }
        long work = context.clock().work() - before;
        if (work >= budget) {
            setbacks.restUntil = before + REST * work;
            setbacks.budgets = Math.min(MOST_BUDGETS, 2 * setbacks.budgets);
        }
    }
}
