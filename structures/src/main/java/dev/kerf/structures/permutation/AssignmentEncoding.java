package dev.kerf.structures.permutation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Permutations as assignment blocks: a cell is 1 when its item is at its position. */
final class AssignmentEncoding implements Encoding {
    private final List<Block> blocks = new ArrayList<>();
    private final int[] columns;
    private final int[] starts;
    private final Block[] blockAt;

    /** The columns of a block, position by position, and whether the positions are in a meaningful order. */
    static final class Grid {
        final int[][] columns;
        final boolean sequence;

        Grid(int[][] columns, boolean sequence) {
            this.columns = columns;
            this.sequence = sequence;
        }
    }

    AssignmentEncoding(List<Grid> grids) {
        IntArrayList cells = new IntArrayList();
        starts = new int[grids.size() + 1];
        for (Grid grid : grids) {
            int start = starts[blocks.size()];
            Block block = new Block(start, cells.size(), grid.columns.length, grid.columns[0].length, grid.sequence);
            blocks.add(block);
            starts[blocks.size()] = start + block.size();
            for (int[] line : grid.columns) {
                cells.addElements(cells.size(), line);
            }
        }
        columns = cells.toIntArray();
        blockAt = new Block[starts[blocks.size()]];
        for (Block block : blocks) {
            Arrays.fill(blockAt, block.start(), block.start() + block.size(), block);
        }
    }

    List<Block> blocks() {
        return blocks;
    }

    Block blockAt(int position) {
        return blockAt[position];
    }

    /** Returns the cell that puts an item at a position, or the absent cell if either is a dummy. */
    int cell(int position, int item) {
        Block block = blockAt[position];
        int row = position - block.start();
        int column = item - block.start();
        return row < block.positions() && column < block.items()
                ? block.firstCell() + row * block.items() + column
                : columns.length;
    }

    @Override
    public int[] columns() {
        return columns;
    }

    @Override
    public int[] starts() {
        return starts;
    }

    @Override
    public boolean isSequence(int block) {
        return blocks.get(block).sequence();
    }

    @Override
    public IntList cellsOn(int[] itemAt) {
        IntList cells = new IntArrayList(itemAt.length);
        for (int position = 0; position < itemAt.length; position++) {
            int cell = cell(position, itemAt[position]);
            if (cell < columns.length) {
                cells.add(cell);
            }
        }
        return cells;
    }

    @Override
    public void exchange(int[] itemAt, int first, int second, IncrementalCircuit circuit) {
        circuit.flip(cell(first, itemAt[first]));
        circuit.flip(cell(second, itemAt[second]));
        circuit.flip(cell(first, itemAt[second]));
        circuit.flip(cell(second, itemAt[first]));
    }

    @Override
    public int[] decode(double[] point) {
        int[] itemAt = new int[blockAt.length];
        Arrays.fill(itemAt, -1);
        BitSet placed = new BitSet();
        for (Block block : blocks) {
            int end = block.firstCell() + block.positions() * block.items();
            for (int cell = block.firstCell(); cell < end; cell++) {
                int position = block.start() + block.positionOf(cell);
                int item = block.start() + block.itemOf(cell);
                if (point[columns[cell]] > 0.5 && itemAt[position] < 0 && !placed.get(item)) {
                    itemAt[position] = item;
                    placed.set(item);
                }
            }
        }
        for (int position = 0, free = -1; position < itemAt.length; position++) {
            if (itemAt[position] < 0) {
                free = placed.nextClearBit(free + 1);
                itemAt[position] = free;
            }
        }
        return itemAt;
    }
}
