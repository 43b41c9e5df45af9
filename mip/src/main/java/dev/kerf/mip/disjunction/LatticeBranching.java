package dev.kerf.mip.disjunction;

import dev.kerf.mip.plugin.Branching;
import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.mip.plugin.BranchingRule;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the first of the {@link ThinDirections} that is fractional. It is for small, dense models such as equality
 * knapsacks and market split, where the region is wide along every column. The directions are found again as the
 * cutoff narrows the region.
 */
public final class LatticeBranching implements BranchingRule {
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_COLUMNS_WHEN_CHOSEN = 400;
    private static final long WORK_LIMIT = 300_000_000;

    /** A second reduction waits until the search has done this many times the work of those before. */
    private static final int WORK_RATIO = 10;

    private ThinDirections thin = ThinDirections.NONE;
    private double cutoff = Double.NaN;
    private long spent;
    private @Nullable Boolean applies;

    @Override
    public String name() {
        return "lattice";
    }

    @Override
    public Optional<Branching> branch(BranchingContext context) {
        if (applies == null) {
            applies = context.isChosen()
                    ? context.problem().columnCount() + context.problem().rowCount() <= MOST_COLUMNS_WHEN_CHOSEN
                    : !context.isSubproblem() && hasFewDenseRows(context.problem());
        }
        if (!applies) {
            return Optional.empty();
        }
        if (context.cutoff() != cutoff && WORK_RATIO * spent <= context.clock().work()) {
            long before = context.clock().work();
            cutoff = context.cutoff();
            thin = ThinDirections.of(context, context.clock().limitedTo(WORK_LIMIT));
            spent += context.clock().work() - before;
        }
        return thin.pay() || context.isChosen() ? firstFractional(context) : Optional.empty();
    }

    private static boolean hasFewDenseRows(Problem problem) {
        int columns = problem.columnCount();
        return columns <= MOST_COLUMNS
                && problem.rowCount() <= Math.max(2, columns / 4)
                && 2 * problem.nonzeros() >= problem.rowCount() * problem.integerCount();
    }

    private Optional<Branching> firstFractional(BranchingContext context) {
        for (Row direction : thin.directions()) {
            double value = Disjunction.valueOf(direction, context.lp());
            context.clock().charge(direction.size());
            if (Disjunction.isFractional(value)) {
                Row down = direction.withSides(Double.NEGATIVE_INFINITY, Math.floor(value));
                Row up = direction.withSides(Math.ceil(value), Double.POSITIVE_INFINITY);
                return Optional.of(
                        Branching.onRows(value - Math.floor(value) < 0.5 ? List.of(up, down) : List.of(down, up)));
            }
        }
        return Optional.empty();
    }
}
