package dev.kerf.mip.branching;

import dev.kerf.mip.plugin.Branching;
import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.mip.plugin.BranchingRule;
import dev.kerf.model.Option;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.internal.EffortAccount;
import dev.kerf.model.internal.Settings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the column with the best hybrid score. A direction whose pseudocost rests on too few observations is
 * probed by strong branching first, until several columns in a row bring no better one (Achterberg, Koch and Martin,
 * Branching rules revisited, 2005). The more of the search's work probes have taken, the sooner a column is trusted.
 */
public final class ReliabilityBranching implements BranchingRule {
    public static final String NAME = "reliability";

    private static final Option<Long> RELIABILITY = Option.whole(
            "branching.reliability.threshold", 5, 0, 1000, "Observations from which a pseudocost is trusted");
    private static final Option<Long> LOOKAHEAD = Option.whole(
            "branching.reliability.lookahead", 5, 1, 1000, "Probed columns in a row that may fail to be the best");

    private static final int ITERATION_LIMIT = 25;
    private static final int MOST_PROBED = 100;

    /** Probes may use this share of all work so far, and {@link #FREE_WORK} more. */
    private static final double PROBE_SHARE = 0.3;

    private static final long FREE_WORK = 50_000_000;

    private int reliability;
    private int lookahead;
    private @Nullable EffortAccount effort;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RELIABILITY, LOOKAHEAD);
    }

    /** Returns the setting that turns strong branching down to so many observations. */
    public static Settings withReliability(Settings settings, long observations) {
        return settings.with(RELIABILITY, observations);
    }

    @Override
    public Optional<Branching> branch(BranchingContext context) {
        int[] candidates = context.candidates();
        if (candidates.length == 0) {
            return Optional.empty();
        }
        int trusted = observationsNeeded(context);
        double[] scores = new double[candidates.length];
        IntArrayList doubtful = new IntArrayList();
        int best = -1;
        for (int k = 0; k < candidates.length; k++) {
            int column = candidates[k];
            scores[k] = scoreByPseudocosts(context, column);
            if (Math.min(context.pseudocostCount(column, false), context.pseudocostCount(column, true)) < trusted) {
                doubtful.add(k);
            } else if (best < 0 || scores[k] > scores[best]) {
                best = k;
            }
        }
        context.clock().charge(30L * candidates.length);
        if (!doubtful.isEmpty()) {
            IntArrays.mergeSort(
                    doubtful.elements(), 0, doubtful.size(), (a, b) -> Double.compare(scores[b], scores[a]));
            return Optional.of(strongBranch(context, candidates, doubtful, scores, best, trusted));
        }
        return Optional.of(Branching.onColumn(candidates[best], context.lp().value(candidates[best])));
    }

    private int observationsNeeded(BranchingContext context) {
        if (effort == null) {
            reliability = context.option(RELIABILITY).intValue();
            lookahead = context.option(LOOKAHEAD).intValue();
            // The work before the first branching has earned its share too.
            long grant = context.isSubproblem()
                    ? FREE_WORK / 20
                    : FREE_WORK + (long) (PROBE_SHARE * (double) context.clock().work());
            effort = new EffortAccount(context.clock(), grant);
        }
        effort.spend(context.probeWork() - effort.spent());
        double used = (double) effort.spent() / effort.allowance(PROBE_SHARE);
        return used > 1.5
                ? 0
                : used > 1 ? Math.min(1, reliability) : (int) Math.ceil(reliability * Math.min(1, 2 - 2 * used));
    }

    /** Returns the hybrid score of a fractional column, with the gains that its pseudocosts predict. */
    public static double scoreByPseudocosts(BranchingContext context, int column) {
        return context.hybridScore(column, predictedGain(context, column, false), predictedGain(context, column, true));
    }

    private static double predictedGain(BranchingContext context, int column, boolean up) {
        double value = context.lp().value(column);
        double fraction = value - Math.floor(value);
        return (up ? 1 - fraction : fraction) * context.pseudocost(column, up);
    }

    /**
     * Returns what a child adds to the objective, by a probe unless its pseudocost is trusted. Only a probe that prunes the
     * child gives infinity.
     */
    private static double gain(BranchingContext context, int column, boolean up, int trusted) {
        return context.pseudocostCount(column, up) >= trusted
                ? Math.min(predictedGain(context, column, up), Tolerances.INFINITE)
                : context.probe(column, up, ITERATION_LIMIT) - context.lp().objective();
    }

    private Branching strongBranch(
            BranchingContext context,
            int[] candidates,
            IntArrayList doubtful,
            double[] scores,
            int bestTrusted,
            int trusted) {
        int best = bestTrusted;
        int failures = 0;
        for (int q = 0; q < Math.min(doubtful.size(), MOST_PROBED) && failures < lookahead; q++) {
            int k = doubtful.getInt(q);
            int column = candidates[k];
            double up = gain(context, column, true, trusted);
            if (up == Double.POSITIVE_INFINITY) {
                return onlyChild(context, column, 0);
            }
            double down = gain(context, column, false, trusted);
            if (down == Double.POSITIVE_INFINITY) {
                return onlyChild(context, column, 1);
            }
            scores[k] = context.hybridScore(column, down, up);
            failures++;
            if (best < 0 || scores[k] > scores[best]) {
                best = k;
                failures = 0;
            }
            if (observationsNeeded(context) == 0 || context.clock().expired()) {
                break;
            }
        }
        return Branching.onColumn(candidates[best], context.lp().value(candidates[best]));
    }

    private static Branching onlyChild(BranchingContext context, int column, int child) {
        List<Row> children =
                Branching.onColumn(column, context.lp().value(column)).children();
        return Branching.onRows(List.of(children.get(child)));
    }
}
