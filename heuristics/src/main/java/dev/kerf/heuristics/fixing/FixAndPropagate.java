package dev.kerf.heuristics.fixing;

import dev.kerf.heuristics.local.JumpSearch;
import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.PropagatedRounding;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Problem;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fix, propagate and repair: rounds every integer column with propagation, by one of several strategies in turn. An LP
 * completes a rounding that got through, and {@link JumpSearch} repairs one that did not. Columns that were dead ends
 * go first when their strategy next has its turn. After Salvagnin, Roberti and Fischetti, <i>A fix-propagate-repair
 * heuristic for mixed integer programming</i>, 2025.
 */
public final class FixAndPropagate implements PrimalHeuristic {
    /** How far from its other bound a column goes when it is sent towards a bound that is huge or missing. */
    private static final double FAR = 1e4;

    private static final double REPAIR_GROWTH = 1.01;
    private static final long REPAIR_PATIENCE = 30;
    private static final int MOST_ROUNDINGS = 20;

    /** Where each column is sent, and which go first. */
    private enum Strategy {
        /** Towards fewer locks, the most locked first. */
        LOCKS,
        /** Towards the cheaper bound, the dearest first. */
        CHEAP,
        /** Binaries to 1, the cheapest first, which suits assignments. */
        UP,
        /** To the LP value, the largest and most nearly whole first. */
        LP,
        /** Up with a probability equal to the LP value's fraction. */
        RANDOM_LP
    }

    private static final Strategy[] WITHOUT_LP = {Strategy.LOCKS, Strategy.CHEAP, Strategy.UP};
    private static final Strategy[] WITH_LP = {
        Strategy.LP, Strategy.RANDOM_LP, Strategy.UP, Strategy.LP, Strategy.RANDOM_LP, Strategy.CHEAP
    };

    private @Nullable JumpSearch repair;
    private int callsWithoutLp;
    private int callsWithLp;

    @Override
    public String name() {
        return "fix-and-propagate";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.range(Timing.BEFORE_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public void run(HeuristicContext context) {
        if (!context.hasLp() && context.isSubproblem()) {
            return;
        }
        Strategy strategy = nextStrategy(context);
        Problem problem = context.problem();
        WorkClock clock = context.clock().limitedTo(context.budget());
        int[] order = Columns.freeIntegers(context);
        double[] target = new double[problem.columnCount()];
        double[] rank = new double[target.length];
        for (int j = 0; j < target.length; j++) {
            target[j] = target(context, strategy, j);
            rank[j] = rank(context, strategy, j);
        }
        Columns.sortBy(order, rank, clock);
        int roundings = context.solutions().isEmpty() && !context.isSubproblem() ? MOST_ROUNDINGS : 1;
        WorkClock roundingClock = clock.limitedTo(context.budget() / 3);
        double[] point;
        boolean through;
        do {
            try (Dive dive = context.dive()) {
                PropagatedRounding rounding = new PropagatedRounding(dive, clock);
                through = rounding.fixAll(order, target);
                point = rounding.point(problem, target);
                order = withFirst(rounding.deadEnds(), order);
            }
        } while (!through && --roundings > 0 && !roundingClock.expired());
        if (!(through && SubMip.complete(context, point, context.budget()))
                && context.solutions().isEmpty()) {
            repair(context, point, clock);
        }
    }

    private Strategy nextStrategy(HeuristicContext context) {
        if (!context.hasLp()) {
            return WITHOUT_LP[callsWithoutLp++ % WITHOUT_LP.length];
        }
        // Only the two that follow the LP stand a chance against an incumbent.
        return WITH_LP[callsWithLp++ % (context.solutions().isEmpty() ? WITH_LP.length : 2)];
    }

    private static double target(HeuristicContext context, Strategy strategy, int column) {
        double lower = context.lower(column);
        double upper = context.upper(column);
        double nearZero = Columns.clamp(0, lower, upper);
        if (!context.problem().isInteger(column)) {
            return context.hasLp() ? context.lp().value(column) : nearZero;
        }
        double low = Math.max(lower, nearZero - FAR);
        double high = Math.min(upper, nearZero + FAR);
        return switch (strategy) {
            case LOCKS -> context.upLocks(column) < context.downLocks(column) ? high : low;
            case CHEAP -> context.problem().cost(column) < 0 ? high : low;
            case UP -> upper - lower <= 1 ? upper : nearZero;
            case LP -> context.lp().value(column);
            case RANDOM_LP ->
                Math.floor(context.lp().value(column) + context.random().nextDouble(0.05, 0.95));
        };
    }

    private static double rank(HeuristicContext context, Strategy strategy, int column) {
        double noise = context.random().nextDouble();
        double cost = context.problem().cost(column);
        return switch (strategy) {
            case LOCKS -> noise - Math.max(context.upLocks(column), context.downLocks(column));
            case CHEAP -> -(Math.abs(cost) + Tolerances.EPSILON) * (1 + 0.1 * noise);
            case UP ->
                context.problem().isBinary(column)
                        ? (cost + Tolerances.EPSILON) * (1 + 0.1 * noise)
                        : Double.POSITIVE_INFINITY;
            case LP, RANDOM_LP -> rankByLp(context, column) + (strategy == Strategy.LP ? 0.01 : 0.3) * noise;
        };
    }

    /** Binaries near 1 decide the most. Those at 0 come last: they are what propagation falls back on. */
    private static double rankByLp(HeuristicContext context, int column) {
        double value = context.lp().value(column);
        if (!context.problem().isBinary(column)) {
            return 3 + Math.abs(value - Math.rint(value));
        }
        return value > Tolerances.INTEGRALITY
                ? 1 - value
                : 1.5 + 1 / (1 + Math.abs(context.lp().reducedCost(column)));
    }

    private static int[] withFirst(IntList first, int[] order) {
        if (first.isEmpty()) {
            return order;
        }
        IntSet moved = new IntOpenHashSet(first);
        IntArrayList changed = new IntArrayList(first);
        for (int j : order) {
            if (!moved.contains(j)) {
                changed.add(j);
            }
        }
        return changed.toIntArray();
    }

    private void repair(HeuristicContext context, double[] point, WorkClock clock) {
        if (context.isSubproblem() || clock.expired()) {
            return;
        }
        if (repair == null) {
            repair = new JumpSearch(context.problem(), context.random());
        }
        repair.restartAt(point, REPAIR_GROWTH);
        double[] found = repair.search(context.cutoff(), clock, REPAIR_PATIENCE * Columns.size(context.problem()));
        if (found != null) {
            SubMip.submitAndPolish(context, found);
        }
    }
}
