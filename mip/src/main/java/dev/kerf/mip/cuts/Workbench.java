package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.model.Row;
import org.jspecify.annotations.Nullable;

/**
 * The steps that the separators share, with their work arrays: the point, an aggregation of rows, the ways to derive
 * an inequality from it, and the builder that makes the inequality a cut. It also holds the budget of one call.
 */
final class Workbench {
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
    private SeparationContext context;
    private long workLimit;
    private long reserve;
    private int steps;

    private Workbench(SeparationContext context) {
        this.context = context;
        relaxation = new Relaxation(context);
        variableBounds = new VariableBounds(
                relaxation, context.variableBounds(), new BoundingRows(relaxation, context.problem()));
        aggregation = new Aggregation(relaxation);
        knapsack = new MixedKnapsack(relaxation, variableBounds, aggregation);
        rounding = new MixedIntegerRounding(knapsack, relaxation.clock);
        cover = new LiftedCover(knapsack, relaxation.clock);
        path = new PathInequality(relaxation, variableBounds);
        builder = new CutBuilder(relaxation);
    }

    /** Returns a workbench at the context's point: the one that the separator used last, if it has one. */
    static Workbench open(@Nullable Workbench last, SeparationContext context) {
        Workbench bench = last == null ? sharedOrNew(context) : last;
        bench.context = context;
        bench.relaxation.load(context);
        bench.variableBounds.startRound(context.variableBounds());
        long size = Math.max(SMALL_MODEL, (long) context.problem().nonzeros() + bench.relaxation.variableCount());
        long budget = size * (context.depth() == 0 ? ROOT_EFFORT : TREE_EFFORT);
        bench.reserve = (long) (RESERVED_SHARE * budget);
        bench.workLimit = context.clock().work() + budget - bench.reserve;
        return bench;
    }

    private static Workbench sharedOrNew(SeparationContext context) {
        SharedWorkbench shared =
                context instanceof SharedWorkbench.Holder holder ? holder.sharedWorkbench() : new SharedWorkbench();
        if (shared.bench == null) {
            shared.bench = new Workbench(context);
        }
        return shared.bench;
    }

    /** Returns whether this call may go on. */
    boolean hasBudget() {
        if (++steps % STEPS_BETWEEN_POLLS == 0 && relaxation.clock.expired()) {
            workLimit = 0;
            reserve = 0;
        }
        return relaxation.clock.work() < workLimit;
    }

    /** Returns the better of the c-MIR cut and the lifted cover from {@code sign * aggregation <= 0}, or null. */
    @Nullable
    Row roundOrCover(double sign) {
        if (!knapsack.load(sign, true)) {
            return null;
        }
        rounding.offerBest();
        cover.offerBest();
        return knapsack.bestCut(builder);
    }

    /** Returns the rounding of the aggregation with one divisor and simple bounds, or null. */
    @Nullable
    Row round(double divisor) {
        if (!knapsack.load(1, false)) {
            return null;
        }
        rounding.offer(divisor);
        return knapsack.bestCut(builder);
    }

    /** Hands a cut to the search, and returns whether there was one. */
    boolean emit(@Nullable Row cut) {
        if (cut != null) {
            context.add(cut);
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
