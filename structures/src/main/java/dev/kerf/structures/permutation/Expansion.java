package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.Int2DoubleAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** Writes a piece out: every affine gate that it reads is replaced by that gate's own piece, and so on down. */
final class Expansion {
    private final Int2DoubleLinkedOpenHashMap cells = new Int2DoubleLinkedOpenHashMap();
    private final Int2DoubleAVLTreeMap pending = new Int2DoubleAVLTreeMap();
    private final WorkClock clock;
    private double constant;

    private Expansion(WorkClock clock) {
        this.clock = clock;
    }

    /** Returns a piece of the same value that reads no affine gate. */
    static Piece of(Piece piece, List<Gate> gates, WorkClock clock) {
        return new Expansion(clock).expand(piece, gates);
    }

    private Piece expand(Piece root, List<Gate> gates) {
        IntList others = new IntArrayList();
        DoubleList otherWeights = new DoubleArrayList();
        add(root, 1);
        // Last gate first, so that each is replaced once.
        while (!pending.isEmpty()) {
            int last = pending.lastIntKey();
            double weight = pending.remove(last);
            if (gates.get(last).isAffine()) {
                add(gates.get(last).pieces.get(0), weight);
            } else {
                others.add(last);
                otherWeights.add(weight);
            }
        }
        return new Piece(
                constant,
                cells.keySet().toIntArray(),
                cells.values().toDoubleArray(),
                others.toIntArray(),
                otherWeights.toDoubleArray(),
                root.switchCell);
    }

    private void add(Piece piece, double factor) {
        constant += factor * piece.constant;
        for (int k = 0; k < piece.cells.length; k++) {
            cells.addTo(piece.cells[k], factor * piece.cellWeights[k]);
        }
        for (int k = 0; k < piece.gates.length; k++) {
            pending.addTo(piece.gates[k], factor * piece.gateWeights[k]);
        }
        clock.charge(15L * piece.cells.length + 30L * piece.gates.length);
    }
}
