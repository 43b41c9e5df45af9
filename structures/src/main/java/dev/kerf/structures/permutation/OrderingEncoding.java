package dev.kerf.structures.permutation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Permutations as linear orders: a cell is 1 when one item comes before another. In the full form both directions of a
 * pair have a cell, and in the halved form one has.
 */
final class OrderingEncoding implements Encoding {
    private final int[] columns;
    private final int[] starts;
    private final int[] startOf;
    private final int[][] cellBefore;

    /** Takes, for each block, the column that says "a before b" at {@code [a][b]}, or -1 where there is none. */
    OrderingEncoding(List<int[][]> blocks) {
        IntList cells = new IntArrayList();
        List<int[]> lines = new ArrayList<>();
        starts = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            for (int[] line : blocks.get(b)) {
                lines.add(line.clone());
            }
            starts[b + 1] = lines.size();
        }
        cellBefore = lines.toArray(new int[0][]);
        int absent = 0;
        for (int[] line : cellBefore) {
            for (int column : line) {
                absent += column >= 0 ? 1 : 0;
            }
        }
        for (int[] line : cellBefore) {
            for (int k = 0; k < line.length; k++) {
                if (line[k] >= 0) {
                    cells.add(line[k]);
                }
                line[k] = line[k] >= 0 ? cells.size() - 1 : absent;
            }
        }
        columns = cells.toIntArray();
        startOf = new int[cellBefore.length];
        for (int b = 0; b < blocks.size(); b++) {
            Arrays.fill(startOf, starts[b], starts[b + 1], starts[b]);
        }
    }

    /** Returns the first item of an item's block. */
    int startOf(int item) {
        return startOf[item];
    }

    /** Returns one more than the last item of an item's block. */
    int endOf(int item) {
        return startOf[item] + cellBefore[item].length;
    }

    /** Returns the cell that is 1 when one item comes before another, or the absent cell. */
    int cell(int earlier, int later) {
        return cellBefore[earlier][later - startOf[later]];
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
        return true;
    }

    @Override
    public IntList cellsOn(int[] itemAt) {
        IntList cells = new IntArrayList();
        for (int position = 0; position < itemAt.length; position++) {
            for (int later = position + 1; later < endOf(position); later++) {
                int cell = cell(itemAt[position], itemAt[later]);
                if (cell < columns.length) {
                    cells.add(cell);
                }
            }
        }
        return cells;
    }

    @Override
    public void exchange(int[] itemAt, int first, int second, IncrementalCircuit circuit) {
        reverse(itemAt[first], itemAt[second], circuit);
        for (int between = Math.min(first, second) + 1; between < Math.max(first, second); between++) {
            reverse(itemAt[first], itemAt[between], circuit);
            reverse(itemAt[second], itemAt[between], circuit);
        }
    }

    private void reverse(int item, int other, IncrementalCircuit circuit) {
        circuit.flip(cell(item, other));
        circuit.flip(cell(other, item));
    }

    @Override
    public int[] decode(double[] point) {
        int[] predecessors = new int[startOf.length];
        int[] itemAt = new int[startOf.length];
        for (int item = 0; item < itemAt.length; item++) {
            itemAt[item] = item;
            for (int other = item + 1; other < endOf(item); other++) {
                int cell = cell(item, other);
                boolean before =
                        cell < columns.length ? point[columns[cell]] > 0.5 : point[columns[cell(other, item)]] < 0.5;
                predecessors[before ? other : item]++;
            }
        }
        for (int b = 0; b + 1 < starts.length; b++) {
            IntArrays.stableSort(itemAt, starts[b], starts[b + 1], (x, y) -> predecessors[x] - predecessors[y]);
        }
        return itemAt;
    }
}
