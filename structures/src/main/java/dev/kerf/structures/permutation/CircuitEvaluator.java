package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;

/**
 * Evaluates any encoding by propagation. A move is priced by making it and rolling it back. An item is slid to all its
 * insertions by swaps of neighbours, which in a schedule change only a few gates each.
 */
final class CircuitEvaluator extends PermutationEvaluator {
    private final Encoding encoding;
    private final IncrementalCircuit circuit;
    private final int[] positionOf;

    CircuitEvaluator(Encoding encoding, IncrementalCircuit circuit, WorkClock clock) {
        super(encoding, clock);
        this.encoding = encoding;
        this.circuit = circuit;
        positionOf = new int[itemAt.length];
    }

    @Override
    public double objective() {
        return circuit.objective();
    }

    @Override
    public double violation() {
        return Math.max(0, circuit.violation());
    }

    @Override
    void recompute() {
        circuit.load(encoding.cellsOn(itemAt));
    }

    @Override
    void applySwap(int position, int other) {
        exchange(position, other);
        settle();
    }

    @Override
    void applyInsertion(int position, int target) {
        for (int step = Integer.signum(target - position), at = position; at != target; at += step) {
            exchange(at, at + step);
        }
        settle();
    }

    @Override
    void computeSwaps(int position, int first, int last, double[] change) {
        double before = cost();
        for (int other = first; other <= last; other++) {
            if (other != position) {
                encoding.exchange(itemAt, position, other, circuit);
                circuit.propagate();
                change[other] = cost() - before;
                circuit.rollBack();
            }
        }
        clock.charge(4L * (last - first + 1));
    }

    @Override
    void computeInsertions(int position, int end, int step, double[] change) {
        double before = cost();
        for (int at = position; at != end; at += step) {
            exchange(at, at + step);
            circuit.propagate();
            change[at + step] = cost() - before;
        }
        shiftItems(end, position);
        circuit.rollBack();
    }

    @Override
    void saveState() {
        // The saved permutation is all that is needed to return.
    }

    @Override
    void restoreState() {
        for (int position = 0; position < itemAt.length; position++) {
            positionOf[itemAt[position]] = position;
        }
        for (int position = 0; position < itemAt.length; position++) {
            if (itemAt[position] != saved[position]) {
                int other = positionOf[saved[position]];
                positionOf[itemAt[position]] = other;
                exchange(position, other);
            }
        }
        settle();
    }

    private void exchange(int position, int other) {
        encoding.exchange(itemAt, position, other, circuit);
        exchangeItems(position, other);
    }

    private void settle() {
        circuit.propagate();
        circuit.commit();
    }
}
