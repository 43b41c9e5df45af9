package dev.kerf.heuristics.permutation;

import dev.kerf.model.WorkClock;
import dev.kerf.structures.permutation.PermutationEvaluator;
import dev.kerf.structures.permutation.PermutationStructure;
import java.util.BitSet;

/**
 * First-improvement local search: it goes round the positions, and at the first whose item has an improving move it
 * makes that item's best. It can be stopped and taken up again.
 *
 * <p>In a sequence a move changes the prospects only of the items that it passes. So there an item is looked at again
 * only once a move has woken it (Bentley's don't-look bits), and swaps, which cost more to price than insertions, wait
 * until no insertion helps. Elsewhere every move wakes every item.
 */
final class Descent {
    /** Reading the time costs as much as pricing a few moves. */
    private static final long WORK_BETWEEN_POLLS = 20_000;

    private final PermutationStructure structure;
    private final PermutationEvaluator evaluator;
    private final boolean swapsInSequences;
    private final double[] change;

    /** The positions whose insertions, and whose swaps, are yet to be priced. */
    private final BitSet awakeToInsert = new BitSet();

    private final BitSet awakeToSwap = new BitSet();
    private final BitSet inSequence = new BitSet();
    private final BitSet unordered = new BitSet();
    private int cursor;
    private long nextPoll;

    Descent(PermutationStructure structure, PermutationEvaluator evaluator, boolean swapsInSequences) {
        this.structure = structure;
        this.evaluator = evaluator;
        this.swapsInSequences = swapsInSequences;
        change = new double[structure.size()];
        for (int position = 0; position < change.length; position++) {
            (structure.isInSequence(position) ? inSequence : unordered).set(position);
        }
    }

    /** Returns true at a local optimum, and false if the clock expired first. */
    boolean run(WorkClock clock) {
        while (!awakeToInsert.isEmpty() || !awakeToSwap.isEmpty()) {
            if (clock.work() >= nextPoll) {
                if (clock.expired()) {
                    return false;
                }
                nextPoll = clock.work() + WORK_BETWEEN_POLLS;
            }
            improveNextPosition(!awakeToInsert.isEmpty(), clock);
        }
        return true;
    }

    void wakeAll() {
        awakeToInsert.or(inSequence);
        awakeToSwap.or(unordered);
        if (swapsInSequences) {
            awakeToSwap.or(inSequence);
        }
    }

    /** Wakes what a move between two positions affects; for swaps in a sequence, only its two ends. */
    void wake(int position, int other) {
        awakeToSwap.or(unordered);
        if (inSequence.get(position)) {
            int first = Math.max(Math.min(position, other) - 1, structure.firstInBlock(position));
            int last = Math.min(Math.max(position, other) + 1, structure.lastInBlock(position));
            awakeToInsert.set(first, last + 1);
            if (swapsInSequences) {
                awakeToSwap.set(position);
                awakeToSwap.set(other);
            }
        }
    }

    void startAt(int position) {
        cursor = position;
    }

    private void improveNextPosition(boolean inserting, WorkClock clock) {
        BitSet awake = inserting ? awakeToInsert : awakeToSwap;
        int position = awake.nextSetBit(cursor);
        position = position >= 0 ? position : awake.nextSetBit(0);
        awake.clear(position);
        cursor = position + 1;

        int first = structure.firstInBlock(position);
        int last = structure.lastInBlock(position);
        if (inserting) {
            evaluator.priceInsertions(position, first, last, change);
        } else {
            evaluator.priceSwaps(position, first, last, change);
        }
        clock.charge(20 + last - first);
        int target = cheapest(first, last);
        if (change[target] < -Candidate.NOISE * (1 + Math.abs(evaluator.cost()))) {
            if (inserting) {
                evaluator.insert(position, target);
            } else {
                evaluator.swap(position, target);
            }
            wake(position, target);
        }
    }

    private int cheapest(int first, int last) {
        int best = first;
        double least = change[first];
        for (int target = first + 1; target <= last; target++) {
            if (change[target] < least) {
                least = change[target];
                best = target;
            }
        }
        return best;
    }
}
