package dev.kerf.mip.cuts;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Minimum cuts between one node of a {@link Network} and all of its supply, by shortest augmenting paths. A node that has
 * had its turn may join the supply: the cuts that hold it are known, and the later searches stay near their sinks.
 *
 * <p>Hao and Orlin, "A faster algorithm for finding the minimum cut in a directed graph", Journal of Algorithms 17, 1994.
 */
final class MinimumCut {
    private static final double NO_FLOW = 1e-7;

    /** For each arc, its ends in the direction of flow, the most that it can bring, and the value of its opener. */
    final int[] from;

    final int[] to;
    final double[] carried;
    final double[] openness;

    /** For each node, what it consumes; supply is negative. */
    final double[] demand;

    private final Network network;
    private final WorkClock clock;
    private final SparseSum flow = new SparseSum();
    private final SparseSum supplied = new SparseSum();
    private final SparseSum widened = new SparseSum();
    private final IntArrayList reached = new IntArrayList();
    private final boolean[] unlimited;
    private final int[] reachedInSearch;
    private final int[] towardsSink;
    private int search;
    private int sink;
    private double missing;

    MinimumCut(Network network, WorkClock clock) {
        this.network = network;
        this.clock = clock;
        from = new int[network.arcCount()];
        to = new int[network.arcCount()];
        carried = new double[network.arcCount()];
        openness = new double[network.arcCount()];
        demand = new double[network.nodeCount()];
        unlimited = new boolean[network.nodeCount()];
        reachedInSearch = new int[network.nodeCount()];
        towardsSink = new int[network.nodeCount()];
    }

    /** Makes the outside the only node whose supply has no limit. */
    void resetSupply() {
        Arrays.fill(unlimited, false);
        joinSupply(Network.OUTSIDE);
    }

    void joinSupply(int node) {
        unlimited[node] = true;
    }

    /** Starts to route one node's demand. An arc can take what it carries, and that demand times its openness. */
    void start(int node) {
        sink = node;
        missing = 1;
        flow.clear(from.length);
        widened.clear(from.length);
        supplied.clear(demand.length);
    }

    /** Routes what it can, and returns whether more than the given share of the demand is cut off. */
    boolean isShortBy(double share, Separation budget) {
        while (missing > share && budget.hasBudget()) {
            int source = findSupply();
            if (source < 0) {
                return true;
            }
            augment(source);
        }
        return false;
    }

    /** Returns the nodes on the sink's side of the cut. */
    IntArrayList sinkSide() {
        return reached;
    }

    /** Lifts the capacities of the cut, so that the next one shares no arc with it. */
    void widenCut() {
        for (int k = 0; k < reached.size(); k++) {
            IntArrayList arcs = network.arcsAt(reached.getInt(k));
            for (int position = 0; position < arcs.size(); position++) {
                int arc = arcs.getInt(position);
                if (reachedInSearch[from[arc]] != search) {
                    widened.add(arc, 1);
                }
            }
            clock.charge(4L * arcs.size());
        }
    }

    /** Returns what an arc can still bring to one of its ends, as a share of the sink's demand. */
    private double residual(int arc, int node) {
        return to[arc] == node
                ? Math.min(carried[arc] / demand[sink], openness[arc]) + widened.get(arc) - flow.get(arc)
                : flow.get(arc);
    }

    private double spareSupply(int node) {
        return unlimited[node] ? 1 : -demand[node] / demand[sink] - supplied.get(node);
    }

    /** Searches backwards from the sink, and returns the first node with supply to spare, or -1. */
    private int findSupply() {
        reached.clear();
        reached.add(sink);
        reachedInSearch[sink] = ++search;
        for (int k = 0; k < reached.size(); k++) {
            int node = reached.getInt(k);
            if (spareSupply(node) > NO_FLOW) {
                return node;
            }
            reachNeighbours(node);
        }
        return -1;
    }

    private void reachNeighbours(int node) {
        IntArrayList arcs = network.arcsAt(node);
        for (int k = 0; k < arcs.size(); k++) {
            int arc = arcs.getInt(k);
            int other = from[arc] + to[arc] - node;
            if (reachedInSearch[other] != search && residual(arc, node) > NO_FLOW) {
                reachedInSearch[other] = search;
                towardsSink[other] = arc;
                reached.add(other);
            }
        }
        clock.charge(8 + 4L * arcs.size());
    }

    private int nextNode(int node) {
        return from[towardsSink[node]] + to[towardsSink[node]] - node;
    }

    private void augment(int source) {
        double amount = Math.min(missing, spareSupply(source));
        for (int node = source; node != sink; node = nextNode(node)) {
            amount = Math.min(amount, residual(towardsSink[node], nextNode(node)));
        }
        for (int node = source; node != sink; node = nextNode(node)) {
            flow.add(towardsSink[node], from[towardsSink[node]] == node ? amount : -amount);
        }
        supplied.add(source, amount);
        missing -= amount;
    }
}
