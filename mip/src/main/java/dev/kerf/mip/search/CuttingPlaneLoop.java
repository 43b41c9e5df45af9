package dev.kerf.mip.search;

import dev.kerf.mip.MipOptions;
import dev.kerf.mip.cuts.CutPool;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.mip.relaxation.LpRelaxation;
import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.internal.Statistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rounds of separation at a node: find cuts, let the pool pick, solve again, and stop when the bound stalls. */
final class CuttingPlaneLoop extends NodeView implements SeparationContext {
    private static final int MOST_ROOT_ROUNDS = 60;
    private static final int MOST_SUBPROBLEM_ROUNDS = 5;
    private static final int STALLED_ROUNDS = 3;
    private static final int SLACK_AGE_AT_ROOT = 3;
    private static final int SLACK_AGE_IN_TREE = 20;
    private static final int NODES_BETWEEN_AGEINGS = 10;

    private final List<Plugins.Slot<Separator>> separators;
    private final NodeEvaluation evaluation;
    private final Enforcement enforcement;
    private final LpRelaxation lp;
    private final CutPool pool;
    private final boolean inTree;
    private Statistics.@Nullable Tally source;
    private int round;

    CuttingPlaneLoop(SearchParts parts, Plugins plugins, NodeEvaluation evaluation, Enforcement enforcement) {
        super(parts);
        separators = plugins.separators;
        this.evaluation = evaluation;
        this.enforcement = enforcement;
        lp = parts.lp();
        pool = new CutPool(problem().columnCount(), solve.clock);
        inTree = solve.settings.get(MipOptions.TREE_CUTS);
    }

    /**
     * Separates the fractional root.
     *
     * @param afterRound runs after each round that leaves the root fractional, and says how the root then stands
     */
    NodeEvaluation.Outcome separateRoot(Supplier<NodeEvaluation.Outcome> afterRound) {
        NodeEvaluation.Outcome outcome = NodeEvaluation.Outcome.FRACTIONAL;
        double first = lp.view().objective();
        int rounds = isSubproblem() ? MOST_SUBPROBLEM_ROUNDS : MOST_ROOT_ROUNDS;
        int stalled = 0;
        for (round = 0; round < rounds && stalled < STALLED_ROUNDS && !solve.stopped(); round++) {
            double before = lp.view().objective();
            if (!addCuts(100 + problem().rowCount() / 2, SLACK_AGE_AT_ROOT)) {
                break;
            }
            outcome = evaluation.evaluate();
            if (outcome == NodeEvaluation.Outcome.FRACTIONAL) {
                outcome = afterRound.get();
            }
            if (outcome != NodeEvaluation.Outcome.FRACTIONAL) {
                return outcome;
            }
            double after = lp.view().objective();
            stalled = after - before > 0.005 * (after - first) + Tolerances.EPSILON ? 0 : stalled + 1;
        }
        return retire(0) ? evaluation.evaluate() : outcome;
    }

    /** Separates a fractional node of the tree, where that pays. */
    NodeEvaluation.Outcome separateNode() {
        round = 0;
        if (inTree && depth() <= 3 && addCuts(20, SLACK_AGE_IN_TREE)) {
            return evaluation.evaluate();
        }
        return NodeEvaluation.Outcome.FRACTIONAL;
    }

    /** Called before a node's first LP: now and then, takes out the cuts that have long been slack. */
    void beforeNode() {
        if (solve.nodes % NODES_BETWEEN_AGEINGS == 0) {
            lp.ageCuts();
            if (solve.nodes % (10 * NODES_BETWEEN_AGEINGS) == 0) {
                retire(SLACK_AGE_IN_TREE);
            }
        }
    }

    /** Runs the separators and changes the LP's cuts; returns false, and changes nothing, if there is no new one. */
    private boolean addCuts(int most, int slackAge) {
        for (Plugins.Slot<Separator> separator : separators) {
            if (!solve.stopped()) {
                source = separator.tally();
                separator.tally().start();
                separator.plugin().separate(this);
                separator.tally().stop();
            }
        }
        enforcement.separate(lp.view().point(), false);
        List<LpRow> cuts = pool.select(lp.view().point(), most);
        if (!cuts.isEmpty()) {
            lp.ageCuts();
            retire(slackAge);
        }
        for (LpRow cut : cuts) {
            Objects.requireNonNull(cut.source()).used++;
        }
        lp.addRows(cuts);
        return enforcement.addWaitingRows() || !cuts.isEmpty();
    }

    private boolean retire(int age) {
        List<LpRow> removed = lp.removeOldCuts(age);
        removed.forEach(pool::add);
        return !removed.isEmpty();
    }

    @Override
    public double value(int column) {
        return lp.view().value(column);
    }

    @Override
    public boolean isCandidate() {
        return false;
    }

    @Override
    public int round() {
        return round;
    }

    @Override
    public void add(Row row) {
        Statistics.Tally tally = Objects.requireNonNull(source);
        parts.debug().checkRow(row, tally.name);
        tally.found++;
        pool.add(new LpRow(row, LpRow.Kind.CUT, tally));
    }
}
