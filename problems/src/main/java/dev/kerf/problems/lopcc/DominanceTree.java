package dev.kerf.problems.lopcc;

import dev.kerf.problems.internal.Run;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * Branch-and-bound that builds the order backwards, with a {@link PrecedenceBound} and dominance between equal sets.
 *
 * <p>Invariant: a node is a smaller problem of the same kind on the waiting items, whose weights have grown by the
 * powers of the placed ones. Its total is linear in those weights, with multipliers of at least one that depend only on
 * the order of the waiting items. So a node is dominated by a finished one with the same waiting set if no multipliers
 * that could beat the incumbent make it the cheaper.
 */
final class DominanceTree {
    /** Sets of items are bits of a long. No larger tree could be finished. */
    static final int LARGEST_SIZE = Long.SIZE;

    /** How many numbers are kept of finished nodes: 32 MB. */
    private static final int MEMORY = 1 << 22;

    /** A node is compared with at most this many of the latest finished ones. */
    private static final int MOST_COMPARISONS = 50;

    private final CumulativeData data;
    private final Run run;
    private final int n;
    private final PrecedenceBound precedences;
    private final int[] order;
    private final Node[] path;
    private final Long2IntOpenHashMap latestLabel = new Long2IntOpenHashMap();

    /** For each finished node: the index of the one before it with the same set, its placed cost, its weights. */
    private final DoubleArrayList labels = new DoubleArrayList();

    /** The node that has so many waiting items. Its arrays are by item. */
    private static final class Node {
        final double[] weight;
        final long[] after;
        long waiting;
        double placedCost;

        Node(int n) {
            weight = new double[n];
            after = new long[n];
        }
    }

    DominanceTree(CumulativeData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        precedences = new PrecedenceBound(data, run.clock());
        order = new int[n];
        path = new Node[n + 1];
        Arrays.setAll(path, size -> new Node(n));
        latestLabel.defaultReturnValue(-1);
    }

    void solve() {
        System.arraycopy(data.weight, 0, path[n].weight, 0, n);
        path[n].waiting = -1L >>> (Long.SIZE - n);
        if (explore(n)) {
            run.close();
        }
    }

    /** {@return whether the subtree was finished} */
    private boolean explore(int size) {
        if (size == 0) {
            run.offer(order, "branch-and-bound");
            return true;
        }
        run.count(1, 0);
        if (run.nodes() % 16 == 0 && !run.proceed()) {
            return false;
        }
        Node node = path[size];
        double cutoff = run.cutoff() - node.placedCost;
        if (!(precedences.tighten(node.waiting, node.weight, node.after, cutoff) < cutoff) || isDominated(node)) {
            return true;
        }
        for (long rest = node.waiting; rest != 0; rest &= rest - 1) {
            int item = Long.numberOfTrailingZeros(rest);
            if ((node.after[item] & node.waiting) == 0 && node.weight[item] <= data.limit) {
                order[size - 1] = item;
                placeLast(node, item, path[size - 1]);
                if (!explore(size - 1)) {
                    return false;
                }
            }
        }
        remember(node);
        return true;
    }

    private void placeLast(Node node, int item, Node child) {
        double[] costs = data.costTransposed[item];
        for (int u = 0; u < n; u++) {
            child.weight[u] = node.weight[u] + costs[u] * node.weight[item];
            child.after[u] = node.after[u];
        }
        child.placedCost = node.placedCost + node.weight[item];
        child.waiting = node.waiting & ~(1L << item);
        run.clock().charge(2L * n);
    }

    private boolean isDominated(Node node) {
        int label = latestLabel.get(node.waiting);
        for (int tried = 0; label >= 0 && tried < MOST_COMPARISONS; tried++) {
            run.clock().charge(2L * Long.bitCount(node.waiting));
            if (dominates(label, node)) {
                return true;
            }
            label = (int) labels.getDouble(label);
        }
        return false;
    }

    /**
     * The multipliers that favour the node most are all one, but for the item that is relatively heaviest in the label,
     * which takes all the slack. While the limit can bind, no item may be heavier in the label at all.
     */
    private boolean dominates(int label, Node node) {
        double[] stored = labels.elements();
        double excess = stored[label + 1] - node.placedCost;
        double slack = run.best() - node.placedCost;
        double worstRatio = 0;
        int at = label + 2;
        for (long rest = node.waiting; rest != 0; rest &= rest - 1) {
            double weight = node.weight[Long.numberOfTrailingZeros(rest)];
            double difference = stored[at++] - weight;
            excess += difference;
            slack -= weight;
            if (difference > worstRatio * weight) {
                worstRatio = difference / weight;
            }
        }
        return worstRatio == 0 ? excess <= 0 : data.limit >= run.best() && excess + worstRatio * slack <= 0;
    }

    private void remember(Node node) {
        if (labels.size() + n + 2 < MEMORY) {
            labels.add(latestLabel.put(node.waiting, labels.size()));
            labels.add(node.placedCost);
            for (long rest = node.waiting; rest != 0; rest &= rest - 1) {
                labels.add(node.weight[Long.numberOfTrailingZeros(rest)]);
            }
        }
    }
}
