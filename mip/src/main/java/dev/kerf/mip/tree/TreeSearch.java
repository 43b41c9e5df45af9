package dev.kerf.mip.tree;

import dev.kerf.mip.ledger.Counts;
import dev.kerf.mip.ledger.Limits;
import dev.kerf.mip.ledger.TreeTop;
import dev.kerf.mip.logic.NeighbourhoodBranching.Split;
import dev.kerf.mip.node.Certifier;
import dev.kerf.mip.node.NodeEvaluation;
import dev.kerf.mip.node.NodeSolver;
import dev.kerf.mip.node.Outcome;
import dev.kerf.mip.plugin.Branching;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.relaxation.ForeignBases;
import dev.kerf.mip.relaxation.LpRelaxation;
import dev.kerf.mip.relaxation.StoredBasis;
import dev.kerf.mip.state.Subtree;
import dev.kerf.model.Row;
import dev.kerf.structures.Domain;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tree below the root: take a node, solve it, and prune it or branch. One thread owns it and its open nodes. */
final class TreeSearch {
    /** What a node costs beyond the work that its parts count. */
    private static final int WORK_OF_A_NODE = 300;

    private static final int SYMMETRY_ROUNDS = 3;

    private final NodeSolver solver;
    private final NodeEvaluation evaluation;
    private final Domain domain;
    private final LpRelaxation lp;
    private final OpenNodes open;
    private final Children children;
    private final Symmetries symmetries;
    private final TreeAudit audit;
    private final TreeTop top;
    private final Counts counts;
    private final Limits limits;
    private final Node root = new Node(null, 0, Double.NEGATIVE_INFINITY);
    private final ActivePath path;
    private final @Nullable Certifier certifier;
    private Node last = root;
    private double cutoffOfQueue = Double.POSITIVE_INFINITY;

    TreeSearch(
            NodeSolver solver,
            OpenNodes open,
            Children children,
            Symmetries symmetries,
            TreeAudit audit,
            TreeTop top,
            Counts counts,
            Limits limits) {
        this.solver = solver;
        this.open = open;
        this.children = children;
        this.symmetries = symmetries;
        this.audit = audit;
        this.top = top;
        this.counts = counts;
        this.limits = limits;
        evaluation = solver.evaluation;
        domain = solver.deductions.domain;
        lp = solver.lp;
        certifier = solver.certifier;
        path = new ActivePath(
                root, solver.deductions.propagation, domain, lp, solver.enforcement::propagate, certifier == null);
    }

    /** Branches on the root, which stands as given, and returns how it stands then. */
    Outcome plant(Outcome rootOutcome) {
        audit.take(root);
        return settle(root, rootOutcome);
    }

    /** Adds nodes that another search gave up. */
    void adopt(List<Subtree> subtrees, ForeignBases bases) {
        open.addToQueue(children.graft(root, subtrees, bases));
    }

    /** Applies a new cutoff and new global bounds to the open nodes and the root; returns whether there were any. */
    boolean applyGlobalBounds() {
        boolean newCutoff = certifier == null && solver.cutoff.value() < cutoffOfQueue;
        if (newCutoff) {
            cutoffOfQueue = solver.cutoff.value();
            open.dropAbove(cutoffOfQueue, audit::checkDiscarding);
        }
        if (open.size() == 0 || !(newCutoff || solver.deductions.globalBounds.pending())) {
            return false;
        }
        path.retreatTo(0);
        solver.deductions.globalBounds.apply();
        if (!(newCutoff ? evaluation.propagate() : solver.enforcement.propagate())) {
            open.clear();
        }
        audit.checkGlobalBounds();
        return true;
    }

    /** Takes the next open node, and prunes it or branches on it. */
    Outcome solveNext() {
        Node node = open.next();
        // Right after its parent, a node finds that one's basis in the LP, and the factors with it.
        StoredBasis basis = node.parent == last ? null : node.basis;
        node.basis = null;
        last = node;
        audit.take(node);
        evaluation.begin(node.bound);
        if ((certifier != null && !certifier.visits(node.number)) || evaluation.pruneByBound() || !path.moveTo(node)) {
            return settle(node, Outcome.PRUNED);
        }
        counts.nodes++;
        solver.view.clock().charge(WORK_OF_A_NODE);
        Outcome outcome = propagate(node) ? solveLp(basis) : Outcome.PRUNED;
        learnFromBranching(node, outcome);
        if (outcome == Outcome.FRACTIONAL) {
            outcome = solver.cuts.separateNode();
        }
        if (outcome == Outcome.FRACTIONAL) {
            solver.heuristics.runOnLp(PrimalHeuristic.Timing.AT_NODE);
            outcome = evaluation.refresh();
        }
        return settle(node, outcome);
    }

    private boolean propagate(Node node) {
        if (!evaluation.propagate()) {
            return false;
        }
        int deduced = domain.trailSize();
        if (node.side >= 0) {
            solver.history.observeInferences(node.side, Math.max(0, deduced - domain.levelStart(node.depth) - 1));
        }
        if (symmetries.follow(path.nodes()) && !reduceBySymmetry()) {
            return false;
        }
        solver.deductions.learning.propagateAtNode();
        return true;
    }

    /** Symmetry and propagation take turns, since each may give the other more. Returns false if the node fails. */
    private boolean reduceBySymmetry() {
        for (int round = 0; round < SYMMETRY_ROUNDS; round++) {
            int first = domain.trailSize();
            symmetries.reduce();
            audit.checkSymmetry(first, symmetries);
            int reduced = domain.trailSize();
            if (domain.failed() || (reduced > first && !evaluation.propagate())) {
                return false;
            } else if (domain.trailSize() == reduced) {
                break;
            }
        }
        return true;
    }

    private Outcome solveLp(@Nullable StoredBasis parentBasis) {
        solver.cuts.beforeNode();
        if (parentBasis != null) {
            lp.loadBasis(parentBasis);
        }
        return evaluation.evaluate();
    }

    private void learnFromBranching(Node node, Outcome outcome) {
        if (node.side >= 0) {
            solver.history.observeOutcome(node.side, outcome == Outcome.PRUNED);
            if (node.distance > 0 && !Double.isNaN(evaluation.firstObjective())) {
                solver.history.observeGain(
                        node.side, evaluation.firstObjective() - node.parentObjective, node.distance);
            }
        }
    }

    /** Branches until the node is pruned or has children; a branching to one tighter bound only changes the node. */
    private Outcome settle(Node node, Outcome start) {
        Outcome outcome = start;
        for (int round = 0; outcome == Outcome.FRACTIONAL || outcome == Outcome.UNSETTLED; round++) {
            node.bound = evaluation.bound();
            Split split = solver.sos1 == null ? null : solver.sos1.ofOptimum();
            Optional<Branching> choice = split == null ? solver.branching.choose() : Optional.empty();
            if (solver.sos1 != null && split == null && choice.isEmpty()) {
                split = solver.sos1.ofAnyEdge();
            }
            if (split != null) {
                branch(node, split);
                return outcome;
            } else if (choice.isEmpty()) {
                outcome = evaluation.leaveUnsolved();
            }
            // Unbounded integers can be tightened for ever. As a child, the tightening counts against the node limit.
            else if (round <= domain.columnCount() && tightens(choice.get())) {
                outcome = limits.mustStop() ? Outcome.STOPPED : evaluation.evaluate();
            } else {
                branch(node, choice.get());
                return outcome;
            }
        }
        node.bound = evaluation.bound();
        if (outcome == Outcome.STOPPED) {
            open.add(node);
        } else if (outcome == Outcome.PRUNED) {
            audit.checkPruning();
            solver.heuristics.treePace.close(node.depth);
            if (certifier != null) {
                certifier.pruned();
            }
            if (node.depth > 0) {
                top.ended(
                        node,
                        lp.isSolved() && lp.view().fractionalCount() == 0 && path.endsAt(node) ? "solution" : "pruned");
            }
        }
        return outcome;
    }

    /** Applies a branching whose only child is one tighter bound, and returns whether it was such a one. */
    private boolean tightens(Branching choice) {
        if (choice.children().size() != 1) {
            return false;
        }
        Row row = choice.children().get(0);
        int side = Children.sideOf(row);
        if (side < 0 || Children.boundOf(row) <= domain.bound(side)) {
            return false;
        }
        if (certifier != null) {
            certifier.narrowed(choice);
        }
        lp.followLocalBounds(row.column(0));
        domain.tighten(side, Children.boundOf(row), null, 0);
        return true;
    }

    private void branch(Node node, Split split) {
        if (node.depth == 0) {
            top.newTree(node.bound);
        }
        path.keepFoundBounds();
        Node[] both = children.of(node, split, domain);
        audit.checkBranching(node.bound, both);
        for (Node child : both) {
            open.add(child);
        }
        top.ended(node, "branched");
    }

    private void branch(Node node, Branching choice) {
        audit.checkBranching(node.bound, choice.children());
        if (node.depth == 0) {
            top.newTree(node.bound);
        }
        path.keepFoundBounds();
        if (certifier != null) {
            certifier.branched(choice, children.nextNumber());
        }
        for (Node child : children.of(node, choice, symmetries.endsOrder(choice))) {
            open.add(child);
        }
        top.ended(node, "branched");
    }
}
