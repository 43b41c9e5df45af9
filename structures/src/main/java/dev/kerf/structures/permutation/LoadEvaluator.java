package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;

/**
 * Evaluates a sequence whose objective is a {@link LoadForm}. A swap shifts the load of the positions between its two by
 * one amount, so it is priced in one pass over their hinges, and each further insertion of an item in constant time.
 */
final class LoadEvaluator extends PermutationEvaluator {
    private final double constant;
    private final double[] size;
    private final double[] cellCosts;
    private final int hinges;

    /** The slope and then the offset of each hinge, cell by cell. */
    private final double[] table;

    /** The load before each position. */
    private final double[] load;

    /** The cost of all positions before each, and the part of it that comes from hinges. */
    private final double[] costBefore;

    private final double[] hingeCostBefore;

    /** For each hinge that is on, position by position, its slope and what it takes the maximum with 0 of. */
    private final double[] slope;

    private final double[] argument;

    LoadEvaluator(Encoding encoding, LoadForm form, double[] cellCosts, WorkClock clock) {
        super(encoding, clock);
        this.cellCosts = cellCosts;
        constant = form.constant();
        size = form.size;
        hinges = form.slopes.size();
        int cellCount = size.length * size.length;
        table = new double[2 * hinges * cellCount];
        for (int cell = 0, at = 0; cell < cellCount; cell++) {
            for (int hinge = 0; hinge < hinges; hinge++) {
                table[at++] = form.slopes.get(hinge)[cell];
                table[at++] = form.offsets.get(hinge)[cell];
            }
        }
        load = new double[size.length + 1];
        costBefore = new double[load.length];
        hingeCostBefore = new double[load.length];
        slope = new double[hinges * size.length];
        argument = new double[slope.length];
    }

    @Override
    public double objective() {
        return constant + costBefore[size.length];
    }

    @Override
    public double violation() {
        return 0;
    }

    @Override
    void recompute() {
        recomputeFrom(0);
    }

    private void recomputeFrom(int first) {
        for (int position = first; position < size.length; position++) {
            int cell = position * size.length + itemAt[position];
            double hingeCost = 0;
            for (int k = position * hinges, at = 2 * hinges * cell; k < (position + 1) * hinges; k++, at += 2) {
                slope[k] = table[at];
                argument[k] = table[at] * load[position] + table[at + 1];
                hingeCost += positivePart(argument[k]);
            }
            hingeCostBefore[position + 1] = hingeCostBefore[position] + hingeCost;
            costBefore[position + 1] = costBefore[position] + hingeCost + cellCosts[cell];
            load[position + 1] = load[position] + size[itemAt[position]];
        }
        clock.charge((2L + 2L * hinges) * (size.length - first));
    }

    /** It has no branch, which a mix of early and late jobs would mispredict. */
    private static double positivePart(double value) {
        return 0.5 * (value + Math.abs(value));
    }

    private double costOf(int position, int item, double loadBefore) {
        int cell = position * size.length + item;
        double cost = cellCosts[cell];
        for (int at = 2 * hinges * cell, end = at + 2 * hinges; at < end; at += 2) {
            cost += positivePart(table[at] * loadBefore + table[at + 1]);
        }
        return cost;
    }

    @Override
    void applySwap(int position, int other) {
        exchangeItems(position, other);
        recomputeFrom(Math.min(position, other));
    }

    @Override
    void applyInsertion(int position, int target) {
        shiftItems(position, target);
        recomputeFrom(Math.min(position, target));
    }

    @Override
    void computeSwaps(int position, int first, int last, double[] change) {
        long passed = 0;
        for (int other = first; other <= last; other++) {
            if (other != position) {
                change[other] = swapChange(Math.min(position, other), Math.max(position, other));
                passed += Math.abs(other - position);
            }
        }
        clock.charge(hinges * (10L * (last - first) + 2 * passed / 3));
    }

    private double swapChange(int early, int late) {
        double shift = size[itemAt[late]] - size[itemAt[early]];
        double between = 0;
        for (int k = (early + 1) * hinges; k < late * hinges; k++) {
            between += positivePart(argument[k] + slope[k] * shift);
        }
        return (between - (hingeCostBefore[late] - hingeCostBefore[early + 1]))
                + (costOf(early, itemAt[late], load[early]) - (costBefore[early + 1] - costBefore[early]))
                + (costOf(late, itemAt[early], load[late] + shift) - (costBefore[late + 1] - costBefore[late]));
    }

    @Override
    void computeInsertions(int position, int end, int step, double[] change) {
        int item = itemAt[position];
        double passed = costBefore[position] - costBefore[position + 1];
        for (int at = position + step; at != end + step; at += step) {
            passed += costOf(at - step, itemAt[at], load[at] - step * size[item]);
            passed -= costBefore[at + 1] - costBefore[at];
            change[at] = passed + costOf(at, item, step > 0 ? load[at + 1] - size[item] : load[at]);
        }
        clock.charge(8 + 6L * hinges * Math.abs(end - position));
    }

    @Override
    void saveState() {
        // The saved permutation is all that is needed to return.
    }

    @Override
    void restoreState() {
        System.arraycopy(saved, 0, itemAt, 0, saved.length);
        recompute();
    }
}
