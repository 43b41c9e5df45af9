package dev.kerf.heuristics.fixing;

import dev.kerf.heuristics.support.Box;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumSet;
import java.util.Set;

/**
 * Fixes the few continuous columns that reach into many rows at their LP values, and solves the rest as a sub-MIP. Such
 * columns drive a model, as the weights of a classifier do: the integers only record what follows from them. Rounding the
 * integers first ends in a contradiction, whereas without the linking columns the model falls into small parts.
 */
public final class LinkingColumns implements PrimalHeuristic {
    /** A linking column is in this share of the rows, and so many times as long as the mean column. */
    private static final double SHARE_OF_ROWS = 0.1;

    private static final double TIMES_THE_MEAN = 50;

    /** At a vertex many rows are just about to switch, so further tries move each column by up to this share. */
    private static final double NUDGE = 0.05;

    private static final int MOST_TRIES = 10;

    private final IntArrayList linking = new IntArrayList();
    private boolean listed;

    @Override
    public String name() {
        return "linking-columns";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.range(Timing.AFTER_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public double effort() {
        return 0.05;
    }

    @Override
    public void run(HeuristicContext context) {
        if (context.isSubproblem() || !context.hasLp()) {
            return;
        } else if (!listed) {
            listed = true;
            listLinking(context.problem());
        }
        WorkClock clock = context.clock().limitedTo(context.budget());
        boolean goesOn = !linking.isEmpty();
        for (int tries = 0; goesOn && tries < MOST_TRIES && !clock.expired(); tries++) {
            SubproblemLimits limits = SubproblemLimits.ofWork(context.budget()).withCutoff(context.cutoff());
            SubMip.Outcome outcome = SubMip.solve(context, nearLp(context, tries == 0 ? 0 : NUDGE), limits);
            goesOn = !outcome.submitTo(context) && outcome.exhausted();
        }
    }

    private Box nearLp(HeuristicContext context, double nudge) {
        Box box = Box.global(context);
        for (int j : linking) {
            double width = context.globalUpper(j) - context.globalLower(j);
            double scale = Math.min(width, 1 + Math.abs(context.lp().value(j)));
            double value = box.clamp(
                    j, context.lp().value(j) + nudge * scale * context.random().nextDouble(-1, 1));
            box.set(j, value, value);
        }
        return box;
    }

    private void listLinking(Problem problem) {
        SparseMatrix columns = problem.columns();
        double mean = (double) problem.nonzeros() / problem.columnCount();
        double least = Math.max(SHARE_OF_ROWS * problem.rowCount(), TIMES_THE_MEAN * mean);
        for (int j = 0; j < problem.columnCount(); j++) {
            if (!problem.isInteger(j) && columns.length(j) >= least) {
                linking.add(j);
            }
        }
    }
}
