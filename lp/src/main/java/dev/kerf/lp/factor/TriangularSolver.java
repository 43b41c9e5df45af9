package dev.kerf.lp.factor;

/**
 * Substitution with a unit triangular matrix whose lines are numbered in pivot order.
 *
 * <p>Invariant: every nonzero of {@link #work} has its bit set in {@link #marks}. A solve walks the set bits, so it
 * costs its arithmetic and one word for 64 pivots: it is hypersparse (Hall and McKinnon, "Hyper-sparsity in the revised
 * simplex method and how to exploit it", 2005) with no depth-first search and no forecast of density. Once marking has
 * cost as much as a visit to every remaining pivot would, it finishes with a plain loop.
 */
final class TriangularSolver {
    /** A smaller entry of a solution is rounding noise. */
    static final double DROP = 1e-14;

    /** The work of visiting a nonzero, beside that of its line. */
    private static final int VISIT = 5;

    double[] work = new double[0];
    long[] marks = new long[0];

    /** The work done since the owner last took it. */
    long effort;

    void resize(int slots) {
        if (work.length < slots) {
            marks = new long[(slots + (slots >> 2) >> 6) + 1];
            work = new double[marks.length << 6];
        }
    }

    void set(int slot, double value) {
        work[slot] = value;
        marks[slot >> 6] |= 1L << slot;
    }

    /** Eliminates with lines {@code from} to {@code to}, each of which reaches only later slots. */
    void forward(SparseLines lines, int from, int to) {
        long[] marks = this.marks;
        int spent = 0;
        for (int w = from >> 6, last = to - 1 >> 6; w <= last; w++) {
            long pending = marks[w];
            while (pending != 0) {
                int slot = w << 6 | Long.numberOfTrailingZeros(pending);
                if (spent > to - slot) {
                    effort += spent + forwardDense(lines, slot, to);
                    return;
                }
                spent += eliminateAndMark(lines, slot);
                pending = marks[w] & -2L << slot;
            }
        }
        effort += spent + (to - from >> 6);
    }

    /** Eliminates with lines {@code to} down to {@code from}, each of which reaches only slots from {@code floor}. */
    void backward(SparseLines lines, int floor, int from, int to) {
        long[] marks = this.marks;
        int spent = 0;
        for (int w = to - 1 >> 6, last = from >> 6; w >= last; w--) {
            long pending = marks[w];
            while (pending != 0) {
                int slot = w << 6 | 63 - Long.numberOfLeadingZeros(pending);
                if (spent > slot - floor) {
                    effort += spent + backwardDense(lines, from, slot);
                    markNonzeros(floor, slot);
                    return;
                }
                spent += eliminateAndMark(lines, slot);
                pending = marks[w] & ~(-1L << slot);
            }
        }
        effort += spent + (to - from >> 6);
    }

    private int eliminateAndMark(SparseLines lines, int slot) {
        double[] work = this.work;
        double x = work[slot];
        if (Math.abs(x) <= DROP) {
            return 1;
        }
        long[] marks = this.marks;
        int[] index = lines.index;
        double[] value = lines.value;
        int start = lines.start[slot];
        int end = lines.end[slot];
        for (int p = start; p < end; p++) {
            int i = index[p];
            work[i] -= x * value[p];
            marks[i >> 6] |= 1L << i;
        }
        return VISIT + 2 * (end - start);
    }

    private long forwardDense(SparseLines lines, int from, int to) {
        double[] work = this.work;
        long spent = to - from;
        for (int slot = from; slot < to; slot++) {
            double x = work[slot];
            if (Math.abs(x) > DROP) {
                marks[slot >> 6] |= 1L << slot;
                spent += eliminate(lines, slot, x, work);
            } else {
                work[slot] = 0;
            }
        }
        return spent;
    }

    private long backwardDense(SparseLines lines, int from, int top) {
        double[] work = this.work;
        long spent = Math.max(0, top - from);
        for (int slot = top; slot >= from; slot--) {
            double x = work[slot];
            if (Math.abs(x) > DROP) {
                spent += eliminate(lines, slot, x, work);
            }
        }
        return spent;
    }

    private static int eliminate(SparseLines lines, int slot, double x, double[] work) {
        int[] index = lines.index;
        double[] value = lines.value;
        int start = lines.start[slot];
        int end = lines.end[slot];
        for (int p = start; p < end; p++) {
            work[index[p]] -= x * value[p];
        }
        return VISIT + end - start;
    }

    /** Marks the nonzeros in a range of slots, with no branch to mispredict. */
    private void markNonzeros(int from, int to) {
        double[] work = this.work;
        for (int w = from >> 6; w << 6 < to; w++) {
            long word = 0;
            for (int slot = Math.min(to, w + 1 << 6) - 1; slot >= w << 6; slot--) {
                word = word << 1 | -(Double.doubleToRawLongBits(work[slot]) & Long.MAX_VALUE) >>> 63;
            }
            marks[w] |= word;
        }
        effort += Math.max(0, to - from) >> 1;
    }

    /** Moves the solution into an empty vector: slot {@code k}, times {@code factor[k]}, goes to {@code target[k]}. */
    void gather(int slots, int[] target, double[] factor, WorkVector result) {
        double[] work = this.work;
        long[] marks = this.marks;
        double[] value = result.value;
        int[] index = result.index;
        int count = 0;
        for (int w = 0, last = slots - 1 >> 6; w <= last; w++) {
            for (long pending = marks[w]; pending != 0; pending &= pending - 1) {
                int slot = w << 6 | Long.numberOfTrailingZeros(pending);
                double x = work[slot] * factor[slot];
                work[slot] = 0;
                if (Math.abs(x) > DROP) {
                    value[target[slot]] = x;
                    index[count++] = target[slot];
                }
            }
            marks[w] = 0;
        }
        result.count = count;
        effort += 3L * count + (slots >> 6);
    }

    /** Copies out the nonzeros in slots whose {@code live} entry is not zero, and {@return their number} */
    int copy(int slots, double[] live, int[] index, double[] value) {
        double[] work = this.work;
        int count = 0;
        for (int w = 0, last = slots - 1 >> 6; w <= last; w++) {
            for (long pending = marks[w]; pending != 0; pending &= pending - 1) {
                int slot = w << 6 | Long.numberOfTrailingZeros(pending);
                if (Math.abs(work[slot]) > DROP && live[slot] != 0) {
                    index[count] = slot;
                    value[count++] = work[slot];
                }
            }
        }
        effort += 2L * count + (slots >> 6);
        return count;
    }
}
