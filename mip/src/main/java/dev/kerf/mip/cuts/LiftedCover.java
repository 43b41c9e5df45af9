package dev.kerf.mip.cuts;

import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import java.util.Arrays;

/**
 * Lifted cover inequalities on a mixed knapsack. Its binary terms are the items; its general integers count as
 * continuous. A pure binary knapsack is lifted exactly, one item at a time: up for the fractional items, down for the
 * items at 1, then up for the items at 0. Any other is lifted at once by {@link SuperadditiveLifting}.
 *
 * <p>Gu, Nemhauser and Savelsbergh, "Lifted cover inequalities for 0-1 integer programs: computation", INFORMS Journal
 * on Computing 10, 1998.
 */
final class LiftedCover {
    /** Exact lifting gives up when the coefficients of the items off 0 sum to more. */
    private static final int MAX_PROFIT = 200;

    private final MixedKnapsack knapsack;
    private final WorkClock clock;
    private final Cover cover;
    private final SuperadditiveLifting lifting = new SuperadditiveLifting();
    private double[] itemWeight = new double[0];

    /** For each profit, the least weight with which the items lifted so far reach it. */
    private final double[] leastWeight = new double[MAX_PROFIT + 1];

    private int maxProfit;
    private int side;
    private double room;

    LiftedCover(MixedKnapsack knapsack, WorkClock clock) {
        this.knapsack = knapsack;
        this.clock = clock;
        cover = new Cover(clock);
    }

    /** Offers a lifted cover, if the knapsack has one. This complements terms. */
    void offerBest() {
        if (!knapsack.freeTerms.isEmpty()) {
            return;
        }
        boolean pure = collectItems() && knapsack.continuousSquares == 0;
        if (cover.find(knapsack.size, itemWeight, knapsack.value, knapsack.capacity)
                && cover.excess() * CutBuilder.MAX_DYNAMIC_RANGE > knapsack.magnitude
                && !(pure && liftSequentially())) {
            liftSimultaneously();
        }
    }

    /** Makes the weights of binaries positive, and returns whether every other term can be dropped. */
    private boolean collectItems() {
        if (itemWeight.length < knapsack.size) {
            itemWeight = new double[knapsack.weight.length];
        }
        boolean pure = true;
        for (int k = 0; k < knapsack.size; k++) {
            boolean binary = knapsack.range[k] == 1;
            if (binary && knapsack.weight[k] < 0) {
                knapsack.complement(k);
            }
            itemWeight[k] = binary ? knapsack.weight[k] : 0;
            pure &= knapsack.weight[k] > 0;
        }
        clock.charge(4L * knapsack.size);
        return pure;
    }

    private void liftSimultaneously() {
        double excess = cover.excess();
        lifting.start(excess);
        for (int k = 0; k < knapsack.size; k++) {
            if (cover.contains(k)) {
                lifting.add(itemWeight[k]);
            }
        }
        if (!lifting.finish()) {
            return;
        }
        double rightSide = -1;
        for (int k = 0; k < knapsack.size; k++) {
            if (cover.contains(k)) {
                knapsack.candidate[k] = Math.min(itemWeight[k] / excess, 1);
                rightSide += knapsack.candidate[k];
            } else if (itemWeight[k] > 0) {
                knapsack.candidate[k] = lifting.valueAt(itemWeight[k]) / excess;
            } else {
                knapsack.candidate[k] = Math.min(knapsack.weight[k], 0) / excess;
            }
        }
        clock.charge(12L * knapsack.size);
        knapsack.offer(1 / excess, rightSide);
    }

    /** Returns false if the table of profits grew too long. */
    private boolean liftSequentially() {
        Arrays.fill(knapsack.candidate, 0, knapsack.size, 0);
        if (!startFromFractionalMembers()) {
            return false;
        }
        for (int rank = 0; rank < cover.fractionalCount(); rank++) {
            int item = cover.fractional(rank);
            if (!cover.contains(item) && !include(item, upLiftedProfit(item))) {
                return false;
            }
        }
        for (int item = 0; item < knapsack.size; item++) {
            if (isAtOne(item) && !liftDown(item)) {
                return false;
            }
        }
        for (int item = 0; item < knapsack.size; item++) {
            if (itemWeight[item] > 0 && knapsack.value[item] <= Relaxation.AT_BOUND) {
                maxProfit = Math.min(maxProfit, side); // the room is final, and no higher profit fits in it
                if (!include(item, upLiftedProfit(item))) {
                    return false;
                }
            }
        }
        knapsack.offer(0, side);
        return true;
    }

    private boolean isAtOne(int item) {
        return cover.contains(item) && knapsack.value[item] >= 1 - Relaxation.AT_BOUND;
    }

    /** Starts with the cover inequality of the fractional members, in the room that the members at 1 leave. */
    private boolean startFromFractionalMembers() {
        maxProfit = 0;
        room = Tolerances.FEASIBILITY + Tolerances.EPSILON * knapsack.magnitude - cover.excess();
        for (int rank = 0; rank < cover.fractionalCount(); rank++) {
            int item = cover.fractional(rank);
            if (cover.contains(item)) {
                room += itemWeight[item];
                if (!include(item, 1)) {
                    return false;
                }
            }
        }
        side = bestProfit(room);
        return side >= 0;
    }

    private int upLiftedProfit(int item) {
        return side - Math.max(0, bestProfit(room - itemWeight[item]));
    }

    private boolean liftDown(int item) {
        room += itemWeight[item];
        int profit = bestProfit(room) - side;
        side += profit;
        return include(item, profit);
    }

    /** Returns the highest profit that fits in a weight, or -1 if the weight is negative. */
    private int bestProfit(double weight) {
        int profit = maxProfit;
        while (profit >= 0 && leastWeight[profit] > weight) {
            profit--;
        }
        clock.charge(4 + maxProfit - profit);
        return profit;
    }

    private boolean include(int item, int profit) {
        if (profit == 0) {
            return true;
        }
        if (maxProfit + profit > MAX_PROFIT) {
            return false;
        }
        knapsack.candidate[item] = profit;
        for (int target = maxProfit + profit; target > 0; target--) {
            double with = leastWeight[Math.max(0, target - profit)] + itemWeight[item];
            leastWeight[target] = target > maxProfit ? with : Math.min(with, leastWeight[target]);
        }
        maxProfit += profit;
        clock.charge(2L * maxProfit);
        return true;
    }
}
