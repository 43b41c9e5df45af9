package dev.kerf.mip.branching;

import dev.kerf.mip.plugin.Branching;
import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.mip.plugin.BranchingRule;
import java.util.Optional;

/**
 * Branches on the column that has deduced the most bounds and taken part in the most recent conflicts (Achterberg's
 * thesis, 5.8). It solves no LP and ignores the objective, which suits feasibility problems and quick sub-MIPs.
 */
public final class InferenceBranching implements BranchingRule {
    @Override
    public String name() {
        return "inference";
    }

    @Override
    public boolean onByDefault() {
        return false;
    }

    @Override
    public Optional<Branching> branch(BranchingContext context) {
        int best = -1;
        double bestScore = -1;
        for (int column : context.candidates()) {
            double score = worth(context, column, false) * worth(context, column, true);
            if (score > bestScore) {
                best = column;
                bestScore = score;
            }
        }
        return best < 0
                ? Optional.empty()
                : Optional.of(Branching.onColumn(best, context.lp().value(best)));
    }

    private static double worth(BranchingContext context, int column, boolean up) {
        return 0.1 + context.inferences(column, up) + context.conflictScore(column, up);
    }
}
