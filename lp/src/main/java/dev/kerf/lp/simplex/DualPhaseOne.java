package dev.kerf.lp.simplex;

import java.util.Arrays;

/**
 * Phase 1 of the dual simplex: minimises the sum of dual infeasibilities (Fourer, "Notes on the dual simplex method",
 * 1994). It is phase 2 on the same matrix and costs, with each variable boxed in the directions in which it is unbounded
 * and fixed at zero in the others. Every basis of that program is dual feasible after flips, and its optimum is zero
 * just when the basis is dual feasible for the true bounds.
 */
final class DualPhaseOne {
    /** The half-width of the box of a free variable: wide, so that it soon becomes basic. */
    private static final double FREE_BOX = 1000;

    private final Tableau tableau;
    private final DualSimplex dual;

    /** Where the variables stood in their boxes when a limit struck; without them, short calls could cycle. */
    private byte[] interrupted = new byte[0];

    DualPhaseOne(Tableau tableau, DualSimplex dual) {
        this.tableau = tableau;
        this.dual = dual;
    }

    /** {@return false if a limit was reached} The true bounds are back in either case. */
    boolean run() {
        for (int v = 0; v < tableau.variables(); v++) {
            box(v);
        }
        tableau.primalsValid = false;
        tableau.dualsValid = false;
        boolean finished = tableau.refresh(true);
        if (finished && interrupted.length == 0) {
            dual.perturb();
        }
        finished = finished && dual.run(DualSimplex.Mode.AUXILIARY) != LpStatus.LIMIT;
        interrupted = Arrays.copyOf(tableau.state, finished ? 0 : tableau.variables());
        tableau.restoreBounds();
        return finished;
    }

    private void box(int v) {
        boolean down = tableau.lower[v] == Double.NEGATIVE_INFINITY;
        boolean up = tableau.upper[v] == Double.POSITIVE_INFINITY;
        double width = down && up ? FREE_BOX : 1;
        tableau.lower[v] = down ? -width : 0;
        tableau.upper[v] = up ? width : 0;
        boolean resumes =
                v < interrupted.length && interrupted[v] != Tableau.BASIC && tableau.state[v] != Tableau.BASIC;
        tableau.settle(v, resumes ? interrupted[v] : tableau.state[v]);
    }
}
