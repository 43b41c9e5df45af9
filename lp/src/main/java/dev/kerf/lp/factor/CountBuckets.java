package dev.kerf.lp.factor;

import java.util.Arrays;

/** Lines grouped by their number of entries, in doubly linked lists. */
final class CountBuckets {
    static final int END = -1;

    private int[] first = new int[0];
    private int[] next = new int[0];

    /** The line before, or for the first of a bucket the complement of its count. */
    private int[] previous = new int[0];

    void reset(int size) {
        if (first.length <= size) {
            int capacity = size + 1 + (first.length >> 1);
            first = new int[capacity];
            next = new int[capacity];
            previous = new int[capacity];
        }
        Arrays.fill(first, 0, size + 1, END);
    }

    int first(int count) {
        return first[count];
    }

    int next(int line) {
        return next[line];
    }

    void add(int line, int count) {
        int head = first[count];
        next[line] = head;
        previous[line] = ~count;
        first[count] = line;
        if (head != END) {
            previous[head] = line;
        }
    }

    void remove(int line) {
        int before = previous[line];
        int after = next[line];
        if (before < 0) {
            first[~before] = after;
        } else {
            next[before] = after;
        }
        if (after != END) {
            previous[after] = before;
        }
    }
}
