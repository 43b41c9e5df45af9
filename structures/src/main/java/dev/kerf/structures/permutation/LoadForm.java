package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objective of a sequence in closed form, when all that a position's cost knows of the earlier positions is one
 * running sum. Each item has a size, the load at a position is the sum of the sizes before it, and
 *
 * <pre>{@code objective = constant + sum over the cells that are on of (cost + sum of max(0, slope * load + offset))}</pre>
 *
 * <p>Each maximum is a hinge. Tardiness, earliness and completion time on one machine have this form, whether a model
 * writes the sum as a chain or in full, and charges it by job or by position. Nothing changes after construction.
 */
final class LoadForm {
    /** Beyond this many hinges on a cell, propagation is as good. */
    private static final int MOST_HINGES = 4;

    /** Weights are proportional to the sizes if they miss by no more than this share of the largest. */
    private static final double PROPORTION_TOLERANCE = 1e-12;

    final double[] size;

    /** The slope and offset of hinge {@code h} of a cell, at {@code [h][cell]}; an unused hinge is zero. */
    final List<double[]> slopes = new ArrayList<>();

    final List<double[]> offsets = new ArrayList<>();
    private double constant;

    private final Block block;
    private final List<Gate> gates;
    private final WorkClock clock;
    private final int[] hingeCount;
    private final Int2ObjectMap<Profile> profileOfGate = new Int2ObjectOpenHashMap<>();
    private int largestItem = -1;

    /** An affine function as {@code constant + slope * load + here[item]} at a position. */
    private static final class Profile {
        final int position;
        final double constant;
        final double slope;
        final double[] here;

        Profile(int position, double constant, double slope, double[] here) {
            this.position = position;
            this.constant = constant;
            this.slope = slope;
            this.here = here;
        }
    }

    private LoadForm(Block block, Circuit circuit, WorkClock clock) {
        this.block = block;
        this.clock = clock;
        gates = circuit.gates;
        constant = circuit.constant();
        size = new double[block.items()];
        hingeCount = new int[block.positions() * block.items()];
    }

    /** Returns the form, or null if the circuit has none or the clock expires. */
    static @Nullable LoadForm of(AssignmentEncoding encoding, Circuit circuit, WorkClock clock) {
        Block block = encoding.blocks().get(0);
        if (encoding.blocks().size() > 1
                || !block.sequence()
                || block.positions() != block.items()
                || circuit.products.length > 0
                || circuit.gates.isEmpty()) {
            return null;
        }
        LoadForm form = new LoadForm(block, circuit, clock);
        for (Gate gate : circuit.gates) {
            if (gate.check || gate.cost < 0 || (gate.cost > 0 && !form.addHinges(gate))) {
                return null;
            }
        }
        return form;
    }

    double constant() {
        return constant;
    }

    /** Follows a chain of gates that each pass on one other, keeping {@code max(floor, shift + scale * inner)}. */
    private boolean addHinges(Gate outer) {
        Gate inner = outer;
        double scale = outer.cost;
        double shift = 0;
        double floor = scale * outer.low;
        while (passesOnOneGate(inner)) {
            Piece piece = inner.pieces.get(0);
            shift += scale * piece.constant;
            scale *= piece.gateWeights[0];
            inner = gates.get(piece.gates[0]);
            floor = Math.max(floor, shift + scale * inner.low);
        }
        if (inner.rounding != Gate.Rounding.NONE || !hasOnePieceAtATime(inner)) {
            return false;
        }
        constant += floor;
        for (Piece piece : inner.pieces) {
            // A row that sums earlier positions may by chance have a switch among them, which is of no use here.
            boolean sums = inner.pieces.size() == 1 && piece.cells.length > 0;
            if (clock.expired() || !addHinges(sums ? piece.unswitched() : piece, scale, shift - floor)) {
                return false;
            }
        }
        return true;
    }

    private static boolean passesOnOneGate(Gate gate) {
        if (gate.rounding != Gate.Rounding.NONE || gate.pieces.size() != 1) {
            return false;
        }
        Piece piece = gate.pieces.get(0);
        return piece.isAlwaysOn() && readsOneGate(piece) && piece.gateWeights[0] > 0;
    }

    private static boolean readsOneGate(Piece piece) {
        return piece.cells.length == 0 && piece.gates.length == 1;
    }

    /** Returns whether a gate has one piece, or pieces whose switches are different cells of one line. */
    private boolean hasOnePieceAtATime(Gate gate) {
        BitSet positions = new BitSet();
        BitSet items = new BitSet();
        int count = gate.pieces.size();
        for (Piece piece : gate.pieces) {
            if (piece.isAlwaysOn()) {
                return count == 1;
            }
            positions.set(block.positionOf(piece.switchCell));
            items.set(block.itemOf(piece.switchCell));
        }
        return Math.min(positions.cardinality(), items.cardinality()) <= 1
                && Math.max(positions.cardinality(), items.cardinality()) == count;
    }

    /** Adds {@code max(0, shift + scale * piece)}: at the piece's switch, or at each cell of its last position. */
    private boolean addHinges(Piece piece, double scale, double shift) {
        boolean switched = !piece.isAlwaysOn();
        int position = switched ? block.positionOf(piece.switchCell) : -1;
        boolean shared = switched && readsOneGate(piece);
        Profile profile = shared ? profileOfGate(piece.gates[0], position) : profileOf(piece, position);
        if (profile == null) {
            return false;
        }
        double factor = shared ? scale * piece.gateWeights[0] : scale;
        double offset = shift + (shared ? scale * piece.constant : 0) + factor * profile.constant;
        int first = switched ? block.itemOf(piece.switchCell) : 0;
        int last = switched ? first : size.length - 1;
        for (int item = first; item <= last; item++) {
            int cell = profile.position * size.length + item;
            int hinge = hingeCount[cell]++;
            if (hinge == MOST_HINGES) {
                return false;
            } else if (hinge == slopes.size()) {
                slopes.add(new double[hingeCount.length]);
                offsets.add(new double[hingeCount.length]);
            }
            slopes.get(hinge)[cell] = factor * profile.slope;
            offsets.get(hinge)[cell] = offset + factor * profile.here[item];
        }
        return true;
    }

    /** Many big-M rows read the same sum, which is written out once for them all. */
    private @Nullable Profile profileOfGate(int gate, int position) {
        Profile profile = profileOfGate.get(gate);
        if (profile == null || profile.position != position) {
            profile = profileOf(Piece.ofGate(0, gate, 1), position);
            if (profile != null) {
                profileOfGate.put(gate, profile);
            }
        }
        return profile;
    }

    /** Returns a piece's profile at a position, or with -1 at the last position that it reads; null if it has none. */
    private @Nullable Profile profileOf(Piece piece, int wanted) {
        Piece whole = Expansion.of(piece, gates, clock);
        double[][] weights = new double[size.length][size.length];
        int last = 0;
        for (int k = 0; k < whole.cells.length; k++) {
            int position = block.positionOf(whole.cells[k]);
            weights[position][block.itemOf(whole.cells[k])] = whole.cellWeights[k];
            last = whole.cellWeights[k] == 0 ? last : Math.max(last, position);
        }
        clock.charge(2L * hingeCount.length);
        int position = wanted < 0 ? last : wanted;
        if (whole.gates.length > 0 || last > position) {
            return null;
        }
        double slope = position == 0 ? 0 : slopeOf(weights[0]);
        for (int earlier = 0; earlier < position; earlier++) {
            if (!isProportional(weights[earlier], slope)) {
                return null;
            }
        }
        return new Profile(position, whole.constant, slope, weights[position]);
    }

    /** The first weights that are not all zero are taken as the sizes. */
    private double slopeOf(double[] weights) {
        if (largestItem < 0) {
            System.arraycopy(weights, 0, size, 0, size.length);
            for (int item = 0; item < size.length; item++) {
                if (Math.abs(size[item]) > (largestItem < 0 ? 0 : Math.abs(size[largestItem]))) {
                    largestItem = item;
                }
            }
        }
        return largestItem < 0 ? 0 : weights[largestItem] / size[largestItem];
    }

    private boolean isProportional(double[] weights, double slope) {
        double allowed = slope == 0 ? 0 : PROPORTION_TOLERANCE * Math.abs(slope * size[largestItem]);
        for (int item = 0; item < size.length; item++) {
            if (Math.abs(weights[item] - slope * size[item]) > allowed) {
                return false;
            }
        }
        return true;
    }
}
