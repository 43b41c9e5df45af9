package dev.kerf.problems.lopcc;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;

/**
 * The dynamic programming heuristic of Bertacco, Exact and heuristic methods for mixed integer linear programs, 2005,
 * section 3.7. A state is a set of trailing items with the first of them, and keeps the one order of least lower bound.
 * That order need not lead to the optimum, since its powers matter too.
 */
final class DynamicProgrammingHeuristic {
    /** There are n 2^n states of 17 bytes, 356 MB at this size. */
    static final int LARGEST_SIZE = 20;

    private final CumulativeData data;
    private final Run run;
    private final int n;
    private final double[] bound;
    private final double[] firstPower;
    private final byte[] second;
    private final double[] pathPower;
    private final int[] path;

    DynamicProgrammingHeuristic(CumulativeData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        int states = n * (1 << n);
        bound = new double[states];
        firstPower = new double[states];
        second = new byte[states];
        pathPower = new double[n];
        path = new int[n];
    }

    void solve() {
        int all = (1 << n) - 1;
        run.offer(data.startingOrder(), "start");
        Arrays.fill(bound, Double.POSITIVE_INFINITY);
        extend(0, 0, Matrices.absoluteSum(data.weight));
        for (int set = 1; set <= all && !(set % 64 == 0 && run.finished()); set++) {
            for (int first = 0; first < n; first++) {
                if (bound[set * n + first] < Double.POSITIVE_INFINITY) {
                    extend(set, first, bound[set * n + first]);
                    if (set == all) {
                        run.offer(path, "dynamic-programming");
                    }
                }
            }
        }
    }

    /** Puts each waiting item in front of a state's order. */
    private void extend(int set, int first, double setBound) {
        int length = trace(set, first);
        for (int item = 0; item < n; item++) {
            if ((set >> item & 1) == 0) {
                double power = data.weight[item];
                for (int k = length - 1; k >= 0; k--) {
                    power += data.cost[item][path[k]] * pathPower[k];
                }
                double extended = setBound + power * costToWaiting(item, set);
                int state = (set | 1 << item) * n + item;
                if (power <= data.limit && extended < bound[state]) {
                    bound[state] = extended;
                    firstPower[state] = power;
                    second[state] = (byte) first;
                }
            }
        }
        run.clock().charge((long) n * (n - length + 2));
    }

    private int trace(int set, int first) {
        int length = 0;
        for (int rest = set, item = first; rest != 0; length++) {
            int state = rest * n + item;
            path[length] = item;
            pathPower[length] = firstPower[state];
            rest &= ~(1 << item);
            item = second[state];
        }
        return length;
    }

    private double costToWaiting(int item, int set) {
        double sum = 0;
        for (int waiting = ~set & ((1 << n) - 1); waiting != 0; waiting &= waiting - 1) {
            sum += data.costTransposed[item][Integer.numberOfTrailingZeros(waiting)];
        }
        return sum;
    }
}
