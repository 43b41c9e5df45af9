package dev.kerf.heuristics.permutation;

import dev.kerf.model.WorkClock;
import dev.kerf.structures.permutation.PermutationEvaluator;
import dev.kerf.structures.permutation.PermutationStructure;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Iterated local search on a permutation (Salvagnin, Detecting and exploiting permutation structures in MIPs, algorithm
 * 2): descend, accept or go back as in annealing, perturb by a few random swaps, and again. A run ends at its iteration
 * limits, and the {@link Population} starts the next. The search can be stopped anywhere and taken up again.
 *
 * <p>Side constraints are priced by a penalty that rises while local optima are infeasible and falls while they are not.
 */
final class IteratedLocalSearch {
    /** The temperature, as a share of the mean amount by which a worse local optimum is worse. */
    private static final double TEMPERATURE = 0.2;

    /** The weight of the newest observation in that mean. */
    private static final double SMOOTHING = 0.05;

    private static final double PENALTY_RISE = 1.3;
    private static final double PENALTY_FALL = 0.9;

    /** The penalty stays within this factor of its first value. */
    private static final double PENALTY_RANGE = 1e9;

    /** The limits of a run, and the range of the number of swaps in a perturbation. */
    record Limits(long iterations, long stallIterations, int fewestSwaps, int mostSwaps) {}

    private final PermutationStructure structure;
    private final PermutationEvaluator evaluator;
    private final RandomGenerator random;
    private final Descent descent;
    private final Population population;
    private final double firstPenalty;
    private double penalty;

    private Candidate best;
    private Candidate bestOfRun;
    private double acceptedObjective;
    private double acceptedViolation;
    private double meanWorsening;
    private long iteration;
    private long stalled;
    private int swaps;
    private long runs;
    private int confirmations;

    IteratedLocalSearch(PermutationStructure structure, boolean swapsInSequences, long seed, WorkClock clock) {
        this.structure = structure;
        evaluator = structure.newEvaluator(clock);
        random = new SplittableRandom(seed);
        descent = new Descent(structure, evaluator, swapsInSequences);
        population = new Population(structure, random);
        evaluator.load(population.nextStart());
        firstPenalty = Math.max(1, Math.abs(evaluator.objective())) / structure.size();
        penalty = firstPenalty;
        evaluator.setPenalty(penalty);
        best = new Candidate(evaluator);
        bestOfRun = best;
        descent.wakeAll();
    }

    /** Searches until the clock expires or a run ends. */
    void search(Limits limits, WorkClock clock) {
        while (descent.run(clock)) {
            recordLocalOptimum(limits);
            acceptOrGoBack();
            if (iteration++ >= limits.iterations() || stalled >= limits.stallIterations()) {
                endRun();
                startRun(population.nextStart());
                return;
            }
            perturb();
            clock.charge(100);
        }
        if (isBetterThan(best)) {
            setBest(new Candidate(evaluator));
        }
    }

    /** Abandons the current run, and starts one from a permutation that was found elsewhere. */
    void adopt(int[] permutation) {
        startRun(permutation);
        if (isBetterThan(best)) {
            setBest(bestOfRun);
        }
    }

    /** Returns the best permutation so far, which is feasible if any was. */
    Candidate best() {
        return best;
    }

    /** Returns the number of runs that have ended. */
    long runs() {
        return runs;
    }

    /** Returns how often a search that knew nothing of the best permutation has ended at its value. */
    int confirmations() {
        return confirmations;
    }

    private boolean isBetterThan(Candidate other) {
        return other.compareWith(evaluator.objective(), Candidate.violationOf(evaluator)) > 0;
    }

    private void setBest(Candidate candidate) {
        best = candidate;
        confirmations = 0;
    }

    /** The perturbation is weakest after a success, and grows with each failure until it wraps round. */
    private void recordLocalOptimum(Limits limits) {
        boolean improved = isBetterThan(bestOfRun);
        if (improved) {
            bestOfRun = new Candidate(evaluator);
            if (bestOfRun.isBetterThan(best)) {
                setBest(bestOfRun);
            }
        }
        stalled = improved ? 0 : stalled + 1;
        swaps = improved || swaps >= limits.mostSwaps() ? limits.fewestSwaps() : swaps + 1;
    }

    private void acceptOrGoBack() {
        double violation = Candidate.violationOf(evaluator);
        double worsening = evaluator.objective() - acceptedObjective + penalty * (violation - acceptedViolation);
        if (iteration == 0 || isAcceptable(worsening)) {
            acceptedObjective = evaluator.objective();
            acceptedViolation = violation;
            evaluator.save();
        } else {
            evaluator.restore();
        }
        penalty *= violation > 0 ? PENALTY_RISE : PENALTY_FALL;
        penalty = Math.max(firstPenalty / PENALTY_RANGE, Math.min(firstPenalty * PENALTY_RANGE, penalty));
        evaluator.setPenalty(penalty);
    }

    private boolean isAcceptable(double worsening) {
        if (worsening <= Candidate.NOISE * Math.abs(acceptedObjective)) {
            return true;
        }
        meanWorsening += (meanWorsening == 0 ? 1 : SMOOTHING) * (worsening - meanWorsening);
        return random.nextDouble() < StrictMath.exp(-worsening / (TEMPERATURE * meanWorsening));
    }

    /** In a sequence the swaps fall in one window, so that they interact and the repair stays local. */
    private void perturb() {
        int centre = random.nextInt(structure.size());
        int size = structure.lastInBlock(centre) - structure.firstInBlock(centre) + 1;
        int reach = structure.isInSequence(centre) ? swaps + random.nextInt(size / 2) : size;
        int first = Math.max(structure.firstInBlock(centre), centre - reach);
        int last = Math.min(structure.lastInBlock(centre), centre + reach);
        for (int k = 0; k < swaps; k++) {
            int position = random.nextInt(first, last + 1);
            int other = random.nextInt(first, last);
            other += other >= position ? 1 : 0;
            evaluator.swap(position, other);
            descent.wake(position, other);
        }
        descent.startAt(random.nextInt(structure.size()));
    }

    private void endRun() {
        runs++;
        boolean independent = population.isGrowing();
        Candidate verdict = population.add(bestOfRun).orElse(independent ? bestOfRun : null);
        if (verdict != null && verdict.isAsGoodAs(best)) {
            confirmations++;
        }
    }

    private void startRun(int[] permutation) {
        evaluator.load(permutation);
        bestOfRun = new Candidate(evaluator);
        iteration = 0;
        stalled = 0;
        descent.wakeAll();
    }
}
