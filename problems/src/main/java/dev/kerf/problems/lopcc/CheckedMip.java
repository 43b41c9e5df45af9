package dev.kerf.problems.lopcc;

import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.model.Status;
import dev.kerf.problems.internal.MipBridge;
import dev.kerf.problems.internal.Run;

/**
 * Solves the MIP model so that tolerances cannot give a wrong optimum. A large cost times a feasibility tolerance can
 * make an order look cheaper than it is: such an order is evaluated, cut off, and the model solved again. The final claim
 * is then checked by the tree, which needs no tolerances. If refuted, it ends as a numerical failure, with the better order.
 */
final class CheckedMip {
    private static final int MOST_EXCLUSIONS = 50;

    /** A claim is refuted by an order that is better by this share. */
    private static final double REFUTATION = 1e-5;

    private CheckedMip() {}

    static void solve(CumulativeData data, Run run) {
        if (!run.finished() && reachesClaim(CumulativeModel.of(data, run), run)) {
            confirm(data, run);
        }
    }

    /** {@return whether the solver holds that no order beats the incumbent} */
    private static boolean reachesClaim(CumulativeModel model, Run run) {
        for (int excluded = 0; excluded <= MOST_EXCLUSIONS; excluded++) {
            Result result = MipBridge.solve(model, run, SolveOptions.defaults(), Long.MAX_VALUE);
            if (result.status() == Status.INFEASIBLE) {
                return true;
            }
            if (result.status() != Status.OPTIMAL) {
                run.fail(result.status());
                return false;
            }
            if (run.best() <= result.bound() * (1 + MipBridge.TOLERANCE)) {
                return true;
            }
            model.exclude(model.decode(result.values()));
        }
        run.fail(Status.NUMERICAL_FAILURE);
        return false;
    }

    private static void confirm(CumulativeData data, Run run) {
        Run check = run.child(data::total, 0, Long.MAX_VALUE);
        CumulativeAlgorithms.auto(data, check);
        boolean refuted = check.best() < run.best() * (1 - REFUTATION);
        if (check.hasIncumbent()) {
            run.offer(check.incumbent(), "branch-and-bound");
        }
        if (refuted) {
            run.fail(Status.NUMERICAL_FAILURE);
        } else if (check.closed()) {
            run.close();
        }
    }
}
