package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Box;
import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Large neighbourhood search: a subclass says where to look, a sub-MIP looks there, and how it ends steers the size of
 * the next neighbourhood. No neighbourhood search runs inside a sub-MIP, so there is no recursion. After Hendel,
 * <i>Adaptive large neighborhood search for mixed integer programming</i>, 2022.
 */
public abstract class NeighbourhoodSearch implements PrimalHeuristic {
    private static final long NODES = 2000;
    private static final long STALL_NODES = 300;

    /** The share of the gap that a solution must close; asking for a little prunes a lot. */
    private static final double LEAST_GAP_CLOSED = 0.002;

    private final String name;
    private final double firstRate;

    /** Where a sub-MIP looks: a box, and rows that are added to the problem. */
    record Neighbourhood(Box box, List<Row> rows) {
        Neighbourhood(Box box) {
            this(box, List.of());
        }
    }

    /** What all neighbourhood searches have learnt, which outlives a restart. */
    private static final class Experience {
        final SubMipStyle style = new SubMipStyle();
        final Map<String, FixingRate> rates = new HashMap<>();
    }

    NeighbourhoodSearch(String name, double firstRate) {
        this.name = name;
        this.firstRate = firstRate;
    }

    /**
     * Returns the next neighbourhood, or null if there is none now.
     *
     * @param integers the integer columns that are not fixed for good; the array may be reordered
     */
    abstract @Nullable Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate);

    /** Returns the budget below which a call is not worth making; a weak neighbourhood sits out the short solves. */
    long leastBudget() {
        return 0;
    }

    /** Returns whether the search has what this neighbourhood is built from. */
    boolean isReady(HeuristicContext context) {
        return !context.solutions().isEmpty();
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.range(Timing.WAITING_FOR_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public final void run(HeuristicContext context) {
        if (!context.isSubproblem() && context.budget() >= leastBudget() && isReady(context)) {
            Map<String, FixingRate> rates = context.lasting(Experience.class, Experience::new).rates;
            rates.putIfAbsent(name, new FixingRate(firstRate));
            searchOnce(context, Objects.requireNonNull(rates.get(name)), context.budget());
        }
    }

    /** Searches from the incumbent on behalf of another heuristic, until so many tries in a row have failed. */
    public final void descend(HeuristicContext context, int failures, WorkClock clock, long workPerTry) {
        FixingRate rate = new FixingRate(firstRate);
        for (int failed = 0; failed < failures && isReady(context) && !clock.expired(); ) {
            failed = searchOnce(context, rate, Math.min(workPerTry, clock.remainingWork())) ? 0 : failed + 1;
        }
    }

    private boolean searchOnce(HeuristicContext context, FixingRate rate, long work) {
        int[] integers = Columns.freeIntegers(context);
        Neighbourhood neighbourhood = integers.length == 0 ? null : choose(context, integers, rate);
        if (neighbourhood == null) {
            return false;
        }
        SubMipStyle style = context.lasting(Experience.class, Experience::new).style;
        SubproblemLimits limits = style.next(
                SubproblemLimits.ofWork(work).withNodes(NODES, STALL_NODES).withCutoff(cutoff(context)));
        SubMip.Outcome outcome =
                SubMip.solve(context, context.problem(), neighbourhood.box(), neighbourhood.rows(), limits);
        boolean improved = outcome.submitTo(context);
        rate.update(outcome.exhausted(), improved);
        style.update(outcome.exhausted(), improved);
        return improved;
    }

    private static double cutoff(HeuristicContext context) {
        double gap = context.cutoff() - context.bound();
        boolean worthAsking = Double.isFinite(gap) && gap > 0 && context.objectiveStep() == 0;
        return context.cutoff() - (worthAsking ? LEAST_GAP_CLOSED * Math.min(gap, Math.abs(context.cutoff())) : 0);
    }

    static Solution incumbent(HeuristicContext context) {
        return context.solutions().get(0);
    }

    /** Returns the global bounds with the given columns fixed as in the incumbent, but for the free ones. */
    static Box fixAllBut(HeuristicContext context, int[] columns, int[] free) {
        Box box = Box.global(context);
        Solution incumbent = incumbent(context);
        for (int j : columns) {
            box.fixNear(j, incumbent.value(j));
        }
        for (int j : free) {
            box.set(j, context.globalLower(j), context.globalUpper(j));
        }
        return box;
    }

    /** Returns the columns in which a point differs from the incumbent. */
    static int[] differing(HeuristicContext context, int[] integers, double[] point) {
        Solution incumbent = incumbent(context);
        IntArrayList differing = new IntArrayList();
        for (int j : integers) {
            if (Math.abs(point[j] - incumbent.value(j)) > Tolerances.INTEGRALITY) {
                differing.add(j);
            }
        }
        return differing.toIntArray();
    }

    /** Returns {@code count} of the wanted columns that lie close together, around the seeds if there are any. */
    static int[] near(HeuristicContext context, int[] seeds, int[] wanted, int count) {
        return ConstraintGraph.near(context.problem(), seeds, wanted, count, context.random(), context.clock());
    }

    /** Returns {@code count} columns: a connected part of the preferred ones, or all of them and their neighbours. */
    static int[] resized(HeuristicContext context, int[] preferred, int[] integers, int count) {
        return preferred.length > count
                ? near(context, new int[0], preferred, count)
                : near(context, preferred, integers, count);
    }
}
