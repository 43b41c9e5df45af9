package dev.kerf.mip.disjunction;

import dev.kerf.mip.plugin.Branching;
import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.mip.plugin.BranchingRule;
import dev.kerf.model.Option;
import java.util.List;
import java.util.Optional;

/**
 * What the rules that weigh a general disjunction against the best column share: strong branching must score it well
 * above that column. Named by the user, it looks at every node down to a depth. In the default search it looks only once a tree
 * over general integers has grown, within a small share of the work that its wins enlarge.
 */
abstract class DisjunctionRule implements BranchingRule {
    static final Option<Long> DEPTH = Option.whole(
            "branching.disjunction-depth", 10, 0, 10_000, "Deepest node at which a rule seeks a general disjunction");

    private static final int COLUMNS_TRIED = 30;

    private static final int FIRST_NODE = 500;
    private static final double WORK_SHARE = 0.01;

    private long spent;
    private int trials;
    private int wins;

    /** Returns the best disjunction that the rule can find, which may be the given dichotomy. */
    abstract Disjunction improve(Disjunction column, BranchingContext context);

    @Override
    public List<Option<?>> options() {
        return List.of(DEPTH, Disjunction.MARGIN);
    }

    @Override
    public Optional<Branching> branch(BranchingContext context) {
        if (!(context.isChosen() || seemsToPay(context)) || context.depth() > context.option(DEPTH)) {
            return Optional.empty();
        }
        long before = context.clock().work();
        Disjunction column = Disjunction.bestColumn(context, COLUMNS_TRIED);
        if (column == null) {
            return Optional.empty();
        }
        Disjunction split = column.hasEmptyChild() ? column : improve(column, context);
        boolean won = split.beats(column, context);
        spent += context.clock().work() - before;
        trials++;
        wins += won ? 1 : 0;
        context.count("general", won ? 1 : 0);
        return Optional.of((won ? split : column).toBranching());
    }

    private boolean seemsToPay(BranchingContext context) {
        double share = WORK_SHARE * (1 + 30.0 * wins / (trials + 1));
        if (context.isSubproblem()
                || context.nodes() < FIRST_NODE
                || spent > share * (double) context.clock().work()) {
            return false;
        }
        int[] candidates = context.candidates();
        int general = 0;
        for (int column : candidates) {
            general += context.problem().isBinary(column) ? 0 : 1;
        }
        return 2 * general > candidates.length;
    }
}
