package dev.kerf.mip.tree;

import dev.kerf.mip.plugin.NodeSelector;
import dev.kerf.mip.plugin.SearchView;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * The nodes that wait: a stack for the plunge under way, and a queue in the selector's order and in order of bound. As
 * their memory passes half of its budget every plunge runs to its end, which is depth-first search and opens no more nodes.
 *
 * <p>The heaps hold {@link Entry entries}, whose keys are copied from the node when it joins the queue. So nothing that
 * happens to a node afterwards can disorder a heap.
 */
final class OpenNodes {

    /** A node's place in both heaps. Once taken from one, it stays in the other until it surfaces or is purged. */
    private static final class Entry {
        final Node node;
        final double bound;
        final double priority;
        boolean taken;

        Entry(Node node, double priority) {
            this.node = node;
            this.priority = priority;
            bound = node.bound;
        }
    }

    private final NodeSelector selector;
    private final SearchView view;
    private final List<Node> stack = new ArrayList<>();
    private final DoubleArrayList stackBound = new DoubleArrayList();
    private final PriorityQueue<Entry> byPriority = new PriorityQueue<>(OpenNodes::comparePriorities);
    private final PriorityQueue<Entry> byBound = new PriorityQueue<>(OpenNodes::compareBounds);
    private final long memoryBudget;
    private long bytes;
    private int queued;
    private int plungeSteps;
    private long picks;

    OpenNodes(NodeSelector selector, SearchView view, long memoryBudget) {
        this.memoryBudget = memoryBudget;
        this.selector = selector;
        this.view = view;
    }

    /** Among equals the newest goes first, as it is nearest to a leaf. */
    private static int comparePriorities(Entry a, Entry b) {
        return a.priority != b.priority
                ? Double.compare(a.priority, b.priority)
                : Long.compare(b.node.number, a.node.number);
    }

    /** Among equals the oldest goes first, so that no node waits for ever beside an endless subtree. */
    private static int compareBounds(Entry a, Entry b) {
        return a.bound != b.bound ? Double.compare(a.bound, b.bound) : Long.compare(a.node.number, b.node.number);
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

    /** Returns the least bound of a waiting node, or infinity. */
    double bound() {
        while (!byBound.isEmpty() && byBound.peek().taken) {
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
        Entry entry = new Entry(node, selector.priority(node));
        queued++;
        byPriority.add(entry);
        byBound.add(entry);
    }

    private Node dequeue() {
        int period = selector.bestBoundPeriod();
        PriorityQueue<Entry> heap = period > 0 && ++picks % period == 0 ? byBound : byPriority;
        Entry entry = heap.remove();
        while (entry.taken) {
            entry = heap.remove();
        }
        entry.taken = true;
        queued--;
        if (entries() > 2.5 * queued + 100) {
            purge();
        }
        return entry.node;
    }

    /** Drops the queued nodes whose bound is above the cutoff, and names each to a listener. */
    void dropAbove(double cutoff, Consumer<Node> dropped) {
        for (Entry entry : byBound) {
            if (!entry.taken && entry.bound > cutoff) {
                entry.taken = true;
                queued--;
                bytes -= entry.node.bytes();
                dropped.accept(entry.node);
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
    List<Node> giveAway(int most) {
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
        kept.forEach(this::enqueue);
        return given;
    }

    /** Returns every node, and changes nothing. */
    List<Node> all() {
        List<Node> all = new ArrayList<>(stack);
        for (Entry entry : byBound) {
            if (!entry.taken) {
                all.add(entry.node);
            }
        }
        return all;
    }

    private void endPlunge() {
        plungeSteps = 0;
        while (!stack.isEmpty()) {
            enqueue(pop());
        }
    }

    private void purge() {
        byBound.removeIf(entry -> entry.taken);
        byPriority.removeIf(entry -> entry.taken);
    }

    /** Returns the size of both heaps, with the entries that wait to be purged. */
    int entries() {
        return byBound.size() + byPriority.size();
    }
}
