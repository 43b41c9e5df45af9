package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.model.Row;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The steps that the separators share, with their work arrays: the point, an aggregation of rows, the ways to derive
 * an inequality from it, and the builder that makes the inequality a cut. It also holds the budget of one call.
 */
final class Separation {
    /** The work that a separator may spend on one call at the root, for each nonzero, row and column. */
    private static final long ROOT_EFFORT = 150;

    private static final long TREE_EFFORT = 30;

    /** This share of the budget is released only once the call has found a cut. */
    private static final double RESERVED_SHARE = 0.6;

    /** Smaller models get the budget of one of this size. */
    private static final long SMALL_MODEL = 3_000;

    private static final int STEPS_BETWEEN_POLLS = 16;

    final Relaxation relaxation;
    final VariableBounds variableBounds;
    final Aggregation aggregation;
    final MixedKnapsack knapsack;
    final MixedIntegerRounding rounding;
    final LiftedCover cover;
    final PathInequality path;
    final CutBuilder builder;
    private final SharedSeparation shared;
    private SeparationContext context;
    private long loadedRound;
    private long workLimit;
    private long reserve;
    private int steps;

    private Separation(SeparationContext context, SharedSeparation shared) {
        this.shared = shared;
        boolean recording = shared.listener != null;
        this.context = context;
        relaxation = new Relaxation(context);
        variableBounds = new VariableBounds(relaxation, new BoundingRows(relaxation, context.problem()));
        aggregation = new Aggregation(relaxation, recording);
        knapsack = new MixedKnapsack(relaxation, variableBounds, aggregation);
        rounding = new MixedIntegerRounding(knapsack, relaxation.clock);
        cover = new LiftedCover(knapsack, relaxation);
        path = new PathInequality(relaxation, variableBounds);
        builder = new CutBuilder(relaxation, recording);
    }

    /** Returns a separation at the context's point: the one that the separator used last, if it has one. */
    static Separation open(@Nullable Separation last, SeparationContext context) {
        Separation separation = last == null ? sharedOrNew(context) : last;
        separation.context = context;
        SharedSeparation shared = separation.shared;
        if (shared.round == 0 || shared.round != separation.loadedRound) {
            separation.loadedRound = shared.round;
            separation.relaxation.load(context);
            separation.variableBounds.startRound(context.variableBounds());
            separation.builder.limitSize(shared.maxCutSize);
        }
        long size = Math.max(SMALL_MODEL, (long) context.problem().nonzeros() + separation.relaxation.variableCount());
        double effort = context instanceof SharedSeparation.Holder holder ? holder.effort() : 1;
        long budget = (long) (size * effort * (context.depth() == 0 ? ROOT_EFFORT : TREE_EFFORT));
        separation.reserve = (long) (RESERVED_SHARE * budget);
        separation.workLimit = context.clock().work() + budget - separation.reserve;
        return separation;
    }

    private static Separation sharedOrNew(SeparationContext context) {
        SharedSeparation shared =
                context instanceof SharedSeparation.Holder holder ? holder.sharedSeparation() : new SharedSeparation();
        if (shared.separation == null) {
            shared.separation = new Separation(context, shared);
        }
        return shared.separation;
    }

    /** Returns whether this call may go on. */
    boolean hasBudget() {
        if (++steps % STEPS_BETWEEN_POLLS == 0 && relaxation.clock.expired()) {
            workLimit = 0;
            reserve = 0;
        }
        return relaxation.clock.work() < workLimit;
    }

    /**
     * Returns the better of the c-MIR cut and the lifted cover from {@code sign * aggregation <= 0}, or null. Nothing
     * is derived unless screening finds it deeper than the given efficacy.
     */
    @Nullable
    Row roundOrCover(double sign, double efficacyToBeat) {
        if (!knapsack.load(sign, true)) {
            return null;
        }
        knapsack.requireEfficacy(efficacyToBeat);
        boolean rounded = rounding.offerBest();
        if (cover.offerBest()) {
            return isHopelesslyDense() ? null : cover.derive(builder);
        }
        return rounded && !isHopelesslyDense() ? rounding.derive(builder) : null;
    }

    /** Returns the rounding of the aggregation with one divisor and simple bounds, or null. */
    @Nullable
    Row round(double divisor, double efficacyToBeat) {
        if (!knapsack.load(1, false)) {
            return null;
        }
        knapsack.requireEfficacy(efficacyToBeat);
        return rounding.offer(divisor) && !isHopelesslyDense() ? rounding.derive(builder) : null;
    }

    /** Replacing its slacks seldom shortens an inequality, so one that is too long already is not derived. */
    private boolean isHopelesslyDense() {
        return knapsack.bestLength() > builder.maxSize();
    }

    /** Hands the builder's last cut to the search, and returns whether there was one. */
    boolean emit(@Nullable Row cut) {
        if (cut != null) {
            context.add(cut);
            if (shared.listener != null) {
                shared.listener.derived(Objects.requireNonNull(builder.lastDerivation()), "a cut", true);
            }
            workLimit += reserve;
            reserve = 0;
        }
        return cut != null;
    }

    /** Returns whether a row alone is worth a look: a pair is a variable bound already. */
    boolean mayYieldCut(int row) {
        return relaxation.row(row).size() > 2
                && !isCardinality(row)
                && variableBounds.touchesFraction(relaxation.row(row));
    }

    /** Returns whether a row counts literals. Alone it has only integral vertices, and there is no flow to follow. */
    boolean isCardinality(int index) {
        Row row = relaxation.row(index);
        int term = 0;
        while (term < row.size() && Math.abs(row.coefficient(term)) == 1 && relaxation.isBinary(row.column(term))) {
            term++;
        }
        relaxation.clock.charge(2L * term);
        return term == row.size();
    }

    /** Returns whether a row of the model may balance flows at a node: it holds some, and is no capacity on them. */
    boolean isBalance(int index) {
        Row row = relaxation.row(index);
        int flows = 0;
        for (int k = 0; k < row.size(); k++) {
            flows += relaxation.isBinary(row.column(k)) ? 0 : 1;
        }
        relaxation.clock.charge(2L * row.size());
        return flows > 0 && (row.lower() == row.upper() || flows > 3 * (row.size() - flows));
    }

    /** Returns whether {@code sign * row} has a finite upper side. */
    boolean hasSide(int row, double sign) {
        int slack = relaxation.slack(row);
        return Double.isFinite(sign > 0 ? relaxation.upper[slack] : relaxation.lower[slack]);
    }

    /** Returns a row to start a scan at, so that a call that runs out of budget does not always miss the same rows. */
    int randomRow(int rows) {
        return rows == 0 ? 0 : context.random().nextInt(rows);
    }
}
