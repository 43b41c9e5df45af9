package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The objective and the violation of a model as functions of its cells:
 *
 * <pre>{@code objective = constant + cell costs + products of two cells + costs of the gates}</pre>
 *
 * <p>Gates that nothing else reads are folded away, last first: an affine one into the costs of its inputs, and a
 * product of a switch and an affine function into a quadratic form. Nothing changes after construction.
 */
final class Circuit {
    /** The quadratic form is a dense matrix. It is made if it has at most so many entries, 256 MB. */
    private static final long MOST_PRODUCTS = 1L << 25;

    /** And if at least one entry in so many comes from the model. */
    private static final long ENTRIES_PER_TERM = 256;

    /** The gates that remain, each after those that it reads. */
    final List<Gate> gates = new ArrayList<>();

    /** The cost of each cell, and 0 for the absent cell. */
    final double[] cellCosts;

    /** The symmetric cost of two cells together, 0 for two that exclude each other; empty if there are no products. */
    final double[][] products;

    /** The number of pieces that have a switch, folded or not. */
    final int switchCount;

    private double constant;

    Circuit(
            List<Gate> all,
            double[] cellCosts,
            double offset,
            boolean allowProducts,
            GateAnalysis analysis,
            PieceBounds bounds,
            WorkClock clock) {
        this.cellCosts = cellCosts;
        this.constant = offset;
        switchCount = countSwitches(all);
        BitSet needed = foldAffineGates(all);
        long entries = (long) cellCosts.length * cellCosts.length;
        boolean affordable = allowProducts && entries <= MOST_PRODUCTS;
        Int2ObjectMap<Piece> factors = affordable ? findProducts(all, needed, analysis) : Int2ObjectMaps.emptyMap();
        long terms = 0;
        for (Piece factor : factors.values()) {
            terms += factor.cells.length;
        }
        // A few products, no more than one a position, are a coincidence of the data and not what the model is.
        boolean typical = factors.size() > Math.sqrt(cellCosts.length);
        int size = typical && entries <= ENTRIES_PER_TERM * terms ? cellCosts.length : 0;
        products = new double[size][size];
        if (size > 0) {
            for (Int2ObjectMap.Entry<Piece> entry : factors.int2ObjectEntrySet()) {
                foldProduct(all.get(entry.getIntKey()), entry.getValue(), bounds);
                needed.clear(entry.getIntKey());
            }
            clock.charge(entries + 6 * terms);
        }
        keep(all, needed);
    }

    double constant() {
        return constant;
    }

    int checkCount() {
        int checks = 0;
        for (Gate gate : gates) {
            checks += gate.check ? 1 : 0;
        }
        return checks;
    }

    private static int countSwitches(List<Gate> all) {
        int count = 0;
        for (Gate gate : all) {
            for (Piece piece : gate.pieces) {
                count += piece.isAlwaysOn() ? 0 : 1;
            }
        }
        return count;
    }

    /** Returns the gates that are still needed. */
    private BitSet foldAffineGates(List<Gate> all) {
        BitSet needed = new BitSet();
        for (int index = all.size() - 1; index >= 0; index--) {
            Gate gate = all.get(index);
            if (needed.get(index) || gate.check || (gate.cost != 0 && !gate.isAffine() && !gate.pieces.isEmpty())) {
                needed.set(index);
                markInputs(gate, needed);
            } else if (gate.pieces.isEmpty()) {
                constant += gate.cost * gate.floor;
            } else if (gate.cost != 0) {
                Piece piece = gate.pieces.get(0);
                constant += gate.cost * piece.constant;
                for (int k = 0; k < piece.cells.length; k++) {
                    cellCosts[piece.cells[k]] += gate.cost * piece.cellWeights[k];
                }
                for (int k = 0; k < piece.gates.length; k++) {
                    all.get(piece.gates[k]).cost += gate.cost * piece.gateWeights[k];
                }
            }
        }
        return needed;
    }

    private static void markInputs(Gate gate, BitSet marks) {
        for (Piece piece : gate.pieces) {
            for (int input : piece.gates) {
                marks.set(input);
            }
        }
    }

    private static Int2ObjectMap<Piece> findProducts(List<Gate> all, BitSet needed, GateAnalysis analysis) {
        Int2ObjectMap<Piece> factors = new Int2ObjectLinkedOpenHashMap<>();
        BitSet read = new BitSet();
        for (int index = needed.length() - 1; index >= 0; index = needed.previousSetBit(index - 1)) {
            Gate gate = all.get(index);
            markInputs(gate, read);
            Piece factor = gate.check || read.get(index) ? null : analysis.asProduct(gate);
            if (factor != null) {
                factors.put(index, factor);
            }
        }
        return factors;
    }

    /** The gate is {@code floor + switch * (factor - floor)}. */
    private void foldProduct(Gate gate, Piece factor, PieceBounds bounds) {
        int switchCell = factor.switchCell;
        constant += gate.cost * gate.floor;
        cellCosts[switchCell] += gate.cost * (factor.constant - gate.floor);
        for (int k = 0; k < factor.cells.length; k++) {
            int cell = factor.cells[k];
            if (!bounds.exclude(cell, switchCell)) {
                products[switchCell][cell] += gate.cost * factor.cellWeights[k];
                products[cell][switchCell] += gate.cost * factor.cellWeights[k];
            }
        }
    }

    /** Keeps the needed gates and numbers them anew. */
    private void keep(List<Gate> all, BitSet needed) {
        int[] renumbered = new int[all.size()];
        for (int index = needed.nextSetBit(0); index >= 0; index = needed.nextSetBit(index + 1)) {
            renumbered[index] = gates.size();
            gates.add(all.get(index));
            for (Piece piece : all.get(index).pieces) {
                for (int k = 0; k < piece.gates.length; k++) {
                    piece.gates[k] = renumbered[piece.gates[k]];
                }
            }
        }
    }
}
