package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.local.JumpSearch;
import dev.kerf.heuristics.support.Box;
import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.PropagatedRounding;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Neighbourhood search for a first solution. It holds a whole but infeasible point, gives each violated row a slack,
 * and minimises the slacks by sub-MIPs around a violated row. A row that is satisfied stays so, and the total slack
 * only falls; when it has not fallen for several tries, the search starts from a new point. After Munguia, Ahmed, Bader,
 * Nemhauser and Shao, <i>Alternating criteria search</i>, 2018.
 */
public final class ViolationRepair implements PrimalHeuristic {
    private static final int FAILURES_BEFORE_RESTART = 8;
    private static final long NODES = 1000;
    private static final long STALL_NODES = 100;
    private static final double LEAST_SLACK_REMOVED = 1e-3;
    private static final double JUMP_GROWTH = 1.01;
    private static final long JUMP_PATIENCE = 30;

    private final FixingRate rate = new FixingRate(0.85);
    private double @Nullable [] point;
    private int failures;

    @Override
    public String name() {
        return "violation-repair";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.range(Timing.WAITING_FOR_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public double effort() {
        return 0.05;
    }

    @Override
    public void run(HeuristicContext context) {
        if (context.isSubproblem() || !context.solutions().isEmpty()) {
            return;
        }
        int[] integers = Columns.freeIntegers(context);
        if (point == null || failures >= FAILURES_BEFORE_RESTART) {
            point = start(context, integers);
            failures = 0;
        }
        int[] violated = violatedRows(context.problem(), point);
        if (violated.length > 0) {
            point = reduceViolation(context, integers, point, violated);
        }
        if (violatedRows(context.problem(), point).length == 0) {
            SubMip.submitAndPolish(context, point);
            point = null;
        }
        context.clock().charge(2 * Columns.size(context.problem()));
    }

    /** Rounds the LP solution, or zero, with propagation, and lets a short local search mend what it can. */
    private static double[] start(HeuristicContext context, int[] integers) {
        Problem problem = context.problem();
        WorkClock clock = context.clock().limitedTo(context.budget());
        double[] target = context.hasLp() ? context.lp().values() : new double[problem.columnCount()];
        double[] rank = new double[target.length];
        for (int j : integers) {
            rank[j] = 0.1 * context.random().nextDouble() - (problem.isBinary(j) ? target[j] : -1);
        }
        Columns.sortBy(integers, rank, clock);
        JumpSearch search = new JumpSearch(problem, context.random());
        try (Dive dive = context.dive()) {
            PropagatedRounding rounding = new PropagatedRounding(dive, clock);
            rounding.fixAll(integers, target);
            search.restartAt(rounding.point(problem, target), JUMP_GROWTH);
        }
        double[] found = search.search(context.cutoff(), clock, JUMP_PATIENCE * Columns.size(problem));
        return found != null ? found : search.closest();
    }

    private double[] reduceViolation(HeuristicContext context, int[] integers, double[] from, int[] violated) {
        Problem problem = Columns.withWholeBounds(context.problem());
        Problem elastic = withSlacks(problem, from, violated);
        context.clock().charge(20 * Columns.size(problem));
        Box box = Box.of(elastic);
        for (int j : integers) {
            box.fixNear(j, from[j]);
        }
        int[] seeds = columnsOf(problem, violated[context.random().nextInt(violated.length)], context.random());
        for (int j : NeighbourhoodSearch.near(context, seeds, integers, rate.freeAmong(integers.length))) {
            box.set(j, problem.lower(j), problem.upper(j));
        }
        SubproblemLimits limits = SubproblemLimits.ofWork(context.budget())
                .withNodes(NODES, STALL_NODES)
                .withCutoff(violated.length - LEAST_SLACK_REMOVED);
        SubMip.Outcome outcome = SubMip.solve(context, elastic, box, List.of(), limits);
        boolean improved = !outcome.points().isEmpty();
        rate.update(outcome.exhausted(), improved);
        failures = improved ? 0 : failures + 1;
        return improved ? Arrays.copyOf(outcome.points().get(0), from.length) : from;
    }

    /** Returns the problem of minimising slacks, each of which is 1 at the given point. */
    private static Problem withSlacks(Problem problem, double[] point, int[] violated) {
        ProblemBuilder builder = problem.withObjective(false, new double[point.length], 0).toBuilder();
        for (int i : violated) {
            int slack = builder.addColumn(null, 0, violated.length, 1, false);
            builder.addEntry(i, slack, Columns.clamp(shortfall(problem, i, point), -1e15, 1e15));
        }
        return builder.build();
    }

    private static int[] columnsOf(Problem problem, int row, RandomGenerator random) {
        int[] columns = new int[problem.rows().length(row)];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = problem.rows().index(problem.rows().start(row) + k);
        }
        Columns.shuffle(columns, random);
        return columns;
    }

    private static int[] violatedRows(Problem problem, double[] point) {
        IntArrayList violated = new IntArrayList();
        for (int i = 0; i < problem.rowCount(); i++) {
            if (Math.abs(shortfall(problem, i, point)) > Tolerances.FEASIBILITY) {
                violated.add(i);
            }
        }
        return violated.toIntArray();
    }

    private static double shortfall(Problem problem, int row, double[] point) {
        double activity = problem.rows().dot(row, point);
        return Columns.clamp(activity, problem.rowLower(row), problem.rowUpper(row)) - activity;
    }
}
