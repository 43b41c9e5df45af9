package dev.kerf.mip.search;

import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.mip.search.NodeEvaluation.Outcome;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Status;
import dev.kerf.model.internal.Statistics;
import dev.kerf.structures.Domain;
import dev.kerf.structures.symmetry.SymmetryDetection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search of one presolved problem: the {@link RootSearch}, then the {@link TreeSearch}, in parallel once the tree
 * is worth it. It ends with a status, or asks for a restart when so many columns are fixed globally that another
 * presolve will pay.
 */
final class BranchAndCut {
    /** The share of the integers that must be fixed for a restart from the root, and from the tree. */
    private static final double ROOT_RESTART_SHARE = 0.1;

    private static final double TREE_RESTART_SHARE = 0.3;
    private static final long LAST_RESTART_NODE = 2000;

    /** Further threads start after so much work in the tree, if by then each can have a few nodes. */
    private static final long WORK_ALONE = 30_000_000;

    private static final int OPEN_NODES_A_THREAD = 4;

    /** Each helper of the root holds a copy of the problem's structures. */
    private static final int MOST_ROOT_HELPERS = 4;

    private final SearchParts parts;
    private final Solve solve;
    private final Plugins plugins;
    private final Reductions reductions;
    private final NodeTools tools;
    private final boolean mayRestart;

    BranchAndCut(SearchParts parts, Plugins plugins, Reductions reductions, boolean mayRestart) {
        this.parts = parts;
        this.plugins = plugins;
        this.reductions = reductions;
        this.mayRestart = mayRestart;
        solve = parts.solve();
        tools = NodeTools.of(parts, plugins, reductions);
    }

    /** Offers a point of the problem before presolve, and returns whether the plug-ins accept it. */
    boolean offerStart(double[] point) {
        return tools.gate().offerOriginal(point, "start") == SolutionGate.Verdict.INCUMBENT;
    }

    /** Returns how the search ended, where {@code OPTIMAL} says that no node is left; or null for a restart. */
    @Nullable
    Status run() {

        Statistics.Tally phase = solve.statistics.tally("phase", "root");
        phase.start();
        Outcome root = searchRoot();
        phase.stop();
        if (root == Outcome.FRACTIONAL && wantsRestart(ROOT_RESTART_SHARE)) {
            return null;
        }
        phase = solve.statistics.tally("phase", "tree");
        phase.start();
        TreeSearch.End end = searchTree(root == Outcome.FRACTIONAL && solve.outOfNodes() ? Outcome.STOPPED : root);
        phase.stop();
        tools.evaluation().countIterations();
        return switch (end) {
            case EXHAUSTED -> Status.OPTIMAL;
            case UNBOUNDED -> Status.UNBOUNDED;
            case OUT_OF_MEMORY -> Status.MEMORY_LIMIT;
            case STOPPED -> solve.stopReason();
            case PAUSED -> null;
        };
    }

    /** Searches only a task's part of the tree. */
    Status run(TaskSearch task) {
        return task.search(parts, plugins, tools, reductions);
    }

    private Outcome searchRoot() {
        try (HeuristicsBeside beside =
                new HeuristicsBeside(parts, tools.gate(), reductions, Math.min(threads() - 1, MOST_ROOT_HELPERS))) {
            return new RootSearch(parts, tools, beside::exchange).run();
        }
    }

    /** A user's plug-in is called from one thread, and so are those that enforce logical constraints. */
    private int threads() {
        return plugins.needUserColumns() || !solve.request.userPlugins().isEmpty() ? 1 : solve.threads();
    }

    private TreeSearch.End searchTree(Outcome root) {
        boolean plain = root == Outcome.FRACTIONAL && !plugins.needUserColumns();
        List<SymmetryDetection.Generator> generators = plain ? Symmetries.detect(parts.problem(), solve) : List.of();
        int threads = plain ? threads() : 1;
        Worker.Seed seed = threads > 1 ? new Worker.Seed(reductions, parts.lp().storeBasis(), generators) : null;
        TreeSearch tree = new TreeSearch(parts, plugins, tools, reductions, generators);
        tree.plant(root);
        while (true) {
            TreeSearch.End end = tree.advance(seed == null ? Long.MAX_VALUE : WORK_ALONE, Long.MAX_VALUE);
            if (end != TreeSearch.End.PAUSED || (solve.nodes < LAST_RESTART_NODE && wantsRestart(TREE_RESTART_SHARE))) {
                return end;
            } else if (seed != null && tree.open().size() >= OPEN_NODES_A_THREAD * threads) {
                return ParallelSearch.run(new Worker(parts, tools, tree), seed, threads);
            }
        }
    }

    private boolean wantsRestart(double share) {
        if (!mayRestart || solve.stopped()) {
            return false;
        }
        int fixed = 0;
        int[] integers = parts.lp().view().integerColumns();
        for (int j : integers) {
            fixed += parts.domain().globalLower(j) == parts.domain().globalUpper(j) ? 1 : 0;
        }
        return fixed > share * integers.length;
    }

    /** Returns the problem to restart from: the global bounds, and the cuts of the LP as rows. */
    Problem restartProblem() {
        tools.evaluation().countIterations();
        Domain domain = parts.domain();
        ProblemBuilder builder = parts.problem().toBuilder();
        for (int j = 0; j < builder.columnCount(); j++) {
            if (domain.isInteger(j) || domain.globalLower(j) == domain.globalUpper(j)) {
                builder.setBounds(j, domain.globalLower(j), domain.globalUpper(j));
            }
        }
        for (LpRow row : parts.lp().extraRows()) {
            if (row.kind() == LpRow.Kind.CUT) {
                builder.addRow(null, row.row());
            }
        }
        return builder.build();
    }
}
