package dev.kerf.mip.node;

/**
 * Follows the bound through the root's rounds of cuts, and judges what further rounds and dense cuts are worth. A root
 * persists where cuts work and the tree would be large: there the last percent of the gap decides the tree's size.
 */
final class RootProgress {
    private static final int MAX_ROUNDS = 60;
    private static final int MAX_SUBPROBLEM_ROUNDS = 5;

    /** How many rounds in a row may fail to count, once the bound has moved and while it has not. */
    private static final int MAX_STALLED_ROUNDS = 4;

    private static final int MAX_FRUITLESS_ROUNDS = 3;

    /** The share of the gap that is worth as much as the LP's whole size. */
    private static final double GAP_PER_SIZE = 0.1;

    /** A round counts if it adds this share to the gain so far, or closes the second share of the gap. */
    private static final double SHARE_OF_GAIN = 0.002;

    private static final double SHARE_OF_GAP = 0.03;

    /**
     * Where the gain is small beside the gap, a round must still close this share of the gap. An early incumbent may be
     * far off, so that gap is taken to be at most so many times the gain.
     */
    private static final double LEAST_SHARE_OF_GAP = 0.003;

    private static final double WIDEST_GAP_PER_GAIN = 15;

    /** Those shares have doubled after so many rounds. */
    private static final double PATIENCE = 20;

    /** Beyond this much work, the shares that a round must reach grow with the square root of the work. */
    private static final double CHEAP_WORK = 1e8;

    /**
     * They also grow with the square of the separators' work over this plus the LP's. Where the LP is the cheaper, the work of
     * a round would solve many nodes.
     */
    private static final double CHEAP_SEPARATION = 2e7;

    /** A round that does not count is held against the next once more for each time that it cost this much. */
    private static final long DEAR_ROUND = 100_000_000;

    /** All rounds so far, divided by this, add to the cost of the last. */
    private static final int EARLIER_WORK_DIVISOR = 4;

    /** A cheap round also counts if it leaves fewer fractional columns than this share of the fewest so far. */
    private static final double FEWER_FRACTIONAL = 0.9;

    /** A smaller relative change of the bound is not worth a round. */
    private static final double NO_CHANGE = 1e-8;

    /** An early incumbent may be far off, so the gap is taken to be at most so many times the gain. */
    private static final double MAX_GAP_PER_GAIN = 5;

    /**
     * A root persists while cuts have closed this share of the gap to an incumbent, and so many columns are fractional.
     * With no incumbent it does not, for then the tree is needed sooner.
     */
    private static final double PERSISTENT_GAIN = 0.1;

    private static final int PERSISTENT_FRACTIONAL = 120;

    /** Such a root gets so many times the rounds and the stalled rounds. */
    private static final int PERSISTENCE = 2;

    /** And each round that fails to count doubles the separators' effort, up to this. */
    private static final int MAX_EFFORT = 4;

    /** The shares that its rounds must reach are smaller by this factor. */
    private static final double PERSISTENT_SHARE = 0.25;

    private final boolean subproblem;
    private boolean persistent;
    private int effort = 1;
    private final double first;
    private double bound;
    private int fewestFractional;
    private int rounds;
    private int stalled;
    private long work;
    private long separation;

    RootProgress(double objective, int fractional, double uncutBound, boolean subproblem) {
        this.subproblem = subproblem;
        first = uncutBound;
        bound = objective;
        fewestFractional = fractional;
    }

    /** Records a round that took so much work, of which the separators had a part. */
    void observe(double objective, int fractional, double cutoff, long roundWork, long separationWork) {
        separation += separationWork;
        rounds++;
        work += roundWork;
        double step = objective - bound;
        bound = Math.max(bound, objective);
        double wanted = wantedStep(cutoff);
        persistent = !subproblem
                && hasGained()
                && fractional >= PERSISTENT_FRACTIONAL
                && bound - first >= PERSISTENT_GAIN * (cutoff - first);
        double excess = Math.max(1, separation / (CHEAP_SEPARATION + work - separation));
        wanted *= (persistent ? PERSISTENT_SHARE : 1) * excess * excess;
        boolean rose = step > wanted * (1 + rounds / PATIENCE) * Math.sqrt(Math.max(1, work / CHEAP_WORK)) + noise();
        boolean fewer = fractional < FEWER_FRACTIONAL * fewestFractional;
        fewestFractional = Math.min(fewestFractional, fractional);
        int dearness = (int) ((roundWork + work / EARLIER_WORK_DIVISOR) / DEAR_ROUND);
        stalled = rose || (fewer && dearness == 0) ? 0 : stalled + 1 + dearness;
        if (persistent && stalled > 0) {
            effort = Math.min(MAX_EFFORT, 2 * effort);
        }
    }

    private double wantedStep(double cutoff) {
        double gain = bound - first;
        double gap = cutoff - bound;
        double least = Double.isFinite(gap) ? LEAST_SHARE_OF_GAP * Math.min(gap, WIDEST_GAP_PER_GAIN * gain) : 0;
        return Math.max(least, Math.min(SHARE_OF_GAIN * gain, SHARE_OF_GAP * gap));
    }

    /** Returns the multiple of their usual work that the separators may spend on the next round. */
    int effort() {
        return effort;
    }

    private double noise() {
        return NO_CHANGE * (1 + Math.abs(bound));
    }

    boolean hasGained() {
        return bound - first > noise();
    }

    /** Returns whether the next round is the last chance. */
    boolean isStalling() {
        return stalled == maxStalled() - 1;
    }

    boolean isWorthAnotherRound() {
        int maxRounds = subproblem ? MAX_SUBPROBLEM_ROUNDS : (persistent ? PERSISTENCE : 1) * MAX_ROUNDS;
        return rounds < maxRounds && stalled < maxStalled();
    }

    private int maxStalled() {
        return hasGained() ? (persistent ? PERSISTENCE : 1) * MAX_STALLED_ROUNDS : MAX_FRUITLESS_ROUNDS;
    }

    /** Returns how much of the bound may be given up to make the LP smaller by a share of its size. */
    double affordableLoss(double cutoff, double shareSaved) {
        double gain = bound - first;
        double gap = Double.isFinite(cutoff) ? Math.min(cutoff - bound, MAX_GAP_PER_GAIN * gain) : gain / 2;
        return GAP_PER_SIZE * shareSaved * gap + noise();
    }
}
