package dev.kerf.mip.tree;

import dev.kerf.mip.ledger.Counts;
import dev.kerf.mip.ledger.Ledger;
import dev.kerf.mip.ledger.Limits;
import dev.kerf.mip.ledger.Reporter;
import dev.kerf.mip.node.NodeEvaluation;
import dev.kerf.mip.node.NodeSolver;
import dev.kerf.mip.node.Outcome;
import dev.kerf.mip.plugin.PrimalHeuristic.Timing;
import dev.kerf.model.WorkClock;
import java.util.Optional;

/**
 * The root node: heuristics before any LP, the first LP, rounds of cuts, and heuristics after each of these. It goes a
 * step at a time, so that other workers can be heard in between.
 */
final class RootSearch {
    private static final long FIRST_SLICE = 200_000_000;

    private enum Step {
        START,
        FIRST_LP,
        CUT_ROUND
    }

    private final NodeSolver solver;
    private final NodeEvaluation evaluation;
    private final WorkClock clock;
    private final Ledger ledger;
    private final Limits limits;
    private final Counts counts;
    private final Reporter reporter;
    private final TreeAudit audit;
    private Step next = Step.START;
    private long slice = FIRST_SLICE;

    RootSearch(
            NodeSolver solver,
            WorkClock clock,
            Ledger ledger,
            Limits limits,
            Counts counts,
            Reporter reporter,
            TreeAudit audit) {
        this.solver = solver;
        this.clock = clock;
        this.ledger = ledger;
        this.limits = limits;
        this.counts = counts;
        this.reporter = reporter;
        this.audit = audit;
        evaluation = solver.evaluation;
    }

    /** Takes the next step, and returns how the root stands if that was the last. One that is to restart ends early. */
    Optional<Outcome> step(boolean restartIsDue) {
        return switch (next) {
            case START -> start();
            case FIRST_LP -> solveFirstLp();
            case CUT_ROUND -> restartIsDue ? Optional.of(solver.cuts.finishRoot()) : cut();
        };
    }

    private Optional<Outcome> start() {
        evaluation.begin(ledger.boundOfOpenNodes());
        if (!evaluation.propagate()) {
            return Optional.of(Outcome.PRUNED);
        }
        solver.heuristics.run(Timing.BEFORE_ROOT_LP);
        if (!limits.mayStartNode()) {
            return Optional.of(Outcome.STOPPED);
        }
        counts.nodes = Math.max(counts.nodes, 1);
        next = Step.FIRST_LP;
        return Optional.empty();
    }

    /** Solves for a growing slice of work. If that is not enough, the heuristics that need no LP have a turn. */
    private Optional<Outcome> solveFirstLp() {
        Outcome outcome = evaluation.evaluate(slice);
        slice += slice / 4;
        if (outcome == Outcome.STOPPED && !limits.mustStop()) {
            solver.heuristics.run(Timing.WAITING_FOR_ROOT_LP);
            return Optional.empty();
        } else if (outcome == Outcome.FRACTIONAL) {
            noteLp("root LP");
            outcome = runHeuristics(Timing.AFTER_ROOT_LP);
        }
        next = Step.CUT_ROUND;
        return goOnIfFractional(outcome);
    }

    private Optional<Outcome> cut() {
        long before = clock.work();
        if (limits.mustStop() || !solver.cuts.cutRoot()) {
            return Optional.of(finish());
        }
        Outcome outcome = evaluation.evaluate();
        long work = clock.work() - before;
        if (outcome == Outcome.FRACTIONAL) {
            outcome = runHeuristics(Timing.AFTER_CUT_ROUND);
        }
        if (outcome == Outcome.FRACTIONAL) {
            solver.cuts.observeRootRound(work);
        }
        return goOnIfFractional(outcome);
    }

    private Outcome finish() {
        Outcome outcome = solver.cuts.finishRoot();
        if (outcome != Outcome.FRACTIONAL) {
            return outcome;
        }
        noteLp("root with cuts: " + solver.lp.extraRows().length);
        return runHeuristics(Timing.AFTER_ROOT);
    }

    private static Optional<Outcome> goOnIfFractional(Outcome outcome) {
        return outcome == Outcome.FRACTIONAL ? Optional.empty() : Optional.of(outcome);
    }

    private void noteLp(String event) {
        ledger.raise(solver.cutoff.roundUp(evaluation.bound()));
        solver.rememberRoot();
        reporter.progressLine(event);
    }

    private Outcome runHeuristics(Timing timing) {
        ledger.raise(solver.cutoff.roundUp(evaluation.bound()));
        audit.checkGlobalBounds();
        solver.heuristics.runOnLp(timing);
        return evaluation.refresh();
    }
}
