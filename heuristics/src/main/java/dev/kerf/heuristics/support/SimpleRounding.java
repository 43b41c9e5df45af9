package dev.kerf.heuristics.support;

import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.mip.plugin.SearchView;

/** Rounds an LP solution in directions that no row locks, which keeps it feasible. */
public final class SimpleRounding {
    private SimpleRounding() {}

    /** {@return whether a column can move one way without harm to any row} */
    public static boolean isRoundable(SearchView view, int column) {
        return view.downLocks(column) == 0 || view.upLocks(column) == 0;
    }

    /** Submits the rounded solution if it is good enough, and returns whether every column could be rounded. */
    public static boolean tryOn(HeuristicContext context, LpView lp, int[] fractional) {
        double objective = lp.objective();
        for (int j : fractional) {
            if (!isRoundable(context, j)) {
                return false;
            }
            objective += context.problem().cost(j) * (rounded(context, j, lp.value(j)) - lp.value(j));
        }
        if (objective <= context.cutoff() || fractional.length == 0) {
            double[] point = lp.values();
            for (int j : fractional) {
                point[j] = rounded(context, j, point[j]);
            }
            context.submit(point);
        }
        return true;
    }

    private static double rounded(SearchView view, int column, double value) {
        boolean up = view.upLocks(column) == 0
                && (view.downLocks(column) > 0 || view.problem().cost(column) < 0);
        return up ? Math.ceil(value) : Math.floor(value);
    }
}
