package dev.kerf.mip.node;

import dev.kerf.mip.MipOptions;
import dev.kerf.mip.cuts.CutPool;
import dev.kerf.mip.cuts.SharedSeparation;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.relaxation.LpRelaxation;
import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.mip.relaxation.StoredBasis;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.internal.Statistics;
import dev.kerf.structures.audit.DebugSolution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of separation: find cuts, let the pool pick, and solve again. The root goes on until its bound stalls, and
 * then sheds the dense cuts that the bound can do without. The tree gets single rounds within a share of its work.
 */
public final class CuttingPlaneLoop extends NodeView implements SeparationContext, SharedSeparation.Holder {
    /** A root round adds at most so many cuts and nonzeros, plus half of the model's own. */
    private static final int ROOT_CUTS = 200;

    private static final int ROOT_NONZEROS = 2000;

    /** A round in the tree adds at most so many cuts, with so many nonzeros plus a share of the model's. */
    private static final int TREE_CUTS = 10;

    private static final int TREE_NONZEROS = 100;
    private static final double TREE_NONZERO_SHARE = 0.05;

    /** A cut that enters in the tree has at most so many terms, plus a share of the columns. */
    private static final int TREE_CUT_SIZE = 10;

    private static final double TREE_CUT_DENSITY = 0.15;

    /** A cut leaves the LP when it has been slack at so many looks in a row. */
    private static final int SLACK_AGE_AT_ROOT = 2;

    private static final int SLACK_AGE_IN_TREE = 2;
    private static final int NODES_BETWEEN_AGEINGS = 4;

    /** Every node adds tangents, so they must leave much sooner. */
    private static final int NODES_OF_A_SLACK_TANGENT = 4;

    /** For how many selections the pool holds a new cut, and one that has been in the LP. */
    private static final int LIFE_OF_NEW_CUT = 4;

    private static final int LIFE_OF_USED_CUT = 50;

    /** So many cuts that have helped in the tree wait to be told to other threads. */
    private static final int MOST_NEWS = 25;

    /** Cuts with fewer nonzeros than this share of the model's size do not slow a node down. */
    private static final double NEGLIGIBLE_SIZE = 0.1;

    private final SeparatorSchedule schedule;
    private final NodeEvaluation evaluation;
    private final Enforcement enforcement;
    private final LpRelaxation lp;
    private final CutPool pool;
    private final SharedSeparation separation;
    private final DebugSolution debug;
    private final UncutRoot uncut;
    private final boolean inTree;
    private final @Nullable Certifier certifier;
    private final List<Row> news = new ArrayList<>();
    private int round;
    private long separationWork;
    private boolean paysElsewhere;

    /** The point that the root's last round has cut off. */
    private double[] lastPoint = {};

    private @Nullable RootProgress progress;

    /** Present once cuts have moved the root's bound; otherwise the tree gets none. */
    private @Nullable TreeCutBudget treeBudget;

    /** The root LP's value before the first cut. It outlives restarts, which make the cuts rows. */
    private static final class UncutRoot {
        double objective = Double.POSITIVE_INFINITY;
    }

    CuttingPlaneLoop(
            NodeView view,
            Environment environment,
            SeparatorSchedule schedule,
            LpRelaxation lp,
            NodeEvaluation evaluation,
            Enforcement enforcement,
            DebugSolution debug) {
        super(view);
        this.schedule = schedule;
        this.lp = lp;
        this.evaluation = evaluation;
        this.enforcement = enforcement;
        this.debug = debug;
        certifier = environment.certifier();
        separation = new SharedSeparation(certifier != null ? certifier : debug.listener());
        pool = new CutPool(view.problem(), environment.clock());
        uncut = environment.lasting(UncutRoot.class, UncutRoot::new);
        inTree = environment.option(MipOptions.TREE_CUTS);
    }

    /** Adds a round of cuts to the fractional root, if another is worth it. Returns whether the LP has changed. */
    public boolean cutRoot() {
        return progress().isWorthAnotherRound()
                && (addRootCuts(progress().isStalling()) || (schedule.skippedAny() && addRootCuts(true)));
    }

    /** Records a round, whose cuts and LP took so much work, and after which the root is still fractional. */
    public void observeRootRound(long work) {
        progress().observe(lp.view().objective(), lp.view().fractionalCount(), cutoff(), work, separationWork);
        schedule.charge(work);
        creditSeparators();
        separationWork = 0;
        round++;
    }

    /** The bound has risen by at most the sum, over the cuts, of the new dual times the violation at the old point. */
    private void creditSeparators() {
        LpRow[] rows = lp.extraRows();
        for (int k = 0; k < rows.length && lp.isSolved(); k++) {
            double dual = Math.abs(lp.view().dual(problem().rowCount() + k));
            if (dual > 0 && rows[k].kind() == LpRow.Kind.CUT) {
                double violation = rows[k].row().violation(lastPoint);
                clock().charge(rows[k].row().size());
                if (violation > Tolerances.FEASIBILITY) {
                    schedule.credit(rows[k].source(), dual * violation);
                }
            }
        }
    }

    /** Takes out the cuts that the tree is better off without, and returns how the root then stands. */
    public Outcome finishRoot() {
        Outcome outcome = retire(0) ? evaluation.evaluate() : Outcome.FRACTIONAL;
        return outcome == Outcome.FRACTIONAL ? shedDenseCuts(progress()) : outcome;
    }

    private RootProgress progress() {
        if (progress == null) {
            uncut.objective = Math.min(uncut.objective, lp.view().objective());
            progress = new RootProgress(
                    lp.view().objective(), lp.view().fractionalCount(), uncut.objective, isSubproblem());
        }
        return progress;
    }

    private boolean addRootCuts(boolean allSeparators) {
        separation.startRound(Integer.MAX_VALUE);
        lastPoint = lp.view().values();
        long before = clock().work();
        schedule.run(this, allSeparators);
        separationWork += clock().work() - before;
        List<LpRow> cuts = select(
                ROOT_CUTS + problem().rowCount() / 2, ROOT_NONZEROS + problem().nonzeros() / 2);
        if (!cuts.isEmpty()) {
            lp.ageCuts();
            retire(SLACK_AGE_AT_ROOT);
        }
        return enter(cuts);
    }

    /** Takes out the densest cuts, half of the cuts' nonzeros at a time, for as long as the bound barely feels it. */
    private Outcome shedDenseCuts(RootProgress progress) {
        long modelSize =
                (long) problem().nonzeros() + problem().rowCount() + problem().columnCount();
        for (long nonzeros = cutNonzeros(); nonzeros > NEGLIGIBLE_SIZE * modelSize; nonzeros = cutNonzeros()) {
            double before = lp.view().objective();
            StoredBasis basis = lp.storeBasis();
            int dense = medianCutSize(nonzeros);
            lp.removeRows(row -> row.kind() == LpRow.Kind.CUT && row.row().size() >= dense);
            double saved = (double) (nonzeros - cutNonzeros()) / (modelSize + nonzeros);
            Outcome outcome = evaluation.evaluate();
            if (outcome != Outcome.FRACTIONAL) {
                return outcome;
            }
            if (before - lp.view().objective() > progress.affordableLoss(cutoff(), saved)) {
                lp.loadBasis(basis);
                return evaluation.evaluate();
            }
        }
        return Outcome.FRACTIONAL;
    }

    /** Returns the size from which on the cuts hold half of all their nonzeros. */
    private int medianCutSize(long nonzeros) {
        IntArrayList sizes = new IntArrayList();
        for (LpRow row : lp.extraRows()) {
            sizes.add(row.kind() == LpRow.Kind.CUT ? row.row().size() : 0);
        }
        sizes.sort(null);
        int position = sizes.size();
        for (long held = 0; 2 * held < nonzeros; ) {
            held += sizes.getInt(--position);
        }
        return sizes.getInt(position);
    }

    private long cutNonzeros() {
        long nonzeros = 0;
        for (LpRow row : lp.extraRows()) {
            nonzeros += row.kind() == LpRow.Kind.CUT ? row.row().size() : 0;
        }
        return nonzeros;
    }

    /** Separates a fractional node of the tree, if cuts moved the root's bound and their share of work allows. */
    public Outcome separateNode() {
        if (treeBudget == null && inTree && hasGainedAtRoot()) {
            treeBudget = new TreeCutBudget(clock());
        }
        if (treeBudget == null || !treeBudget.allowsPool()) {
            return Outcome.FRACTIONAL;
        }
        long start = clock().work();
        boolean separated = !isSubproblem() && treeBudget.allowsSeparators();
        if (separated) {
            round = 0;
            separation.startRound(maxSizeInTree());
            schedule.run(this, false);
            treeBudget.chargeSeparators(clock().work() - start);
            start = clock().work();
        }
        double before = lp.view().objective();
        Outcome outcome = Outcome.FRACTIONAL;
        List<LpRow> cuts = select(
                TREE_CUTS, TREE_NONZEROS + (int) (TREE_NONZERO_SHARE * problem().nonzeros()));
        cuts.removeIf(cut -> isTooDenseForTree(cut.row()));
        if (enter(cuts)) {
            outcome = evaluation.evaluate();
            double gap = Double.isFinite(cutoff()) ? cutoff() - before : before - uncut.objective;
            double step = outcome == Outcome.FRACTIONAL ? lp.view().objective() - before : 0;
            treeBudget.observe(outcome == Outcome.PRUNED ? 1 : step / Math.max(gap, Tolerances.EPSILON));
            if (separated && (outcome == Outcome.PRUNED || step > Tolerances.EPSILON)) {
                for (int k = 0; k < cuts.size() && news.size() < MOST_NEWS; k++) {
                    news.add(cuts.get(k).row());
                }
            }
        } else if (separated) {
            treeBudget.observe(0);
        }
        treeBudget.chargePool(clock().work() - start);
        return outcome;
    }

    private boolean hasGainedAtRoot() {
        return paysElsewhere || (progress != null && progress.hasGained());
    }

    /** Takes over what the cuts have done for a root that another thread has solved. */
    public void follow(CuttingPlaneLoop leader) {
        paysElsewhere = leader.hasGainedAtRoot();
        uncut.objective = leader.uncut.objective;
    }

    /** Returns the cuts that have raised a node's bound since the last call. Like all cuts, they hold in the whole tree. */
    public List<Row> takeNews() {
        List<Row> taken = List.copyOf(news);
        news.clear();
        return taken;
    }

    /** Puts the cuts of other threads into the pool. */
    public void adopt(List<Row> cuts, Statistics.Tally source) {
        for (Row cut : cuts) {
            debug.checkRow(cut, source.name);
            source.found++;
            pool.add(new LpRow(cut, LpRow.Kind.CUT, source), LIFE_OF_USED_CUT);
        }
    }

    private boolean isTooDenseForTree(Row cut) {
        return cut.size() > maxSizeInTree();
    }

    private int maxSizeInTree() {
        return TREE_CUT_SIZE + (int) (TREE_CUT_DENSITY * problem().columnCount());
    }

    /** Called before a node's first LP: now and then, takes out the cuts that have long been slack. */
    public void beforeNode() {
        if (enforcement.hasTangents()) {
            lp.ageTangents(nodes() % NODES_OF_A_SLACK_TANGENT == 0, NODES_OF_A_SLACK_TANGENT);
        }
        if (nodes() % NODES_BETWEEN_AGEINGS == 0) {
            lp.ageCuts();
            if (nodes() % (SLACK_AGE_IN_TREE * NODES_BETWEEN_AGEINGS) == 0) {
                retire(SLACK_AGE_IN_TREE);
            }
        }
    }

    private List<LpRow> select(int maxCuts, int maxNonzeros) {
        enforcement.separate(lp.view().point(), false);
        List<LpRow> cuts = pool.select(lp.view().point(), maxCuts, maxNonzeros);
        return certifier == null ? cuts : confirmed(cuts, certifier);
    }

    @SuppressWarnings("ReferenceEquality")
    private static List<LpRow> confirmed(List<LpRow> cuts, Certifier certifier) {
        List<LpRow> confirmed = new ArrayList<>();
        for (LpRow cut : cuts) {
            Row exact = certifier.admit(cut.row());
            if (exact != null) {
                confirmed.add(exact == cut.row() ? cut : new LpRow(exact, cut.kind(), cut.source()));
            }
        }
        return confirmed;
    }

    /** Adds cuts and waiting lazy rows to the LP, and returns whether there were any. */
    private boolean enter(List<LpRow> cuts) {
        for (LpRow cut : cuts) {
            Objects.requireNonNull(cut.source()).used++;
        }
        lp.addRows(cuts);
        return enforcement.addWaitingRows() || !cuts.isEmpty();
    }

    private boolean retire(int age) {
        List<LpRow> removed = lp.removeOldCuts(age);
        for (LpRow cut : removed) {
            pool.add(cut, LIFE_OF_USED_CUT);
        }
        return !removed.isEmpty();
    }

    @Override
    public SharedSeparation sharedSeparation() {
        return separation;
    }

    @Override
    public double effort() {
        return depth() == 0 ? schedule.effort() * (progress == null ? 1 : progress.effort()) : 1;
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
        Statistics.Tally tally = schedule.running().tally();
        if (!schedule.running().builtIn()) {
            Enforcement.requireColumnsOf(problem(), row);
        }
        debug.checkRow(row, tally.name);
        tally.found++;
        if (depth() == 0 || !isTooDenseForTree(row)) {
            pool.add(new LpRow(row, LpRow.Kind.CUT, tally), LIFE_OF_NEW_CUT);
        }
    }
}
