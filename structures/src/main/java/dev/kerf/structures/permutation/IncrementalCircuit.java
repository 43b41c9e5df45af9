package dev.kerf.structures.permutation;

import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * The values of a circuit's gates under changing cells (Salvagnin, Detecting and exploiting permutation structures in
 * MIPs, section 3, with the switches that section 4.1 leaves open).
 *
 * <p>Invariant: after {@link #propagate}, every gate and every piece that is on has its value. A piece that is off is
 * in no list, so no change visits it; it is computed afresh when its switch comes on. A change stops at the first gate
 * whose value it leaves alone.
 */
final class IncrementalCircuit {
    /** A gate whose value moves by less than this share has not changed: sums in another order differ by so much. */
    private static final double ROUNDING_NOISE = 1e-13;

    private static final int WORK_PER_FLIP = 25;
    private static final int WORK_PER_VALUE = 7;

    private final Wiring wiring;
    private final double[] cellCosts;
    private final double constant;
    private final WorkClock clock;
    private final int gateCount;

    /** The value of each gate, then that of each piece. */
    private final double[] values;

    private final boolean[] cellOn;
    private final boolean[] pieceOn;
    private final Groups cellsOn;
    private final Groups tablesOn;
    private final Groups piecesOfGate;
    private final Groups arcsFromGate;

    /** A bit for each gate that must be computed again. No word outside the two marks has one. */
    private final long[] stale;

    private int firstStale = Integer.MAX_VALUE;
    private int lastStale = -1;

    private double objective;
    private double violation;
    private double committedObjective;
    private double committedViolation;
    private final IntArrayList flipped = new IntArrayList();
    private int[] trailIndex = new int[64];
    private double[] trailValue = new double[64];
    private int trailSize;
    private long visits;

    /** Starts with every cell off; {@link #load} comes next. */
    IncrementalCircuit(List<Gate> gates, double[] cellCosts, double constant, WorkClock clock) {
        this.wiring = new Wiring(gates, cellCosts.length - 1);
        this.cellCosts = cellCosts;
        this.constant = constant;
        this.clock = clock;
        gateCount = gates.size();
        values = new double[gateCount + wiring.pieces.length];
        cellOn = new boolean[wiring.cellCount];
        pieceOn = new boolean[wiring.pieces.length];
        cellsOn = new Groups(1, new int[wiring.cellCount]);
        tablesOn = new Groups(1, new int[wiring.pieceOfTable.length]);
        piecesOfGate = new Groups(gateCount, wiring.gateOfPiece);
        arcsFromGate = new Groups(gateCount, wiring.arcSource);
        stale = new long[gateCount / Long.SIZE + 1];
        connectPiecesOf(wiring.cellCount);
        clock.charge(20L * values.length + 4L * wiring.termPiece.length);
    }

    double objective() {
        return objective;
    }

    double violation() {
        return violation;
    }

    /** Computes everything afresh, free of rounding errors that have built up, with just the given cells on. */
    void load(IntList cells) {
        while (cellsOn.end[0] > 0) {
            toggle(cellsOn.elements[0]);
        }
        objective = constant;
        violation = 0;
        for (int k = 0; k < cells.size(); k++) {
            toggle(cells.getInt(k));
            objective += cellCosts[cells.getInt(k)];
        }
        for (int gate = 0; gate < gateCount; gate++) {
            for (int k = piecesOfGate.start[gate]; k < piecesOfGate.end[gate]; k++) {
                values[gateCount + piecesOfGate.elements[k]] = computePiece(piecesOfGate.elements[k]);
            }
            values[gate] = computeGate(gate);
            account(gate, values[gate]);
        }
        visits += (long) WORK_PER_FLIP * cells.size() + (long) WORK_PER_VALUE * gateCount;
        commit();
    }

    /** Turns a cell on if it is off, and off if it is on. The absent cell is ignored. */
    void flip(int cell) {
        if (cell == wiring.cellCount) {
            return;
        }
        flipped.add(cell);
        toggle(cell);
        double change = cellOn[cell] ? 1 : -1;
        objective += change * cellCosts[cell];
        for (int term = wiring.firstTerm[cell], end = wiring.firstTerm[cell + 1]; term < end; term++) {
            if (pieceOn[wiring.termPiece[term]]) {
                addToPiece(wiring.termPiece[term], change * wiring.termWeight[term]);
            }
        }
        for (int k = 0; k < tablesOn.end[0]; k++) {
            int table = tablesOn.elements[k];
            addToPiece(wiring.pieceOfTable[table], change * wiring.lookUp(table, cell));
        }
        Groups switched = wiring.switched;
        for (int k = switched.start[cell]; k < switched.end[cell]; k++) {
            int piece = switched.elements[k];
            if (cellOn[cell]) {
                set(gateCount + piece, computePiece(piece));
            }
            markStale(wiring.gateOfPiece[piece]);
        }
        visits += wiring.firstTerm[cell + 1] - wiring.firstTerm[cell];
    }

    /** Carries all flips since the last call through the gates, in topological order. */
    void propagate() {
        for (int word = firstStale; word <= lastStale; word++) {
            while (stale[word] != 0) {
                int gate = word * Long.SIZE + Long.numberOfTrailingZeros(stale[word]);
                stale[word] &= stale[word] - 1;
                update(gate);
            }
        }
        firstStale = Integer.MAX_VALUE;
        lastStale = -1;
    }

    /** Makes the state after {@link #propagate} the one that {@link #rollBack} returns to. */
    void commit() {
        committedObjective = objective;
        committedViolation = violation;
        clock.charge(visits + (long) WORK_PER_VALUE * trailSize + (long) WORK_PER_FLIP * flipped.size());
        visits = 0;
        trailSize = 0;
        flipped.clear();
    }

    /** Takes back, exactly, everything that was flipped and propagated since the last commit. */
    void rollBack() {
        for (int k = trailSize - 1; k >= 0; k--) {
            values[trailIndex[k]] = trailValue[k];
        }
        for (int k = flipped.size() - 1; k >= 0; k--) {
            toggle(flipped.getInt(k));
        }
        objective = committedObjective;
        violation = committedViolation;
        commit();
    }

    private void update(int gate) {
        double value = computeGate(gate);
        double change = value - values[gate];
        if (Math.abs(change) > ROUNDING_NOISE * Math.abs(value)) {
            set(gate, value);
            account(gate, change);
            for (int k = arcsFromGate.start[gate], end = arcsFromGate.end[gate]; k < end; k++) {
                int arc = arcsFromGate.elements[k];
                addToPiece(wiring.arcPiece[arc], change * wiring.arcWeight[arc]);
            }
        }
    }

    private void account(int gate, double change) {
        objective += wiring.cost[gate] * change;
        if (wiring.check[gate]) {
            violation += change;
        }
    }

    private double computeGate(int gate) {
        double value = wiring.floor[gate];
        int start = piecesOfGate.start[gate];
        int end = piecesOfGate.end[gate];
        for (int k = start; k < end; k++) {
            double candidate = values[gateCount + piecesOfGate.elements[k]];
            value = candidate > value ? candidate : value;
        }
        visits += end - start;
        return wiring.rounds[gate] ? rounded(gate, value) : value;
    }

    private double rounded(int gate, double value) {
        if (wiring.gates[gate].rounding == Gate.Rounding.UP) {
            return Tolerances.ceil(value);
        }
        return Tolerances.isIntegral(value) ? 0 : Math.abs(value - Math.rint(value));
    }

    private double computePiece(int index) {
        Piece piece = wiring.pieces[index];
        double value = piece.constant;
        for (int arc = wiring.firstArc[index]; arc < wiring.firstArc[index + 1]; arc++) {
            value += wiring.arcWeight[arc] * values[wiring.arcSource[arc]];
        }
        int table = wiring.tableOfPiece[index];
        int count = table < 0 ? piece.cells.length : cellsOn.end[0];
        for (int k = 0; k < count; k++) {
            if (table >= 0) {
                value += wiring.lookUp(table, cellsOn.elements[k]);
            } else if (cellOn[piece.cells[k]]) {
                value += piece.cellWeights[k];
            }
        }
        visits += count + piece.gates.length;
        return value;
    }

    private void addToPiece(int piece, double change) {
        set(gateCount + piece, values[gateCount + piece] + change);
        markStale(wiring.gateOfPiece[piece]);
    }

    private void markStale(int gate) {
        int word = gate >>> 6;
        stale[word] |= 1L << gate;
        firstStale = Math.min(firstStale, word);
        lastStale = Math.max(lastStale, word);
    }

    private void set(int index, double value) {
        if (trailSize == trailIndex.length) {
            trailIndex = Arrays.copyOf(trailIndex, 2 * trailSize);
            trailValue = Arrays.copyOf(trailValue, 2 * trailSize);
        }
        trailIndex[trailSize] = index;
        trailValue[trailSize++] = values[index];
        values[index] = value;
    }

    /** Changes a cell and the lists of what is on, but no value. */
    private void toggle(int cell) {
        cellOn[cell] = !cellOn[cell];
        if (cellOn[cell]) {
            cellsOn.add(cell);
            connectPiecesOf(cell);
        } else {
            cellsOn.remove(cell);
            disconnectPiecesOf(cell);
        }
    }

    private void connectPiecesOf(int cell) {
        Groups switched = wiring.switched;
        for (int k = switched.start[cell]; k < switched.end[cell]; k++) {
            int piece = switched.elements[k];
            pieceOn[piece] = true;
            piecesOfGate.add(piece);
            for (int arc = wiring.firstArc[piece]; arc < wiring.firstArc[piece + 1]; arc++) {
                arcsFromGate.add(arc);
            }
            if (wiring.tableOfPiece[piece] >= 0) {
                tablesOn.add(wiring.tableOfPiece[piece]);
            }
            visits += WORK_PER_VALUE;
        }
    }

    private void disconnectPiecesOf(int cell) {
        Groups switched = wiring.switched;
        for (int k = switched.start[cell]; k < switched.end[cell]; k++) {
            int piece = switched.elements[k];
            pieceOn[piece] = false;
            piecesOfGate.remove(piece);
            for (int arc = wiring.firstArc[piece]; arc < wiring.firstArc[piece + 1]; arc++) {
                arcsFromGate.remove(arc);
            }
            if (wiring.tableOfPiece[piece] >= 0) {
                tablesOn.remove(wiring.tableOfPiece[piece]);
            }
            visits += WORK_PER_VALUE;
        }
    }
}
