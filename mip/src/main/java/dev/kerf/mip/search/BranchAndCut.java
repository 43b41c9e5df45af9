package dev.kerf.mip.search;

import dev.kerf.mip.MipOptions;
import dev.kerf.mip.plugin.Branching;
import dev.kerf.mip.plugin.PrimalHeuristic.Timing;
import dev.kerf.mip.relaxation.LpRelaxation;
import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.mip.search.NodeEvaluation.Outcome;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.Status;
import dev.kerf.model.Tolerances;
import dev.kerf.model.internal.Statistics;
import dev.kerf.structures.Domain;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One search of one presolved problem: the root with its heuristics and cuts, then the tree. It ends with a status, or
 * asks for a restart when so many columns are fixed globally that another presolve will pay.
 */
final class BranchAndCut {
    /** The share of the integers that must be fixed for a restart from the root, and from the tree. */
    private static final double ROOT_RESTART_SHARE = 0.1;

    private static final double TREE_RESTART_SHARE = 0.3;
    private static final long LAST_RESTART_NODE = 2000;
    private static final long FIRST_ROOT_SLICE = 200_000_000;

    private final SearchParts parts;
    private final Solve solve;
    private final Domain domain;
    private final LpRelaxation lp;
    private final Plugins plugins;
    private final Enforcement enforcement;
    private final SolutionGate gate;
    private final NodeEvaluation evaluation;
    private final HeuristicCall heuristicCall;
    private final HeuristicScheduler heuristics;
    private final SimpleRounding rounding;
    private final CuttingPlaneLoop cuts;
    private final BranchingCall branching;
    private final Children children;
    private final OpenNodes open;
    private final ActivePath path;
    private final Node root;
    private final boolean mayRestart;
    private @Nullable Symmetries symmetries;
    private int trailChecked;

    BranchAndCut(SearchParts parts, Plugins plugins, Reductions reductions, boolean mayRestart) {
        this.parts = parts;
        this.plugins = plugins;
        this.mayRestart = mayRestart;
        solve = parts.solve();
        domain = parts.domain();
        lp = parts.lp();
        enforcement = new Enforcement(parts, plugins);
        gate = new SolutionGate(parts, reductions, enforcement);
        evaluation = new NodeEvaluation(parts, enforcement, gate);
        heuristicCall = new HeuristicCall(parts, gate, enforcement);
        heuristics = new HeuristicScheduler(plugins, heuristicCall, solve);
        rounding = new SimpleRounding(parts, gate);
        cuts = new CuttingPlaneLoop(parts, plugins, evaluation, enforcement);
        branching = new BranchingCall(parts, plugins, enforcement, gate);
        children = new Children(parts, reductions, heuristicCall::rootValue);
        open = new OpenNodes(plugins.selector(), new NodeView(parts));
        root = new Node(null, 0, solve.bound);
        path = new ActivePath(root, parts.deductions(), lp, enforcement);
    }

    /** Offers a point of the problem before presolve, and returns whether the plug-ins accept it. */
    boolean offerStart(double[] point) {
        return gate.offerOriginal(point, "start") == SolutionGate.Verdict.INCUMBENT;
    }

    /** Returns how the search ended, where {@code OPTIMAL} says that no node is left; or null for a restart. */
    @Nullable
    Status run() {
        solve.reporter.newTree();
        solve.reporter.nodeMade(0, -1, 0, "", root.bound);
        Statistics.Tally phase = solve.statistics.tally("phase", "root");
        phase.start();
        Outcome outcome = solveRoot();
        phase.stop();
        if (outcome == Outcome.FRACTIONAL && wantsRestart(ROOT_RESTART_SHARE)) {
            return null;
        }
        phase = solve.statistics.tally("phase", "tree");
        phase.start();
        Status status = searchTree(outcome);
        phase.stop();
        evaluation.countIterations();
        return status;
    }

    private Outcome solveRoot() {
        evaluation.begin(root.bound);
        if (!evaluation.propagate()) {
            return Outcome.PRUNED;
        }
        heuristics.run(Timing.BEFORE_ROOT_LP);
        if (solve.stopped() || solve.outOfNodes()) {
            return Outcome.STOPPED;
        }
        solve.nodes = Math.max(solve.nodes, 1);
        Outcome outcome = solveRootLp();
        if (outcome == Outcome.FRACTIONAL) {
            noteRootLp();
            solve.reporter.progressLine("root LP");
            outcome = searchAtRoot(Timing.AFTER_ROOT_LP);
        }
        if (outcome == Outcome.FRACTIONAL) {
            outcome = cuts.separateRoot(() -> searchAtRoot(Timing.AFTER_CUT_ROUND));
        }
        if (outcome == Outcome.FRACTIONAL) {
            noteRootLp();
            solve.reporter.progressLine(lp.extraRows().length + " cuts");
            outcome = searchAtRoot(Timing.AFTER_ROOT);
        }
        return outcome;
    }

    /** Solves the first LP in growing slices of work, with the heuristics that need no LP between them. */
    private Outcome solveRootLp() {
        for (long slice = FIRST_ROOT_SLICE; ; slice += slice / 4) {
            Outcome outcome = evaluation.evaluate(slice);
            if (outcome != Outcome.STOPPED || solve.stopped()) {
                return outcome;
            }
            solve.reporter.tick();
            heuristics.run(Timing.WAITING_FOR_ROOT_LP);
        }
    }

    private void noteRootLp() {
        raiseRootBound();
        heuristicCall.noteRootSolution();
        evaluation.rememberRoot();
    }

    private void raiseRootBound() {
        solve.bound = Math.max(solve.bound, parts.cutoff().roundUp(evaluation.bound()));
    }

    private Outcome searchAtRoot(Timing timing) {
        raiseRootBound();
        solve.reporter.tick();
        checkGlobalBounds();
        return runHeuristics(timing);
    }

    private Outcome runHeuristics(Timing timing) {
        rounding.run();
        heuristics.run(timing);
        return evaluation.isStale() ? evaluation.evaluate() : Outcome.FRACTIONAL;
    }

    private @Nullable Status searchTree(Outcome rootOutcome) {
        Outcome outcome = rootOutcome;
        if (outcome == Outcome.FRACTIONAL && solve.outOfNodes()) {
            outcome = Outcome.STOPPED;
        }
        if (outcome == Outcome.FRACTIONAL && !plugins.needUserColumns() && solve.settings.get(MipOptions.SYMMETRY)) {
            symmetries = Symmetries.detect(parts.problem(), domain, solve);
        }
        outcome = settle(root, outcome, parts.debug().point() != null);
        double cutoff = parts.cutoff().value();
        while (outcome != Outcome.UNBOUNDED) {
            if (parts.cutoff().value() < cutoff) {
                cutoff = parts.cutoff().value();
                open.dropAbove(cutoff);
            }
            solve.openNodes = open.size();
            solve.bound = Math.max(solve.bound, parts.cutoff().roundUp(open.bound()));
            if (open.size() == 0 || solve.gapClosed() || open.bound() > cutoff) {
                return Status.OPTIMAL;
            } else if (outcome == Outcome.STOPPED || solve.stopped() || solve.outOfNodes()) {
                return solve.stopReason();
            } else if (open.isFull()) {
                return Status.MEMORY_LIMIT;
            } else if (parts.deductions().globalBounds.pending()) {
                boolean feasible = path.applyGlobalBounds();
                checkGlobalBounds();
                if (!feasible) {
                    solve.bound = Double.POSITIVE_INFINITY;
                    return Status.OPTIMAL;
                } else if (solve.nodes < LAST_RESTART_NODE && wantsRestart(TREE_RESTART_SHARE)) {
                    return null;
                }
            }
            solve.reporter.tick();
            outcome = solveNode(open.next());
        }
        return Status.UNBOUNDED;
    }

    private Outcome solveNode(Node node) {
        evaluation.begin(node.bound);
        if (evaluation.withinGap() || !path.moveTo(node)) {
            node.basis = null;
            solve.reporter.nodeEnded(node.number, node.bound, "pruned");
            return Outcome.PRUNED;
        }
        solve.nodes++;
        solve.clock.charge(300);
        boolean holdsDebugSolution = symmetries == null && holdsDebugSolution();
        Outcome outcome = Outcome.PRUNED;
        if (propagateBranching(node)) {
            cuts.beforeNode();
            if (node.basis != null && !open.isPlunging()) {
                lp.loadBasis(node.basis);
            }
            outcome = evaluation.evaluate();
        }
        node.basis = null;
        learnFromBranching(node, outcome);
        if (outcome == Outcome.FRACTIONAL) {
            outcome = cuts.separateNode();
        }
        if (outcome == Outcome.FRACTIONAL) {
            outcome = runHeuristics(Timing.AT_NODE);
        }
        return settle(node, outcome, holdsDebugSolution);
    }

    private boolean propagateBranching(Node node) {
        if (!evaluation.propagate()) {
            return false;
        }
        if (node.side >= 0) {
            int deduced = domain.trailSize() - domain.levelStart(node.depth) - 1;
            parts.history().observeInferences(node.side, Math.max(0, deduced));
        }
        if (symmetries != null) {
            symmetries.apply(path.nodes(), parts.problem());
        }
        parts.deductions().learning.propagateAtNode();
        return true;
    }

    private void learnFromBranching(Node node, Outcome outcome) {
        if (node.side >= 0) {
            parts.history().observeOutcome(node.side, outcome == Outcome.PRUNED);
            if (node.distance > 0 && !Double.isNaN(evaluation.firstObjective())) {
                parts.history()
                        .observeGain(node.side, evaluation.firstObjective() - node.parentObjective, node.distance);
            }
        }
    }

    /** Branches until the node is pruned or has children; a branching with one child only tightens the node. */
    private Outcome settle(Node node, Outcome start, boolean holdsDebugSolution) {
        long improvements = solve.incumbents.improvements();
        Outcome outcome = start;
        while (outcome == Outcome.FRACTIONAL || outcome == Outcome.UNSETTLED) {
            node.bound = evaluation.bound();
            Optional<Branching> choice = branching.choose();
            if (choice.isEmpty()) {
                solve.lostBound = Math.min(solve.lostBound, node.bound);
                return Outcome.PRUNED;
            }
            List<Row> rows = choice.get().children();
            if (rows.size() != 1 || !tightens(rows.get(0))) {
                branch(node, choice.get(), holdsDebugSolution);
                return outcome;
            }
            outcome = solve.stopped() ? Outcome.STOPPED : evaluation.evaluate();
        }
        node.bound = evaluation.bound();
        if (outcome == Outcome.STOPPED) {
            open.add(node);
        } else if (outcome == Outcome.PRUNED) {
            parts.debug().check(!holdsDebugSolution || solve.droppedBound < Double.POSITIVE_INFINITY, "pruning a node");
            boolean solution = lp.isSolved() && lp.view().fractionalCount() == 0;
            solve.reporter.nodeEnded(
                    node.number,
                    node.bound,
                    solution || improvements < solve.incumbents.improvements() ? "solution" : "pruned");
        }
        return outcome;
    }

    private boolean tightens(Row row) {
        int side = Children.sideOf(row);
        if (side < 0 || Children.boundOf(row) <= domain.bound(side)) {
            return false;
        }
        lp.followLocalBounds(row.column(0));
        domain.tighten(side, Children.boundOf(row), null, 0);
        return true;
    }

    private void branch(Node node, Branching choice, boolean holdsDebugSolution) {
        if (holdsDebugSolution) {
            parts.debug().check(holdsDebugSolution(), "a deduction at a node");
            parts.debug().checkBound(node.bound, "a node's LP");
            parts.debug().checkBranching(choice.children());
        }
        path.keepFoundBounds();
        for (Node child : children.of(node, choice)) {
            open.add(child);
        }
        if (solve.reporter.recordsNodeAt(node.depth)) {
            solve.reporter.nodeEnded(node.number, node.bound, "branched");
        }
    }

    private boolean holdsDebugSolution() {
        double[] point = parts.debug().point();
        if (point == null) {
            return false;
        }
        for (int position = domain.levelStart(1); position < domain.trailSize(); position++) {
            if (!parts.debug().satisfies(domain.sideAt(position), domain.boundAt(position))) {
                return false;
            }
        }
        return path.nodes().stream()
                .allMatch(node -> node.row == null || node.row.row().violation(point) <= Tolerances.FEASIBILITY);
    }

    private void checkGlobalBounds() {
        parts.debug().checkTrail(domain, trailChecked, "a global bound");
        trailChecked = domain.trailSize();
    }

    private boolean wantsRestart(double share) {
        if (!mayRestart || solve.stopped()) {
            return false;
        }
        int fixed = 0;
        int[] integers = lp.view().integerColumns();
        for (int j : integers) {
            fixed += domain.isFixed(j) ? 1 : 0;
        }
        return fixed > share * integers.length;
    }

    /** Returns the problem to restart from: the global bounds, and the cuts of the LP as rows. */
    Problem restartProblem() {
        evaluation.countIterations();
        ProblemBuilder builder = parts.problem().toBuilder();
        for (int j = 0; j < builder.columnCount(); j++) {
            if (domain.isInteger(j) || domain.isFixed(j)) {
                builder.setBounds(j, domain.globalLower(j), domain.globalUpper(j));
            }
        }
        for (LpRow row : lp.extraRows()) {
            if (row.kind() == LpRow.Kind.CUT) {
                builder.addRow(null, row.row());
            }
        }
        return builder.build();
    }
}
