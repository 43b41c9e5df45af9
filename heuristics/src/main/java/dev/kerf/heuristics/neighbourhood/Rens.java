package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Box;
import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.PropagatedRounding;
import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.model.Status;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;

/**
 * Relaxation enforced neighbourhood search: the roundings of the LP solution. It needs no incumbent. Columns are fixed
 * with propagation, the surest first, up to the fixing rate; when the whole ones do not reach it, the least fractional
 * are rounded and the LP is solved again. Berthold, <i>RENS: the optimal rounding</i>, 2014.
 */
public final class Rens extends NeighbourhoodSearch {
    private static final int MOST_LPS = 10;
    private static final int STEPS_BETWEEN_COUNTS = 20;

    public Rens() {
        super("rens", 0.8);
    }

    @Override
    public double effort() {
        return 0.03;
    }

    @Override
    boolean isReady(HeuristicContext context) {
        return context.hasLp();
    }

    @Override
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        int freeWanted = rate.freeAmong(integers.length);
        WorkClock clock = context.clock().limitedTo(context.budget());
        double[] value = context.lp().values();
        int[] order = surestFirst(context, context.lp(), integers);
        try (Dive dive = context.dive()) {
            Box box = Box.of(context, dive);
            for (int lps = 0; lps < MOST_LPS; lps++) {
                int free = fixSurest(dive, order, value, freeWanted, clock);
                if (free <= freeWanted || clock.expired()) {
                    return new Neighbourhood(roundings(Box.of(context, dive), integers, value));
                }
                Status status = dive.solveLp(clock.remainingWork());
                if (status == Status.INFEASIBLE && lps > 0) {
                    break;
                }
                box = Box.of(context, dive);
                if (status != Status.OPTIMAL) {
                    break;
                }
                value = dive.lp().values();
                order = surestFirst(context, dive.lp(), integers);
            }
            return new Neighbourhood(box);
        }
    }

    private static int[] surestFirst(HeuristicContext context, LpView lp, int[] integers) {
        double[] doubt = new double[context.problem().columnCount()];
        for (int j : integers) {
            double value = lp.value(j);
            double noise = context.random().nextDouble(0.5, 1);
            doubt[j] = Tolerances.isIntegral(value)
                    ? -(Math.abs(lp.reducedCost(j)) + Tolerances.EPSILON) * noise
                    : (context.problem().isBinary(j) ? 1 - value : Math.abs(value - Math.rint(value))) * noise;
        }
        int[] order = integers.clone();
        Columns.sortBy(order, doubt, context.clock());
        return order;
    }

    /** Fixes the whole columns and a tenth of the others, unless fewer will do, and returns how many are free. */
    private static int fixSurest(Dive dive, int[] order, double[] value, int freeWanted, WorkClock clock) {
        PropagatedRounding rounding = new PropagatedRounding(dive, clock);
        int free = countFree(dive, order, clock);
        int step = Math.max(1, order.length / STEPS_BETWEEN_COUNTS);
        int roundingsLeft = Integer.MAX_VALUE;
        for (int k = 0; k < order.length && free > freeWanted && roundingsLeft > 0; k++) {
            int j = order[k];
            if (dive.lower(j) < dive.upper(j)) {
                boolean whole = Tolerances.isIntegral(value[j]);
                roundingsLeft = whole ? roundingsLeft : Math.min(roundingsLeft - 1, free / 10);
                rounding.fix(j, whole || dive.upper(j) - dive.lower(j) > 1 ? value[j] : dive.upper(j));
                free--;
                if (clock.expired()) {
                    break;
                }
            }
            free = k % step == 0 ? countFree(dive, order, clock) : free;
        }
        return countFree(dive, order, clock);
    }

    private static int countFree(Dive dive, int[] integers, WorkClock clock) {
        int free = 0;
        for (int j : integers) {
            free += dive.lower(j) < dive.upper(j) ? 1 : 0;
        }
        clock.charge(2L * integers.length);
        return free;
    }

    /** Keeps each general integer with a fractional value between the two whole numbers around it. */
    private static Box roundings(Box box, int[] integers, double[] value) {
        for (int j : integers) {
            if (!Tolerances.isIntegral(value[j])) {
                box.set(j, box.clamp(j, Math.floor(value[j])), box.clamp(j, Math.ceil(value[j])));
            }
        }
        return box;
    }
}
