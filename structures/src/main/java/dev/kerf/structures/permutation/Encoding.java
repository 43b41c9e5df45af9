package dev.kerf.structures.permutation;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * How a model writes permutations in binary columns, the cells. Positions and items are numbered through all blocks,
 * and a permutation gives the item at each position.
 */
sealed interface Encoding permits AssignmentEncoding, OrderingEncoding {
    /** Returns the column of each cell. Its length is the number of the absent cell, which stands for no column. */
    int[] columns();

    /** Returns the first position of each block, and then the number of positions. */
    int[] starts();

    /** Returns whether a block's positions are in an order that means something. */
    boolean isSequence(int block);

    /** Returns the cells that are 1 under a permutation. */
    IntList cellsOn(int[] itemAt);

    /** Flips the cells that change when two positions of a block exchange their items; the array is left as it is. */
    void exchange(int[] itemAt, int first, int second, IncrementalCircuit circuit);

    /** Returns the permutation that a point encodes, or any permutation if it encodes none. */
    int[] decode(double[] point);
}
