package dev.kerf.structures.permutation;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Bounds the value of a piece over all permutations. A big-M is often as small as the assignment rows allow, so the
 * bounds of the columns alone prove nothing about it.
 *
 * <p>Every method bounds {@code sign * piece} from above. A switched piece is bounded with its switch on.
 */
final class PieceBounds {
    static final int NO_CELL = -1;

    private final List<Block> blocks;
    private final List<Gate> gates;
    private final WorkClock clock;

    /** The block of each cell and the two lines through it. Lines {@code 2k} are positions, {@code 2k + 1} items. */
    private final int[] blockOf;

    private final int[] positionLine;
    private final int[] itemLine;

    private final double[] largest;
    private final int[] terms;
    private final int[] blockOfLine;
    private final IntList touchedLines = new IntArrayList();

    /** For each block the sum of the largest weights of its positions, then that of its items. */
    private final double[] lineSums;

    private final BitSet touchedBlocks = new BitSet();

    /** Takes no blocks when the cells are bounded one by one. Once the clock expires, all bounds are quick ones. */
    PieceBounds(List<Block> blocks, int cellCount, List<Gate> gates, WorkClock clock) {
        this.blocks = blocks;
        this.gates = gates;
        this.clock = clock;
        blockOf = new int[cellCount];
        positionLine = new int[cellCount];
        itemLine = new int[cellCount];
        int lines = 0;
        for (Block block : blocks) {
            lines += 2 * block.size();
        }
        largest = new double[lines];
        terms = new int[lines];
        blockOfLine = new int[lines];
        lineSums = new double[2 * blocks.size()];
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            Arrays.fill(blockOfLine, 2 * block.start(), 2 * (block.start() + block.size()), b);
            for (int k = 0, cell = block.firstCell(); k < block.positions() * block.items(); k++, cell++) {
                blockOf[cell] = b;
                positionLine[cell] = 2 * (block.start() + block.positionOf(cell));
                itemLine[cell] = 2 * (block.start() + block.itemOf(cell)) + 1;
            }
        }
    }

    /** Returns whether no permutation has both cells. */
    boolean exclude(int cell, int other) {
        return !blocks.isEmpty() && (positionLine[cell] == positionLine[other] || itemLine[cell] == itemLine[other]);
    }

    /** Returns a bound in linear time, with one cell off: each line gives no more than its largest weight. */
    double quick(Piece piece, double sign, int offCell) {
        double bound = outsideCells(piece, sign);
        clock.charge(10 + 3L * piece.cells.length + piece.gates.length);
        if (blocks.isEmpty()) {
            for (int k = 0; k < piece.cells.length; k++) {
                bound += piece.cells[k] == offCell ? 0 : Math.max(0, sign * piece.cellWeights[k]);
            }
            return bound;
        }
        sumLines(piece, sign, offCell);
        for (int b = touchedBlocks.nextSetBit(0); b >= 0; b = touchedBlocks.nextSetBit(b + 1)) {
            bound += Math.min(lineSums[2 * b], lineSums[2 * b + 1]);
        }
        return bound;
    }

    /** Returns a bound with one cell off. Unless the quick one is low enough, it solves assignment problems. */
    double tight(Piece piece, double sign, int offCell, double enough) {
        double bound = quick(piece, sign, offCell);
        int first = piece.cells.length < 2 ? -1 : touchedBlocks.nextSetBit(0);
        for (int b = first; b >= 0 && bound > enough && !clock.expired(); b = touchedBlocks.nextSetBit(b + 1)) {
            double share = Math.min(lineSums[2 * b], lineSums[2 * b + 1]);
            double rest = bound - share;
            double[][] weights = weightsIn(b, piece, sign, offCell);
            bound = rest + Math.min(share, AssignmentBound.maximum(weights, enough - rest, clock));
        }
        return bound;
    }

    private double outsideCells(Piece piece, double sign) {
        double bound = sign * piece.constant;
        for (int k = 0; k < piece.gates.length; k++) {
            double weight = sign * piece.gateWeights[k];
            Gate input = gates.get(piece.gates[k]);
            bound += weight * (weight > 0 ? input.high : input.low);
        }
        return bound;
    }

    private boolean isPossible(Piece piece, int cell) {
        return piece.isAlwaysOn() || !exclude(cell, piece.switchCell);
    }

    private void sumLines(Piece piece, double sign, int offCell) {
        for (int k = 0; k < piece.cells.length; k++) {
            int cell = piece.cells[k];
            if (cell != offCell && isPossible(piece, cell)) {
                addToLine(positionLine[cell], sign * piece.cellWeights[k]);
                addToLine(itemLine[cell], sign * piece.cellWeights[k]);
            }
        }
        touchedBlocks.clear();
        for (int k = 0; k < touchedLines.size(); k++) {
            int line = touchedLines.getInt(k);
            int b = blockOfLine[line];
            if (!touchedBlocks.get(b)) {
                touchedBlocks.set(b);
                lineSums[2 * b] = 0;
                lineSums[2 * b + 1] = 0;
            }
            // A line as long as the block's size always takes a cell; any other may give nothing.
            boolean takesOne = terms[line] == blocks.get(b).size();
            lineSums[2 * b + line % 2] += takesOne ? largest[line] : Math.max(0, largest[line]);
            terms[line] = 0;
        }
        touchedLines.clear();
    }

    private void addToLine(int line, double weight) {
        if (terms[line]++ == 0) {
            touchedLines.add(line);
            largest[line] = weight;
        } else if (weight > largest[line]) {
            largest[line] = weight;
        }
    }

    /** Returns the piece's weights in a block, the shorter side as rows, without the two lines of its switch. */
    private double[][] weightsIn(int b, Piece piece, double sign, int offCell) {
        Block block = blocks.get(b);
        boolean wide = block.positions() <= block.items();
        int[] rowLine = wide ? positionLine : itemLine;
        int[] columnLine = wide ? itemLine : positionLine;
        boolean switched = !piece.isAlwaysOn() && blockOf[piece.switchCell] == b;
        int lostRow = switched ? rowLine[piece.switchCell] : Integer.MAX_VALUE;
        int lostColumn = switched ? columnLine[piece.switchCell] : Integer.MAX_VALUE;
        int lost = switched ? 1 : 0;
        double[][] weights = new double[Math.min(block.positions(), block.items()) - lost][block.size() - lost];
        for (int k = 0; k < piece.cells.length; k++) {
            int cell = piece.cells[k];
            if (blockOf[cell] == b && isPossible(piece, cell)) {
                int row = rowLine[cell] / 2 - block.start() - (rowLine[cell] > lostRow ? 1 : 0);
                int column = columnLine[cell] / 2 - block.start() - (columnLine[cell] > lostColumn ? 1 : 0);
                weights[row][column] = cell == offCell ? Double.NEGATIVE_INFINITY : sign * piece.cellWeights[k];
            }
        }
        clock.charge(3L * piece.cells.length);
        return weights;
    }
}
