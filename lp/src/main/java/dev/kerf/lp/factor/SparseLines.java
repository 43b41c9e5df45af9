package dev.kerf.lp.factor;

import java.util.Arrays;

/**
 * The rows or the columns of a sparse matrix, in shared arrays. Line {@code k} holds the entries from {@code start[k]}
 * to {@code end[k]} and may grow up to {@code limit[k]}; a line that outgrows its room moves behind all others. Growth
 * replaces the arrays, so a loop that appends must not hold on to them.
 */
public final class SparseLines {
    public int[] start = new int[0];
    public int[] end = new int[0];
    public int[] index = new int[0];
    public double[] value = new double[0];

    /** A number of the owner's that travels with each entry, if the lines were made {@link #linked}. */
    public int[] link = new int[0];

    private final boolean hasLinks;
    private int[] limit = new int[0];
    private int used;

    public SparseLines() {
        this(false);
    }

    private SparseLines(boolean hasLinks) {
        this.hasLinks = hasLinks;
    }

    public static SparseLines linked() {
        return new SparseLines(true);
    }

    /** Forgets all entries. Each line must be opened before it is used. */
    public void reset(int lines, int expectedEntries) {
        if (start.length < lines) {
            int capacity = Math.max(lines, start.length + (start.length >> 1));
            start = new int[capacity];
            end = new int[capacity];
            limit = new int[capacity];
        }
        used = 0;
        reserve(expectedEntries);
    }

    /** Starts an empty line with room for so many entries. */
    public void open(int line, int room) {
        reserve(room);
        start[line] = used;
        end[line] = used;
        used += room;
        limit[line] = used;
    }

    /** Starts a line that holds a multiple of a vector, without its entry at one index. */
    void openAsMultiple(int line, PackedVector vector, double multiple, int without) {
        reserve(vector.count);
        int p = used;
        for (int k = 0; k < vector.count; k++) {
            if (vector.index[k] != without) {
                index[p] = vector.index[k];
                value[p++] = vector.value[k] * multiple;
            }
        }
        start[line] = used;
        end[line] = p;
        trim(line);
    }

    /** Gives back the unused room of the line that was opened last. */
    void trim(int line) {
        used = end[line];
        limit[line] = used;
    }

    /** Makes a range of lines empty, with no room. */
    void openEmpty(int from, int to) {
        Arrays.fill(start, from, to, 0);
        Arrays.fill(end, from, to, 0);
        Arrays.fill(limit, from, to, 0);
    }

    public int length(int line) {
        return end[line] - start[line];
    }

    /** {@return where the new entry stands} */
    public int append(int line, int at, double entry) {
        if (end[line] == limit[line]) {
            relocate(line);
        }
        int p = end[line]++;
        index[p] = at;
        value[p] = entry;
        return p;
    }

    /** {@return where an index stands in a line that is known to hold it} */
    int find(int line, int at) {
        int[] index = this.index;
        int p = start[line];
        while (index[p] != at) {
            p++;
        }
        return p;
    }

    /** Removes an entry by moving the line's last into its place. */
    void removeAt(int line, int p) {
        int last = --end[line];
        index[p] = index[last];
        value[p] = value[last];
    }

    /** Becomes the transpose of lines {@code from} to {@code size} of a square matrix, with spare room in each line. */
    void transpose(SparseLines source, int from, int size, int spare) {
        int[] count = end;
        Arrays.fill(count, 0, size, spare);
        int[] sourceIndex = source.index;
        for (int p = 0, n = source.used; p < n; p++) {
            count[sourceIndex[p]]++;
        }
        reserve(source.used + spare * size);
        int next = 0;
        for (int k = 0; k < size; k++) {
            start[k] = next;
            next += count[k];
            limit[k] = next;
            count[k] = start[k];
        }
        used = next;
        for (int k = from; k < size; k++) {
            scatter(source, k);
        }
    }

    private void scatter(SparseLines source, int line) {
        for (int p = source.start[line], stop = source.end[line]; p < stop; p++) {
            int q = end[source.index[p]]++;
            index[q] = line;
            value[q] = source.value[p];
        }
    }

    /** {@return the number of entries, room and abandoned room included} */
    int used() {
        return used;
    }

    private void relocate(int line) {
        int from = start[line];
        int length = end[line] - from;
        open(line, length + (length >> 1) + 6);
        System.arraycopy(index, from, index, start[line], length);
        System.arraycopy(value, from, value, start[line], length);
        if (hasLinks) {
            System.arraycopy(link, from, link, start[line], length);
        }
        end[line] += length;
    }

    private void reserve(int more) {
        if (used + more > index.length) {
            grow(used + more);
        }
    }

    private void grow(int needed) {
        int capacity = Math.max(needed, index.length + (index.length >> 1) + 64);
        index = Arrays.copyOf(index, capacity);
        value = Arrays.copyOf(value, capacity);
        if (hasLinks) {
            link = Arrays.copyOf(link, capacity);
        }
    }
}
