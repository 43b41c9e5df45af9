package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Evaluates linear orders whose objective is linear in the pairs and which have no side constraints. An item that
 * passes another changes one pair, so all insertions of an item are priced in one sweep.
 */
final class OrderingEvaluator extends PermutationEvaluator {
    private final OrderingEncoding encoding;
    private final Circuit circuit;

    /** What it adds to move item a from just before item b to just after it; b counts from the start of the block. */
    private final double[][] passing;

    private double objective;
    private double savedObjective;

    OrderingEvaluator(OrderingEncoding encoding, Circuit circuit, WorkClock clock) {
        super(encoding, clock);
        this.encoding = encoding;
        this.circuit = circuit;
        passing = new double[itemAt.length][];
        for (int item = 0; item < passing.length; item++) {
            int start = encoding.startOf(item);
            passing[item] = new double[encoding.endOf(item) - start];
            for (int other = start; other < encoding.endOf(item); other++) {
                passing[item][other - start] =
                        circuit.cellCosts[encoding.cell(other, item)] - circuit.cellCosts[encoding.cell(item, other)];
            }
        }
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public double violation() {
        return 0;
    }

    @Override
    void recompute() {
        objective = circuit.constant();
        IntList cells = encoding.cellsOn(itemAt);
        for (int k = 0; k < cells.size(); k++) {
            objective += circuit.cellCosts[cells.getInt(k)];
        }
        clock.charge(6L * circuit.cellCosts.length);
    }

    @Override
    void applySwap(int position, int other) {
        applyInsertion(position, other);
        applyInsertion(other - Integer.signum(other - position), position);
    }

    @Override
    void applyInsertion(int position, int target) {
        double[] costs = passing[itemAt[position]];
        int start = encoding.startOf(position);
        for (int step = Integer.signum(target - position), at = position; at != target; at += step) {
            objective += step * costs[itemAt[at + step] - start];
        }
        shiftItems(position, target);
        clock.charge(10 + Math.abs(target - position));
    }

    @Override
    void computeSwaps(int position, int first, int last, double[] change) {
        double before = objective;
        for (int other = first; other <= last; other++) {
            if (other != position) {
                applySwap(position, other);
                change[other] = objective - before;
                applySwap(position, other);
                objective = before;
            }
        }
    }

    @Override
    void computeInsertions(int position, int end, int step, double[] change) {
        double[] costs = passing[itemAt[position]];
        int start = encoding.startOf(position);
        double sum = 0;
        for (int at = position + step; at != end + step; at += step) {
            sum += costs[itemAt[at] - start];
            change[at] = step * sum;
        }
        clock.charge(8 + Math.abs(end - position));
    }

    @Override
    void saveState() {
        savedObjective = objective;
    }

    @Override
    void restoreState() {
        objective = savedObjective;
    }
}
