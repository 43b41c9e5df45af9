package dev.kerf.heuristics.fixing;

import dev.kerf.heuristics.local.JumpSearch;
import dev.kerf.heuristics.support.Box;
import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.SlowRoot;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Searches the face of the root LP's optima for a whole point, which would end the solve. By complementary slackness
 * that face is where each column with a reduced cost and each row with a dual is at its bound. So the sub-MIP has no
 * objective, and presolve and the heuristics for feasibility work on equations in place of one long cutoff row.
 */
public final class OptimalFace implements PrimalHeuristic {
    /** Beyond the usual budget, it may use the work so far divided by this. */
    private static final int WORK_DIVISOR = 4;

    private static final int MOST_SEARCHES = 2;

    /** A reduced cost or a dual up to this size is zero. */
    private static final double ZERO_PRICE = 1e-6;

    /** Old weights fade slowly or never, which suits equations. */
    private static final double[] GROWTH = {1.001, 1};

    private static final long JUMP_PATIENCE = 1000;

    /** The face that was last searched. It outlives a restart. */
    private static final class History {
        double objective = Double.NEGATIVE_INFINITY;
        int searches;
    }

    /**
     * Tries again at nodes whose LP still has the value of the face that was searched last. Whether a search succeeds depends
     * much on where it starts, and each node is a new start. Unlike the root's searches, these wait for their turn.
     * Named alone, it takes any node.
     */
    public static final class AtNodes implements PrimalHeuristic {
        private static final int BUDGETS = 3;

        @Override
        public String name() {
            return "node-face";
        }

        @Override
        public Set<Timing> timings() {
            return EnumSet.of(Timing.AT_NODE);
        }

        @Override
        public double effort() {
            return 0.08;
        }

        @Override
        public void run(HeuristicContext context) {
            double searched = context.lasting(History.class, History::new).objective;
            if (context.hasLp() && (context.lp().objective() <= searched || context.isAlone())) {
                search(context, face(context, context.lp()), context.clock().limitedTo(BUDGETS * context.budget()));
            }
        }
    }

    @Override
    public String name() {
        return "optimal-face";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.of(Timing.AFTER_ROOT_LP, Timing.AFTER_ROOT);
    }

    @Override
    public void run(HeuristicContext context) {
        long work = context.clock().work();
        if (!SlowRoot.FOR_A_TREE.holdsIn(context)) {
            return;
        }
        LpView lp = context.lp();
        History history = context.lasting(History.class, History::new);
        double reach = lp.objective() + Tolerances.FEASIBILITY * (1 + Math.abs(lp.objective()));
        // A bound above the LP's value has been rounded up, since no solution has that value.
        if (history.searches < MOST_SEARCHES
                && lp.objective() > history.objective
                && context.bound() <= reach
                && isRoomy(context, lp)) {
            history.objective = reach;
            history.searches++;
            search(context, face(context, lp), context.clock().limitedTo(context.budget() + work / WORK_DIVISOR));
        }
    }

    /** Local search has half of the work: the LP of a large face is as hard as the root's, and guides no better. */
    private static void search(HeuristicContext context, Problem face, WorkClock clock) {
        long share = clock.remainingWork() / (2L * GROWTH.length);
        JumpSearch jumps = new JumpSearch(face, context.random());
        for (double growth : GROWTH) {
            jumps.restartAt(context.lp().values(), growth);
            double[] found =
                    jumps.search(Double.POSITIVE_INFINITY, clock.limitedTo(share), JUMP_PATIENCE * Columns.size(face));
            if (found != null && context.submit(found)) {
                return;
            }
        }
        SubMip.solve(context, face, Box.of(face), List.of(), SubproblemLimits.ofWork(clock.remainingWork()))
                .submitTo(context);
    }

    /** Returns whether as many integers can move at no cost as are fractional, and there is an objective to drop. */
    private static boolean isRoomy(HeuristicContext context, LpView lp) {
        int dimensions = 0;
        boolean hasObjective = false;
        for (int j = 0; j < context.problem().columnCount(); j++) {
            boolean movable = context.problem().isInteger(j)
                    && context.lower(j) < context.upper(j)
                    && lp.columnState(j) != Basis.State.BASIC;
            dimensions += movable && Math.abs(lp.reducedCost(j)) <= ZERO_PRICE ? 1 : 0;
            hasObjective |= context.problem().cost(j) != 0;
        }
        context.clock().charge(4L * context.problem().columnCount());
        return hasObjective && dimensions >= lp.fractionalColumns().length;
    }

    private static Problem face(HeuristicContext context, LpView lp) {
        Problem problem = context.problem();
        ProblemBuilder builder = problem.withObjective(false, new double[problem.columnCount()], 0).toBuilder();
        for (int j = 0; j < problem.columnCount(); j++) {
            if (Math.abs(lp.reducedCost(j)) > ZERO_PRICE) {
                builder.setBounds(j, lp.value(j), lp.value(j));
            } else {
                builder.setBounds(j, context.globalLower(j), context.globalUpper(j));
            }
        }
        for (int i = 0; i < lp.rowCount(); i++) {
            if (Math.abs(lp.dual(i)) > ZERO_PRICE) {
                Row row = lp.row(i);
                double side = lp.rowState(i) == Basis.State.AT_UPPER ? row.upper() : row.lower();
                if (i < problem.rowCount()) {
                    builder.setSides(i, side, side);
                } else {
                    builder.addRow(null, row.withSides(side, side));
                }
            }
        }
        context.clock().charge(20 * Columns.size(problem));
        return builder.build();
    }
}
