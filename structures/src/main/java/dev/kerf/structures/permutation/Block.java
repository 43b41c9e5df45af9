package dev.kerf.structures.permutation;

/**
 * One assignment block: a complete grid of binary cells, of which each position and each item takes at most one. The
 * shorter side of a rectangle is padded with dummies, so that every assignment is a permutation of {@link #size}.
 *
 * @param start the number of its first position, and of its first item, among those of all blocks
 * @param firstCell the number of its first cell; cells run position by position
 * @param sequence whether the positions are in an order that means something
 */
record Block(int start, int firstCell, int positions, int items, boolean sequence) {
    int size() {
        return Math.max(positions, items);
    }

    int positionOf(int cell) {
        return (cell - firstCell) / items;
    }

    int itemOf(int cell) {
        return (cell - firstCell) % items;
    }
}
