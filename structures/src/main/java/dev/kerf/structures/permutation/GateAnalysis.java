package dev.kerf.structures.permutation;

import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves, gate by gate, what makes evaluation cheap: that a gate is affine, that its rounding does nothing, that a piece
 * never matters, or that a piece is a big-M row which matters only while one cell, its switch, is 1.
 *
 * <p>Each holds under every permutation, so no gate changes its value. What cannot be proved is left as it is.
 */
final class GateAnalysis {
    /** A bound may miss its target by this share of the numbers that it was computed from. */
    private static final double PROOF_TOLERANCE = 1e-11;

    /** Of the cells that tie for a piece's largest weight, so many are tried as its switch. */
    private static final int MOST_TIES = 128;

    private final List<Gate> gates;
    private final PieceBounds bounds;
    private final WorkClock clock;

    /** Once the clock expires, only the proofs that take linear time are tried. */
    GateAnalysis(List<Gate> gates, PieceBounds bounds, WorkClock clock) {
        this.gates = gates;
        this.bounds = bounds;
        this.clock = clock;
    }

    /** Simplifies a gate and sets its range; the gates that it reads have been through here. */
    void simplify(Gate gate) {
        dropIdlePieces(gate);
        dropIdleRounding(gate);
        if (!dropIdleFloor(gate)) {
            gate.floor = gate.low;
            gate.pieces.replaceAll(piece -> piece.isAlwaysOn() ? withSwitch(piece, gate.floor) : piece);
        }
        if (gate.isAffine() && !clock.expired()) {
            tightenRange(gate);
        } else if (gate.rounding == Gate.Rounding.UP) {
            gate.low = Tolerances.ceil(gate.low);
            gate.high = Tolerances.ceil(gate.high);
        }
    }

    /**
     * Returns the piece that is the gate's value while one switch is on, if the gate is at its floor otherwise and the
     * piece reads only cells. The gate is then a product of that switch and an affine function.
     */
    @Nullable
    Piece asProduct(Gate gate) {
        if (gate.pieces.isEmpty() || gate.rounding != Gate.Rounding.NONE) {
            return null;
        }
        Piece main = gate.pieces.get(0);
        for (Piece piece : gate.pieces) {
            main = main.isConstant() && (!piece.isConstant() || piece.constant > main.constant) ? piece : main;
        }
        double rival = gate.floor;
        int varying = 0;
        for (Piece piece : gate.pieces) {
            varying += piece.isConstant() ? 0 : 1;
            rival = piece.isConstant() ? Math.max(rival, piece.constant) : rival;
            if (piece.isAlwaysOn() || piece.switchCell != main.switchCell) {
                return null;
            }
        }
        return varying <= 1 && main.gates.length == 0 && isAtMost(main, -1, PieceBounds.NO_CELL, -rival) ? main : null;
    }

    private boolean isAtMost(Piece piece, double sign, int offCell, double limit) {
        double enough = limit + PROOF_TOLERANCE * Math.max(Math.abs(piece.constant), Math.abs(limit));
        return bounds.tight(piece, sign, offCell, enough) <= enough;
    }

    private void dropIdlePieces(Gate gate) {
        gate.low = gate.floor;
        gate.high = gate.floor;
        List<Piece> all = List.copyOf(gate.pieces);
        gate.pieces.clear();
        for (Piece piece : all) {
            double high = bounds.quick(piece, 1, PieceBounds.NO_CELL);
            if (high > gate.floor) {
                gate.pieces.add(piece);
                gate.high = Math.max(gate.high, high);
                if (piece.isAlwaysOn()) {
                    gate.low = Math.max(gate.low, -bounds.quick(piece, -1, PieceBounds.NO_CELL));
                }
            }
        }
    }

    private void dropIdleRounding(Gate gate) {
        boolean whole = gate.floor == Math.rint(gate.floor);
        for (Piece piece : gate.pieces) {
            whole = whole && isWhole(piece);
        }
        if (whole && gate.rounding == Gate.Rounding.UP) {
            gate.rounding = Gate.Rounding.NONE;
        }
        gate.whole = whole || gate.rounding == Gate.Rounding.UP;
    }

    private boolean isWhole(Piece piece) {
        for (int input : piece.gates) {
            if (!gates.get(input).whole) {
                return false;
            }
        }
        return piece.constant == Math.rint(piece.constant)
                && areWhole(piece.cellWeights)
                && areWhole(piece.gateWeights);
    }

    private static boolean areWhole(double[] weights) {
        for (double weight : weights) {
            if (weight != Math.rint(weight)) {
                return false;
            }
        }
        return true;
    }

    private boolean dropIdleFloor(Gate gate) {
        boolean idle = gate.pieces.size() == 1
                && gate.pieces.get(0).isAlwaysOn()
                && -bounds.quick(gate.pieces.get(0), -1, PieceBounds.NO_CELL) >= gate.floor;
        if (idle) {
            gate.floor = Double.NEGATIVE_INFINITY;
        }
        return idle;
    }

    /** The only cells that can be a big-M row's switch are those of the largest weight. */
    private Piece withSwitch(Piece piece, double floor) {
        double largest = 0;
        for (double weight : piece.cellWeights) {
            largest = weight > largest ? weight : largest;
        }
        IntList ties = new IntArrayList();
        for (int k = 0; k < piece.cells.length && ties.size() < MOST_TIES; k++) {
            if (piece.cellWeights[k] >= largest * (1 - PROOF_TOLERANCE)) {
                ties.add(k);
            }
        }
        if (ties.isEmpty()) {
            return piece;
        }
        int term = ties.size() == 1 || clock.expired() ? ties.getInt(0) : mostDecisive(piece, ties);
        return isAtMost(piece, 1, piece.cells[term], floor) ? piece.switchedBy(term) : piece;
    }

    private int mostDecisive(Piece piece, IntList terms) {
        int best = terms.getInt(0);
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < terms.size(); k++) {
            double bound = bounds.quick(piece, 1, piece.cells[terms.getInt(k)]);
            if (bound < lowest) {
                lowest = bound;
                best = terms.getInt(k);
            }
        }
        return best;
    }

    /** Ranges added along a chain of sums let each link take the largest item; written out, an item counts once. */
    private void tightenRange(Gate gate) {
        Piece whole = Expansion.of(gate.pieces.get(0), gates, clock);
        double never = Double.NEGATIVE_INFINITY;
        gate.high = Math.min(gate.high, bounds.tight(whole, 1, PieceBounds.NO_CELL, never));
        gate.low = Math.max(gate.low, -bounds.tight(whole, -1, PieceBounds.NO_CELL, never));
    }
}
