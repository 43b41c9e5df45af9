package dev.kerf.mip.search;

import dev.kerf.mip.plugin.NodeSelector;
import dev.kerf.mip.plugin.SearchView;
import dev.kerf.mip.state.Subtree;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The nodes that wait: a stack for the plunge under way, and a queue in the selector's order and in order of bound. As
 * their memory nears its budget every plunge runs to its end, which is depth-first search and opens no more nodes.
 */
final class OpenNodes {
    /** The share of the heap at which the search stops; at half of it, the search turns depth-first. */
    private static final double HEAP_SHARE = 0.5;

    private final NodeSelector selector;
    private final SearchView view;
    private final List<Node> stack = new ArrayList<>();
    private final DoubleArrayList stackBound = new DoubleArrayList();
    private final PriorityQueue<Node> byPriority = new PriorityQueue<>(OpenNodes::comparePriorities);
    private final PriorityQueue<Node> byBound = new PriorityQueue<>(OpenNodes::compareBounds);
    private final long memoryBudget;
    private long bytes;
    private int queued;
    private int plungeSteps;
    private long picks;

    OpenNodes(NodeSelector selector, SearchView view, long threads) {
        memoryBudget = (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()) / threads;
        this.selector = selector;
        this.view = view;
    }

    /** Among equals the newest goes first, as it is nearest to a leaf. */
    private static int comparePriorities(Node a, Node b) {
        return a.priority != b.priority ? Double.compare(a.priority, b.priority) : Long.compare(b.number, a.number);
    }

    /** Among equals the oldest goes first, so that no node waits for ever beside an endless subtree. */
    private static int compareBounds(Node a, Node b) {
        return a.bound != b.bound ? Double.compare(a.bound, b.bound) : Long.compare(a.number, b.number);
    }

    /** Adds a node; the one added last is the first that a plunge considers. */
    void add(Node node) {
        bytes += node.bytes();
        stackBound.add(stack.isEmpty() ? node.bound : Math.min(node.bound, stackBound.topDouble()));
        stack.add(node);
    }

    /** Adds nodes that no plunge leads to. */
    void addToQueue(List<Node> nodes) {
        for (Node node : nodes) {
            bytes += node.bytes();
            enqueue(node);
        }
    }

    int size() {
        return queued + stack.size();
    }

    boolean isFull() {
        return bytes > memoryBudget;
    }

    /** Returns whether the last {@link #next} continued a plunge. */
    boolean isPlunging() {
        return plungeSteps > 0;
    }

    /** Returns the least bound of a waiting node, or infinity. */
    double bound() {
        while (!byBound.isEmpty() && !byBound.peek().queued) {
            byBound.poll();
        }
        double least = byBound.isEmpty() ? Double.POSITIVE_INFINITY : byBound.peek().bound;
        return stack.isEmpty() ? least : Math.min(least, stackBound.topDouble());
    }

    /** Removes and returns the node to solve next; there must be one. */
    Node next() {
        Node node;
        if (!stack.isEmpty()
                && (bytes > memoryBudget / 2 || selector.plunge(stack.get(stack.size() - 1), plungeSteps, view))) {
            plungeSteps++;
            node = pop();
        } else {
            endPlunge();
            node = dequeue();
        }
        bytes -= node.bytes();
        return node;
    }

    private Node pop() {
        stackBound.popDouble();
        return stack.remove(stack.size() - 1);
    }

    private void enqueue(Node node) {
        node.priority = selector.priority(node);
        node.queued = true;
        queued++;
        byPriority.add(node);
        byBound.add(node);
    }

    /** A node taken from one heap stays in the other, marked, until it surfaces or such nodes are many. */
    private Node dequeue() {
        int period = selector.bestBoundPeriod();
        PriorityQueue<Node> heap = period > 0 && ++picks % period == 0 ? byBound : byPriority;
        Node node = heap.remove();
        while (!node.queued) {
            node = heap.remove();
        }
        node.queued = false;
        queued--;
        if (byBound.size() + byPriority.size() > 2.5 * queued + 100) {
            purge();
        }
        return node;
    }

    /** Drops the queued nodes whose bound is above the cutoff. */
    void dropAbove(double cutoff) {
        for (Node node : byBound) {
            if (node.queued && node.bound > cutoff) {
                node.queued = false;
                queued--;
                bytes -= node.bytes();
            }
        }
        purge();
    }

    void clear() {
        stack.clear();
        stackBound.clear();
        byBound.clear();
        byPriority.clear();
        queued = 0;
        bytes = 0;
    }

    /** Ends the plunge, and removes every second of the best nodes, at most so many, for another search to take. */
    List<Subtree> giveAway(int most) {
        endPlunge();
        List<Node> given = new ArrayList<>();
        List<Node> kept = new ArrayList<>();
        while (given.size() < most && queued > 0) {
            Node node = dequeue();
            bytes -= node.bytes();
            given.add(node);
            if (queued > 0) {
                kept.add(dequeue());
            }
        }
        purge();
        kept.forEach(this::enqueue);
        return Node.asSubtrees(given);
    }

    /** Removes every node, for other searches to take. */
    List<Subtree> giveAll() {
        endPlunge();
        purge();
        List<Node> all = new ArrayList<>(byBound);
        clear();
        return Node.asSubtrees(all);
    }

    private void endPlunge() {
        plungeSteps = 0;
        while (!stack.isEmpty()) {
            enqueue(pop());
        }
    }

    private void purge() {
        byBound.removeIf(node -> !node.queued);
        byPriority.removeIf(node -> !node.queued);
    }
}
