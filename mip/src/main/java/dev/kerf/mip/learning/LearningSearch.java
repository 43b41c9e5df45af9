package dev.kerf.mip.learning;

import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.mip.plugin.SubproblemResult;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import dev.kerf.structures.Domain;
import dev.kerf.structures.Sides;
import dev.kerf.structures.Watcher;
import dev.kerf.structures.conflict.Conflict;
import dev.kerf.structures.conflict.LpFreeSearch;
import dev.kerf.structures.conflict.LpFreeSearch.Result;
import dev.kerf.structures.sequence.Shop;
import dev.kerf.structures.sequence.UnaryResource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link LpFreeSearch} beside the tree, a turn at a time, and keeps its clauses from turn to turn. A turn tries to
 * raise the bound, by refuting low objectives on the {@link ObjectiveLadder}, and then to improve the incumbent. An LP completes
 * each assignment of a model with continuous columns. Short clauses go to the tree, and when nothing is left to search, the
 * solve ends.
 *
 * <p>Where the objective has no step, propagation cannot tell the cutoff from the incumbent, and would find that again and
 * again. So the search aims a whole gap lower. Its clauses then hold for it alone, and its end proves that the gap is closed.
 */
final class LearningSearch {
    /** A probe may take one in so many parts of a turn. */
    private static final int PROBES_A_TURN = 4;

    /** A probe of the bound asks for a share of the gap, which doubles when it is refuted and otherwise shrinks. */
    private static final double MOST_REACH = 0.5;

    private static final double LEAST_REACH = 0.005;
    private static final double SHRINKING = 0.15;
    private static final int LONGEST_REST = 7;

    /** After so many solutions in a row, each must gain twice as much as the last. */
    private static final int STEPS_BEFORE_STRIDES = 3;

    /** And at least this share of the gap. */
    private static final double LEAST_STRIDE = 0.05;

    /** The part of a fixed binary that a clause of two or three literals is worth. */
    private static final double WORTH_OF_A_SHORT_CLAUSE = 0.02;

    /** A wider domain counts as this wide. */
    private static final double WIDEST = 1024;

    private final Problem problem;
    private final LpFreeSearch search;
    private final boolean hasPropagators;
    private final boolean hasRung;
    private @Nullable ObjectiveLadder ladder;
    private double target = Double.POSITIVE_INFINITY;
    private double reach = MOST_REACH / 4;
    private int rest;
    private int resting;
    private int steerings;

    /** The solutions in a row since a stride last failed, and what the last one gained. They outlast a turn. */
    private int steps;

    private double gain;
    private boolean exhausted;
    private boolean stuck;
    private double spaceRuledOut;

    LearningSearch(HeuristicContext context) {
        problem = context.problem();
        List<Watcher> watchers =
                new ArrayList<>(((TreeLink) context).propagators().stream().toList());
        hasPropagators = !watchers.isEmpty();
        Shop shop = ShopProof.detectionOf(context).shop().structure();
        if (shop != null) {
            watchers.addAll(UnaryResource.allOf(shop, context::columnOf));
        }
        hasRung = watchers.isEmpty(); // A watcher knows the problem's own columns only.
        Problem searched = Choices.addedTo(problem, context.clock());
        search = new LpFreeSearch(
                hasRung ? ObjectiveLadder.withRung(searched) : searched,
                context.clock(),
                watchers.toArray(new Watcher[0]));
        if (hasRung) {
            search.assume(problem.columnCount(), ObjectiveLadder.TOP);
        }
    }

    boolean isExhausted() {
        return exhausted;
    }

    /** Returns the part of the search space that the last turn ruled out, with the columns it fixed and its short clauses. */
    double spaceRuledOut() {
        return spaceRuledOut;
    }

    /** Searches for about so much work. Returns false if it stopped early, since a further turn now would do the same. */
    boolean turn(HeuristicContext context, long work) {
        TreeLink tree = (TreeLink) context;
        WorkClock budget = context.clock().limitedTo(work);
        stuck = false;
        listen(context, tree);
        double bitsBefore = openBits(context.clock());
        long shortBefore = search.shortClauses();
        if (resting-- <= 0) {
            raiseBound(context, budget, work / PROBES_A_TURN);
        }
        improve(context, budget, work / PROBES_A_TURN);
        aim(context);
        double bits = bitsBefore
                - openBits(context.clock())
                + WORTH_OF_A_SHORT_CLAUSE * (double) (search.shortClauses() - shortBefore);
        spaceRuledOut = Math.min(1, bits / Math.max(1, bitsBefore));
        tell(context, tree);
        return !stuck && !exhausted;
    }

    /** Takes in the tree's global bounds, lazy rows and cutoff. */
    private void listen(HeuristicContext context, TreeLink tree) {
        for (int j = 0; j < problem.columnCount(); j++) {
            search.tighten(Sides.lower(j), context.globalLower(j));
            search.tighten(Sides.upper(j), 0 - context.globalUpper(j));
        }
        search.addRows(tree.lazyRows());
        aim(context);
    }

    private void aim(HeuristicContext context) {
        target = Math.min(target, context.cutoff());
        if (context.objectiveStep() == 0) {
            target = Math.min(target, ((TreeLink) context).gapThreshold());
        }
        search.settle(target);
        if (ladder == null && hasRung && Double.isFinite(target)) {
            ladder = ObjectiveLadder.raise(search, problem, bound(context), target, context.objectiveStep())
                    .orElse(null);
        }
    }

    /** Returns the better of the solve's bound and the one that the columns' own bounds give. It only guides probes. */
    private double bound(HeuristicContext context) {
        double least = problem.offset();
        for (int j = 0; j < problem.columnCount(); j++) {
            double cost = problem.cost(j);
            least += cost == 0 ? 0 : Math.abs(cost) * search.domain().globalBound(Sides.of(j, cost));
        }
        context.clock().charge(problem.columnCount());
        return Math.max(least, context.bound());
    }

    /** Probes just above the bound, and further while that is refuted. After a failure it rests for some turns. */
    private void raiseBound(HeuristicContext context, WorkClock budget, long workOfAProbe) {
        while (ladder != null && goesOn(budget)) {
            double bound = Math.max(bound(context), ladder.refuted());
            double before = ladder.refuted();
            double targetBefore = target;
            steer(context, false);
            ladder.probe(bound + reach * (target - bound));
            Result result = find(context, budget.limitedTo(workOfAProbe));
            if (result == Result.EXPIRED) {
                reach = Math.max(LEAST_REACH, SHRINKING * reach);
                rest = Math.min(LONGEST_REST, 2 * rest + 1);
                resting = rest - 1;
                return;
            } else if (ladder.refuted() == before && target == targetBefore) {
                return;
            }
            reach = Math.min(MOST_REACH, 2 * reach);
            rest = 0;
        }
    }

    /** Looks for better solutions. While they come easily it asks for ever longer strides. */
    private void improve(HeuristicContext context, WorkClock budget, long workOfAProbe) {
        while (goesOn(budget)) {
            boolean strides = ladder != null && steps >= STEPS_BEFORE_STRIDES;
            steer(context, !context.solutions().isEmpty() && steerings++ % 3 != 2);
            if (ladder != null) {
                ladder.probe(strides ? target - Math.max(2 * gain, leastStride(context)) : Double.POSITIVE_INFINITY);
            }
            double before = target;
            Result result = find(context, strides ? budget.limitedTo(workOfAProbe) : budget);
            if (result == Result.ASSIGNED || strides) {
                steps = result == Result.ASSIGNED ? steps + 1 : 0;
                gain = before - target;
            }
        }
    }

    private double leastStride(HeuristicContext context) {
        return LEAST_STRIDE * Math.min(target - bound(context), Math.abs(target));
    }

    private boolean goesOn(WorkClock budget) {
        return !exhausted && !stuck && !budget.expired();
    }

    /** Searches until an assignment is the new incumbent, or nothing is left to try. */
    private Result find(HeuristicContext context, WorkClock budget) {
        Result result = search.search(target, budget);
        while (result == Result.ASSIGNED && !complete(context)) {
            search.refute();
            result = search.search(target, budget);
        }
        exhausted = result == Result.EXHAUSTED;
        aim(context);
        proveBound((TreeLink) context);
        return result;
    }

    /** Submits the assignment with the best values of the continuous columns. Returns false if it is proved to have none. */
    private boolean complete(HeuristicContext context) {
        Domain domain = search.domain();
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        for (int j = 0; j < lower.length; j++) {
            // What the rows imply the LP finds itself, but not what a plug-in does.
            if (problem.isInteger(j) || hasPropagators) {
                lower[j] = domain.lower(j) + 0.0;
                upper[j] = domain.upper(j);
            }
        }
        if (problem.integerCount() == problem.columnCount()) {
            stuck = !context.submit(lower);
            return true;
        }
        ProblemBuilder fixed = problem.withBounds(lower, upper).toBuilder();
        ((TreeLink) context).lazyRows().forEach(row -> fixed.addRow(null, row));
        SubproblemResult result = context.solveSubproblem(
                fixed.build(), SubproblemLimits.ofWork(context.budget()).withCutoff(target));
        if (result.status() == Status.INFEASIBLE) {
            return false;
        }
        stuck = result.solutions().isEmpty()
                || !context.submit(result.solutions().get(0).values());
        return true;
    }

    /** Beyond the target nothing was searched, unless that is the cutoff. */
    private void proveBound(TreeLink tree) {
        if (ladder != null) {
            tree.proveBound(Math.min(tree.roundUp(ladder.refuted()), target));
        }
    }

    private void tell(HeuristicContext context, TreeLink tree) {
        boolean underCutoff = target >= context.cutoff();
        for (Conflict conflict : search.takeNews()) {
            if (underCutoff && !namesRung(conflict)) {
                tree.learn(conflict);
            }
        }
        if (exhausted) {
            tree.proveBound(underCutoff ? Double.POSITIVE_INFINITY : target);
        }
    }

    private boolean namesRung(Conflict conflict) {
        for (int side : conflict.sides()) {
            if (Sides.column(side) == problem.columnCount()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the logarithm of the number of assignments within the global bounds. */
    private double openBits(WorkClock clock) {
        Domain domain = search.domain();
        double bits = 0;
        for (int j = 0; j < problem.columnCount(); j++) {
            double width = problem.isInteger(j) ? domain.globalUpper(j) - domain.globalLower(j) : 0;
            bits += width <= 1 ? width : Math.log(Math.min(WIDEST, width + 1)) / Math.log(2);
        }
        clock.charge(2L * problem.columnCount());
        return bits;
    }

    /** Follows the incumbent, or else starts from the LP solution or the costs and saves phases. */
    private void steer(HeuristicContext context, boolean byIncumbent) {
        boolean byLp = !byIncumbent && context.hasLp();
        int columns = search.domain().columnCount();
        double[] guide = byIncumbent
                ? Arrays.copyOf(context.solutions().get(0).values(), columns)
                : byLp ? Arrays.copyOf(context.lp().values(), columns) : new double[columns];
        double[] urgency = new double[columns];
        for (int j = 0; j < problem.columnCount(); j++) {
            double noise = context.random().nextDouble();
            if (problem.isBinary(j)) {
                urgency[j] = 0.1 + 0.7 * Math.max(0, Math.min(1, guide[j])) + 0.2 * noise;
                boolean up = byIncumbent ? guide[j] > 0.5 : byLp ? guide[j] > 0.1 + 0.4 * noise : problem.cost(j) < 0;
                guide[j] = up ? 1 : 0;
            } else {
                urgency[j] = 0.1 * noise;
            }
        }
        search.steer(guide, urgency, !byIncumbent);
    }
}
