package dev.kerf.problems.lop;

import dev.kerf.model.WorkClock;

/** Orders a few items optimally, by dynamic programming over the sets that can come first, in O(n 2^n). */
final class SubsetProgram {
    /** Up to this size the program is quicker than an LP. */
    static final int LARGEST_SIZE = 14;

    private SubsetProgram() {}

    /** {@return an optimal order} */
    static int[] solve(OrderingData data, WorkClock clock) {
        int n = data.n;
        int half = n / 2;
        double[][] fromLow = gainsFromSets(data, 0, half);
        double[][] fromHigh = gainsFromSets(data, half, n);
        double[] earned = new double[1 << n];
        byte[] last = new byte[1 << n];
        for (int set = 1; set < 1 << n; set++) {
            double[] low = fromLow[set & ((1 << half) - 1)];
            double[] high = fromHigh[set >> half];
            earned[set] = Double.NEGATIVE_INFINITY;
            for (int rest = set; rest != 0; rest &= rest - 1) {
                int item = Integer.numberOfTrailingZeros(rest);
                double value = earned[set & ~(1 << item)] + low[item] + high[item];
                if (value >= earned[set]) {
                    earned[set] = value;
                    last[set] = (byte) item;
                }
            }
        }
        clock.charge(2L * n * earned.length);
        int[] order = new int[n];
        for (int position = n - 1, set = (1 << n) - 1; position >= 0; position--) {
            order[position] = last[set];
            set &= ~(1 << last[set]);
        }
        return order;
    }

    /** {@return for each set of the items in a range, what it earns by coming before each item} */
    private static double[][] gainsFromSets(OrderingData data, int from, int to) {
        double[][] gains = new double[1 << (to - from)][data.n];
        for (int set = 1; set < gains.length; set++) {
            double[] lowest = data.gain[from + Integer.numberOfTrailingZeros(set)];
            for (int item = 0; item < data.n; item++) {
                gains[set][item] = gains[set & (set - 1)][item] + lowest[item];
            }
        }
        return gains;
    }
}
