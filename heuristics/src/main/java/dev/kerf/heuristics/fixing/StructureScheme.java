package dev.kerf.heuristics.fixing;

import dev.kerf.heuristics.support.Box;
import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.SimpleRounding;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.model.Option;
import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import java.util.List;

/**
 * Algorithm 1 of Gamrath, Berthold, Heinz and Winkler, <i>Structure-based primal heuristics for mixed integer
 * programming</i>: fix columns as a structure suggests, with two rounds of propagation after each; backtrack; and if
 * enough is fixed, solve the LP, round it, and failing that solve the sub-MIP. The limits are those of its section 5.
 */
final class StructureScheme {
    private static final int PROPAGATION_ROUNDS = 2;
    private static final double LEAST_IMPROVEMENT = 0.01;
    private static final long NODES = 5000;
    private static final long STALL_NODES = 500;
    private static final int POLL_MASK = 15;

    /** The options that the two heuristics have, each under its own name. */
    record Options(Option<Long> backtracks, Option<Double> threshold) {
        static Options of(String heuristic) {
            return new Options(
                    Option.whole(
                            heuristic + ".backtracks",
                            100,
                            1,
                            Integer.MAX_VALUE,
                            "Backtracks after which fixing stops; the paper has 1"),
                    Option.real(
                            heuristic + ".threshold", 0.3, 0, 1, "Share of the integer columns that must be fixed"));
        }

        List<Option<?>> all() {
            return List.of(backtracks, threshold);
        }
    }

    /** Algorithm 2 or 3: calls {@link #fix} until it has nothing more to fix or that returns false. */
    interface FixingRule {
        void fixColumns(StructureScheme scheme);
    }

    private final HeuristicContext context;
    private final Dive dive;
    private final WorkClock clock;
    private long backtracksLeft;
    private int decisions;
    private int firstBacktrackDepth = Integer.MAX_VALUE;
    private boolean infeasible;

    private StructureScheme(HeuristicContext context, Dive dive, WorkClock clock, long backtracks) {
        this.context = context;
        this.dive = dive;
        this.clock = clock;
        this.backtracksLeft = backtracks;
    }

    static void run(HeuristicContext context, Options options, long budget, FixingRule rule) {
        WorkClock clock = context.clock().limitedTo(budget);
        int[] integers = Columns.freeIntegers(context);
        double threshold = context.option(options.threshold());
        try (Dive dive = context.dive()) {
            dive.limitPropagation(PROPAGATION_ROUNDS);
            StructureScheme scheme = new StructureScheme(context, dive, clock, context.option(options.backtracks()));
            rule.fixColumns(scheme);
            boolean found = !scheme.infeasible && scheme.fixedShare(integers) >= threshold && scheme.solveRest();
            if (!found && scheme.returnToFirstBacktrack() && scheme.fixedShare(integers) >= threshold) {
                scheme.solveRest();
            }
        }
    }

    double lower(int column) {
        return dive.lower(column);
    }

    double upper(int column) {
        return dive.upper(column);
    }

    /** Fixes a column at one of its bounds, or backtracks and excludes that value. Returns whether to go on. */
    boolean fix(int column, double bound) {
        double lower = dive.lower(column);
        double upper = dive.upper(column);
        if (!dive.restrict(column, bound, bound)) {
            dive.backtrack();
            backtracksLeft--;
            infeasible = !(bound == lower
                    ? dive.restrict(column, lower + 1, upper)
                    : dive.restrict(column, lower, upper - 1));
            firstBacktrackDepth = Math.min(firstBacktrackDepth, dive.depth());
        }
        return !infeasible && backtracksLeft > 0 && ((++decisions & POLL_MASK) != 0 || !clock.expired());
    }

    private double fixedShare(int[] integers) {
        int fixed = 0;
        for (int j : integers) {
            fixed += dive.lower(j) == dive.upper(j) ? 1 : 0;
        }
        return (double) fixed / Math.max(1, integers.length);
    }

    /** Lines 16 to 22: the LP, simple rounding and the sub-MIP. Returns whether they found a solution. */
    private boolean solveRest() {
        if (clock.expired() || dive.solveLp(clock.remainingWork()) != Status.OPTIMAL) {
            return false;
        }
        return SimpleRounding.tryOn(context, dive.lp(), dive.lp().fractionalColumns())
                || SubMip.solve(context, Box.of(context, dive), limits(context, clock.remainingWork()))
                        .submitTo(context);
    }

    /** Goes back to where the paper stops fixing, so that more backtracks lose nothing; false if it is there. */
    private boolean returnToFirstBacktrack() {
        boolean deeper = dive.depth() > firstBacktrackDepth;
        while (dive.depth() > firstBacktrackDepth) {
            dive.backtrack();
        }
        return deeper;
    }

    private static SubproblemLimits limits(HeuristicContext context, long work) {
        double cutoff = context.cutoff();
        if (Double.isFinite(cutoff)) {
            cutoff -= LEAST_IMPROVEMENT * Math.abs(cutoff);
        }
        return SubproblemLimits.ofWork(work)
                .withNodes(NODES, STALL_NODES)
                .withCutoff(cutoff)
                .withOption("cuts", "false")
                .withOption("branching", "inference");
    }
}
