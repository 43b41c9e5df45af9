package dev.kerf.heuristics.permutation;

import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.model.Problem;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import dev.kerf.structures.permutation.PermutationDetection;
import dev.kerf.structures.permutation.PermutationStructure;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one heuristic keeps through a whole solve, restarts included: the structure of the model before presolve, the
 * search on it, and the account of its work. It decides how much work a call gets.
 *
 * <p>On these models the LP is slow and its bound weak, so a search that is in doubt gets more work than the rest of the
 * solver. Its share halves each time that an independent start ends at the best value, and also shrinks with a long
 * stall and with a small gap. An easy model therefore costs a few runs.
 */
final class PermutationSearch {
    /** What the scheduler is asked for, so that it keeps calling; the share below decides what is used. */
    static final double EFFORT = 1;

    /** The work that it may use for each unit that the rest of the solver uses: at most, and at least. */
    private static final double LARGEST_SHARE = 3;

    private static final double SMALLEST_SHARE = 0.01;

    /** The most while it is not known to find solutions. */
    private static final double UNPROVEN_SHARE = 0.03;

    /** The rest of the solver is deemed to have used this much already, and this much for each nonzero. */
    private static final long HEAD_START = 500_000;

    private static final long HEAD_START_PER_NONZERO = 500;

    /** The run that finds a value confirms it too, and a second confirmation may be luck. */
    private static final int FREE_CONFIRMATIONS = 2;

    /** A stall is long when it exceeds this much work plus twice the work up to the last improvement. */
    private static final long PATIENCE = 4_000_000_000L;

    /** Below this gap the share shrinks in proportion, by at most the factor. */
    private static final double SMALL_GAP = 0.02;

    private static final double SMALL_GAP_FACTOR = 0.1;

    /** A submission is checked against every row, so the search works this much for each nonzero between two. */
    private static final long WORK_PER_NONZERO_BETWEEN_SUBMISSIONS = 10;

    private static final long SHORTEST_SLICE = 50_000;

    enum Encoding {
        ASSIGNMENT,
        ORDERING;

        PermutationDetection detect(Problem problem, WorkClock clock) {
            return this == ASSIGNMENT
                    ? PermutationDetection.ofAssignments(problem, clock)
                    : PermutationDetection.ofOrderings(problem, clock);
        }
    }

    private final @Nullable PermutationStructure structure;
    private final boolean swapsInSequences;
    private @Nullable IteratedLocalSearch search;
    private double submitted = Double.POSITIVE_INFINITY;
    private boolean proven;
    private long work;
    private long workAtImprovement;

    /** Detects on the model as stated, whose indicators are switches, or else on its linear form; logs the findings. */
    PermutationSearch(Encoding encoding, HeuristicContext context) {
        PermutationDetection detection = encoding.detect(context.stated(), context.clock());
        if (detection.structure().isEmpty() && context.stated().hasLogicalConstraints()) {
            detection = encoding.detect(context.original(), context.clock());
        }
        for (String finding : detection.findings()) {
            context.log("Permutation structure: " + finding);
        }
        PermutationStructure found = detection.structure().orElse(null);
        structure = found == null || found.isLinearAssignment() ? null : found;
        // In a linear order a swap is two insertions, and no cheaper to price.
        swapsInSequences = encoding == Encoding.ASSIGNMENT;
        proven = structure != null && !structure.hasSideConstraints();
    }

    static Set<PrimalHeuristic.Timing> timings() {
        return EnumSet.of(
                PrimalHeuristic.Timing.BEFORE_PRESOLVE,
                PrimalHeuristic.Timing.BEFORE_ROOT_LP,
                PrimalHeuristic.Timing.WAITING_FOR_ROOT_LP,
                PrimalHeuristic.Timing.AFTER_CUT_ROUND,
                PrimalHeuristic.Timing.AFTER_ROOT,
                PrimalHeuristic.Timing.AT_NODE);
    }

    /** Returns whether there is anything to search. */
    boolean isUseful() {
        return structure != null;
    }

    /** Returns the relative gap between the incumbent and the bound, or 1 without either. */
    static double gap(HeuristicContext context) {
        double incumbent = incumbentObjective(context);
        double bound = context.bound();
        if (Double.isInfinite(incumbent) || Double.isInfinite(bound)) {
            return 1;
        }
        return incumbent <= bound ? 0 : (incumbent - bound) / Math.max(Math.abs(incumbent), Math.abs(bound));
    }

    private static double incumbentObjective(HeuristicContext context) {
        Optional<Solution> incumbent = context.originalIncumbent();
        return incumbent.isPresent() ? incumbent.get().objective() : Double.POSITIVE_INFINITY;
    }

    /** Searches until it has had its share of all the work so far; a heuristic that is alone ends one run at least. */
    void catchUp(HeuristicContext context, IteratedLocalSearch.Limits limits) {
        if (structure == null) {
            return;
        }
        long headStart =
                HEAD_START + HEAD_START_PER_NONZERO * context.original().nonzeros();
        long others = context.clock().work() - work + headStart;
        // Side constraints get the head start itself in which to be satisfied.
        while (work < share(context) * others + (proven ? 0 : headStart) || (context.isAlone() && runs() == 0)) {
            if (!advance(structure, context, limits)) {
                return;
            }
        }
    }

    /** Searches to the end of a run, and returns whether that improved the incumbent. */
    boolean finishRun(HeuristicContext context, IteratedLocalSearch.Limits limits) {
        double before = incumbentObjective(context);
        long runs = runs();
        boolean running = true;
        while (structure != null && running && runs() == runs) {
            running = advance(structure, context, limits);
        }
        return incumbentObjective(context) < before;
    }

    private long runs() {
        return search == null ? 0 : search.runs();
    }

    private double share(HeuristicContext context) {
        int confirmations = search == null ? 0 : Math.max(0, search.confirmations() - FREE_CONFIRMATIONS);
        double share = Math.scalb(proven ? LARGEST_SHARE : UNPROVEN_SHARE, -confirmations);
        double stall = (work - workAtImprovement) / (PATIENCE + 2.0 * workAtImprovement);
        share /= Math.max(1, stall * stall * stall);
        share *= Math.max(SMALL_GAP_FACTOR, Math.min(1, gap(context) / SMALL_GAP));
        return Math.max(SMALLEST_SHARE, share);
    }

    /** Searches for one slice of work and submits what is new. Returns false if the solve is to stop. */
    private boolean advance(
            PermutationStructure structure, HeuristicContext context, IteratedLocalSearch.Limits limits) {
        WorkClock clock = context.clock();
        if (clock.expired() || gap(context) == 0) {
            return false;
        }
        long started = clock.work();
        if (search == null) {
            search = new IteratedLocalSearch(
                    structure, swapsInSequences, context.random().nextLong(), clock);
        }
        adoptIncumbent(structure, search, context);
        long slice = SHORTEST_SLICE
                + WORK_PER_NONZERO_BETWEEN_SUBMISSIONS * context.original().nonzeros();
        search.search(limits, clock.limitedTo(slice));
        submitBest(structure, search.best(), context);
        work += clock.work() - started;
        return true;
    }

    private void adoptIncumbent(PermutationStructure structure, IteratedLocalSearch search, HeuristicContext context) {
        Solution incumbent = context.originalIncumbent().orElse(null);
        if (incumbent != null && isBelow(incumbent.objective(), submitted)) {
            search.adopt(structure.permutationOf(incumbent.values()));
            submitted = incumbent.objective();
        }
    }

    private void submitBest(PermutationStructure structure, Candidate best, HeuristicContext context) {
        if (best.isFeasible() && isBelow(best.objective, submitted)) {
            submitted = best.objective;
            context.clock().charge(context.original().nonzeros());
            // A refusal means that the model has constraints outside its rows, such as lazy ones.
            proven = context.submitOriginal(structure.point(best.itemAt));
            workAtImprovement = proven ? work : workAtImprovement;
        }
    }

    private static boolean isBelow(double objective, double other) {
        return objective + Tolerances.EPSILON * Math.max(1, Math.abs(objective)) < other;
    }
}
