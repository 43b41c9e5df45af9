package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates assignments whose objective holds a quadratic form in the cells. A swap is priced in constant time and made
 * in time linear in the cells, as in Taillard's tabu search (1991), but for any form and not only a product of two
 * matrices. Whatever else the model holds, such as side constraints, goes to a second evaluator that moves in step.
 *
 * <p>Invariant: {@code gain[c]} is the cost of cell c plus its products with all cells that are on. Cells of one line
 * have no product, so a swap from cells a, b to c, d adds {@code gain[c] + gain[d] - gain[a] - gain[b]} plus the
 * products ab and cd.
 */
final class QuadraticEvaluator extends PermutationEvaluator {
    private final AssignmentEncoding encoding;
    private final Circuit circuit;
    private final double[][] products;
    private final @Nullable CircuitEvaluator rest;
    private final double[] restChange;
    private final double[] gain;
    private final double[] savedGain;

    /** The cell that is on at each position. */
    private final int[] cellAt;

    private double objective;
    private double savedObjective;

    QuadraticEvaluator(AssignmentEncoding encoding, Circuit circuit, @Nullable CircuitEvaluator rest, WorkClock clock) {
        super(encoding, clock);
        this.encoding = encoding;
        this.circuit = circuit;
        this.rest = rest;
        products = circuit.products;
        restChange = new double[itemAt.length];
        gain = new double[products.length];
        savedGain = new double[products.length];
        cellAt = new int[itemAt.length];
    }

    @Override
    public double objective() {
        return rest == null ? objective : objective + rest.objective();
    }

    @Override
    public double violation() {
        return rest == null ? 0 : rest.violation();
    }

    @Override
    void recompute() {
        System.arraycopy(circuit.cellCosts, 0, gain, 0, gain.length);
        objective = circuit.constant();
        for (int position = 0; position < itemAt.length; position++) {
            cellAt[position] = encoding.cell(position, itemAt[position]);
            objective += gain[cellAt[position]];
            add(gain, products[cellAt[position]]);
        }
        clock.charge((long) itemAt.length * gain.length / 2);
        if (rest != null) {
            rest.load(itemAt);
        }
    }

    private static void add(double[] sum, double[] line) {
        for (int cell = 0; cell < sum.length; cell++) {
            sum[cell] += line[cell];
        }
    }

    @Override
    void applySwap(int position, int other) {
        int arriving = encoding.cell(position, itemAt[other]);
        int leaving = encoding.cell(other, itemAt[position]);
        objective += swapChange(cellAt[position], cellAt[other], arriving, leaving);
        replace(gain, products[cellAt[position]], products[cellAt[other]], products[arriving], products[leaving]);
        cellAt[position] = arriving;
        cellAt[other] = leaving;
        exchangeItems(position, other);
        clock.charge(20 + gain.length);
        if (rest != null) {
            rest.applySwap(position, other);
        }
    }

    private static void replace(double[] sum, double[] old, double[] otherOld, double[] fresh, double[] otherFresh) {
        for (int cell = 0; cell < sum.length; cell++) {
            sum[cell] += (fresh[cell] - old[cell]) + (otherFresh[cell] - otherOld[cell]);
        }
    }

    private double swapChange(int old, int otherOld, int fresh, int otherFresh) {
        return (gain[fresh] - gain[old])
                + (gain[otherFresh] - gain[otherOld])
                + (products[old][otherOld] + products[fresh][otherFresh]);
    }

    @Override
    void computeSwaps(int position, int first, int last, double[] change) {
        Block block = encoding.blockAt(position);
        if (block.positions() == block.items()) {
            priceInSquare(block, position, first, last, change);
        } else {
            for (int other = first; other <= last; other++) {
                int arriving = encoding.cell(position, itemAt[other]);
                int leaving = encoding.cell(other, itemAt[position]);
                change[other] = swapChange(cellAt[position], cellAt[other], arriving, leaving);
            }
        }
        clock.charge(10 + 2L * (last - first + 1));
        if (rest != null) {
            rest.setPenalty(penalty);
            rest.priceSwaps(position, first, last, restChange);
            for (int other = first; other <= last; other++) {
                change[other] += restChange[other];
            }
        }
    }

    /** With no dummies, the cells of a swap follow from two strides. */
    private void priceInSquare(Block block, int position, int first, int last, double[] change) {
        int old = cellAt[position];
        int line = old - itemAt[position];
        int stride = block.items();
        for (int other = first, leaving = old + (first - position) * stride; other <= last; other++) {
            change[other] = swapChange(old, cellAt[other], line + itemAt[other], leaving);
            leaving += stride;
        }
    }

    @Override
    void applyInsertion(int position, int target) {
        for (int step = Integer.signum(target - position), at = position; at != target; at += step) {
            applySwap(at, at + step);
        }
    }

    @Override
    void computeInsertions(int position, int end, int step, double[] change) {
        double before = cost();
        for (int at = position; at != end; at += step) {
            applySwap(at, at + step);
            change[at + step] = cost() - before;
        }
        applyInsertion(end, position);
    }

    @Override
    void saveState() {
        System.arraycopy(gain, 0, savedGain, 0, gain.length);
        savedObjective = objective;
        clock.charge(gain.length / 4);
        if (rest != null) {
            rest.save();
        }
    }

    @Override
    void restoreState() {
        System.arraycopy(savedGain, 0, gain, 0, gain.length);
        objective = savedObjective;
        for (int position = 0; position < saved.length; position++) {
            cellAt[position] = encoding.cell(position, saved[position]);
        }
        clock.charge(gain.length / 4);
        if (rest != null) {
            rest.restore();
        }
    }
}
