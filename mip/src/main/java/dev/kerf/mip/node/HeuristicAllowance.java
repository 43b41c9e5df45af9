package dev.kerf.mip.node;

import dev.kerf.mip.MipOptions;
import dev.kerf.model.internal.EffortAccount;

/**
 * How much work the heuristics may do, all together. They earn credit in proportion to the rest of the search's work,
 * and a call that improves the incumbent is paid back. The proportion is small in a young solve, which will probably
 * end soon. Later it is large while there is no incumbent, or while the gap is wide and improvements keep coming, and
 * it fades to a few percent once they stop. It outlives restarts.
 */
final class HeuristicAllowance {
    /** The work at which a solve is half grown up: a few seconds. */
    private static final double YOUTH = 2e9;

    private static final double LEAST_RATIO = 0.03;
    private static final double YOUNG_RATIO = 0.08;
    private static final double GROWN_RATIO = 1.5;
    private static final double RATIO_WITHOUT_INCUMBENT = 1.2;
    private static final double SUBPROBLEM_RATIO = 0.15;

    /** A gap of this size or more earns the full ratio. */
    private static final double WIDE_GAP = 0.1;

    /** Hope is halved after so many fruitless calls, plus a share of the work that was spent with success. */
    private static final double PATIENCE_IN_CALLS = 12;

    private static final double PATIENCE_SHARE = 0.3;

    /** The fruitless work after which hope for a first solution is halved. */
    private static final double PATIENCE_WITHOUT_INCUMBENT = 2e10;

    /** The factor on the ratio under an emphasis on solutions; under one on the bound, its inverse. */
    private static final double EMPHASIS = 5;

    private final Environment environment;
    private final EffortAccount account;
    private final boolean subproblem;
    private final double emphasis;

    /** The work before the account was opened, presolve's, which earns at the first ratio. */
    private long earlierWork;

    private double fruitless;
    private long lastStart = Long.MAX_VALUE;
    private boolean callPromised;

    HeuristicAllowance(Environment environment) {
        this.environment = environment;
        account = new EffortAccount(environment.clock(), 0);
        subproblem = environment.isSubproblem();
        earlierWork = environment.work();
        emphasis = switch (environment.option(MipOptions.EMPHASIS)) {
            case "solutions" -> EMPHASIS;
            case "bound" -> 1 / EMPHASIS;
            default -> 1;
        };
    }

    /**
     * Adds what the search's work since the last call has earned.
     *
     * @param budget the work of a typical call
     * @param gap the relative gap, or NaN while there is no incumbent
     * @param discount the share of it that is paid
     */
    void earn(long budget, double gap, double discount) {
        double rate = emphasis * discount * ratio(environment.work(), budget, gap);
        account.accrue(rate);
        account.grant(rate * (double) earlierWork);
        earlierWork = 0;
    }

    /**
     * Returns the share of their earnings that the heuristics get in a tree. One that has closed much of the root's gap,
     * or lately much of its own weight, will soon end, and then has found the optimum by itself.
     *
     * @param weightLeft see {@link TreePace#shareLeft}
     */
    static double discountInTree(double rootBound, double bound, double incumbent, double weightLeft) {
        double gapLeft = (incumbent - bound) / (incumbent - rootBound);
        double left = gapLeft > 0 && gapLeft < weightLeft ? gapLeft : weightLeft;
        return left * left;
    }

    private double ratio(long totalWork, long budget, double gap) {
        if (subproblem) {
            return SUBPROBLEM_RATIO;
        } else if (Double.isNaN(gap)) {
            return (YOUNG_RATIO + RATIO_WITHOUT_INCUMBENT * maturity(totalWork)) * hope(PATIENCE_WITHOUT_INCUMBENT);
        }
        double width = Math.min(1, 0.15 + Math.sqrt(gap / WIDE_GAP));
        double hope = hope(
                PATIENCE_IN_CALLS * width * (double) budget + PATIENCE_SHARE * ((double) account.spent() - fruitless));
        return LEAST_RATIO + hope * (YOUNG_RATIO + GROWN_RATIO * maturity(totalWork) * width);
    }

    private static double maturity(long totalWork) {
        return (double) totalWork / ((double) totalWork + YOUTH);
    }

    private double hope(double patience) {
        return 1 / (1 + (fruitless / patience) * (fruitless / patience));
    }

    /** Charges a call, whose reward lies between 0 for nothing and 1 for a large step. */
    void spend(long work, double reward) {
        account.spend(work);
        callPromised &= work == 0;
        account.grant((double) work * reward * (subproblem ? 0 : 0.5 + maturity(environment.work())));
        fruitless = (fruitless + (double) work) * (1 - reward);
    }

    /** Records an incumbent that the tree found, which gives the heuristics something new to start from. */
    void noteImprovement(double reward) {
        fruitless *= 1 - reward / 2;
    }

    /** Records work that neither earns credit nor costs any. */
    void exempt(long work) {
        account.exempt(work);
    }

    /** Forgives the debt, so that one call can be made. */
    void grant() {
        account.grant(Math.max(0, 1 - account.balance(0)));
    }

    /** Drops credit that no heuristic had a use for. */
    void forfeit() {
        account.grant(-Math.max(0, Math.ceil(account.balance(0))));
    }

    /** From that much total work on, credit is saved up. If there is credit now, one call is allowed however late. */
    void holdCallsAfter(long totalWork) {
        lastStart = totalWork;
        callPromised = hasCredit();
    }

    /** Ends that, for a restart has no rounds of threads yet. */
    void releaseCalls() {
        lastStart = Long.MAX_VALUE;
    }

    boolean allowsCall() {
        return hasCredit() && (callPromised || environment.work() <= lastStart);
    }

    boolean hasCredit() {
        return account.allows(0);
    }

    /** Returns the work since the last real improvement. */
    long fruitless() {
        return (long) fruitless;
    }
}
