package dev.kerf.mip.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.mip.plugin.NodeSelector;
import dev.kerf.mip.plugin.OpenNode;
import dev.kerf.mip.plugin.SearchView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OpenNodesTest {
    private static final long ROOMY = 1L << 40;

    private final Node root = new Node(null, 0, 0);
    private long made;

    /** Goes by estimate, plunges for so many steps, and takes the best bound at a period. */
    private record ByEstimate(int steps, int bestBoundPeriod) implements NodeSelector {
        @Override
        public String name() {
            return "test";
        }

        @Override
        public double priority(OpenNode node) {
            return node.estimate();
        }

        @Override
        public boolean plunge(OpenNode next, int done, SearchView search) {
            return done < steps;
        }
    }

    private Node node(double bound, double estimate) {
        Node node = new Node(root, ++made, bound);
        node.estimate = estimate;
        return node;
    }

    private static List<Long> drain(OpenNodes open) {
        List<Long> numbers = new ArrayList<>();
        while (open.size() > 0) {
            numbers.add(open.next().number);
        }
        return numbers;
    }

    /** A plain list is the truth. A node that is taken has its bound raised, as the search does, and may come back. */
    @Property(tries = 200, seed = "1")
    void itAgreesWithAList(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        OpenNodes open = new OpenNodes(new ByEstimate(random.nextInt(3), random.nextInt(4)), null, ROOMY);
        Set<Node> truth = new HashSet<>();
        for (int step = 0; step < 600; step++) {
            int action = random.nextInt(100);
            if (action < 50 || truth.isEmpty()) {
                Node node = node(random.nextInt(100), random.nextInt(100));
                truth.add(node);
                if (action % 2 == 0) {
                    open.add(node);
                } else {
                    open.addToQueue(List.of(node));
                }
            } else if (action < 96) {
                Node node = open.next();
                assertTrue(truth.remove(node));
                node.bound += random.nextInt(100);
                if (action < 55) {
                    truth.add(node);
                    open.add(node);
                }
            } else if (action < 98) {
                open.giveAway(3).forEach(node -> assertTrue(truth.remove(node)));
            } else {
                open.dropAbove(80, node -> assertTrue(node.bound > 80 && truth.remove(node)));
            }
            assertEquals(truth.size(), open.size());
            assertEquals(truth, new HashSet<>(open.all()));
            assertEquals(truth.stream().mapToDouble(Node::bound).min().orElse(Double.POSITIVE_INFINITY), open.bound());
        }
    }

    @Test
    void theQueueGoesByPriorityNewestFirstAndNowAndThenByBoundOldestFirst() {
        OpenNodes open = new OpenNodes(new ByEstimate(0, 3), null, ROOMY);
        open.addToQueue(List.of(
                node(5, 7), node(1, 9), node(5, 7), node(1, 8), node(6, 6), node(0, 20), node(4, 30), node(1, 40)));
        assertEquals(List.of(5L, 3L, 6L, 1L, 4L, 2L, 7L, 8L), drain(open));
    }

    @Test
    void aPlungeTakesTheLastAddedUntilTheSelectorEndsIt() {
        OpenNodes open = new OpenNodes(new ByEstimate(2, 0), null, ROOMY);
        IntStream.range(0, 4).forEach(k -> open.add(node(k, k)));
        assertEquals(4, open.next().number);
        assertEquals(3, open.next().number);
        assertEquals(1, open.next().number);
    }

    @Test
    void everySecondOfTheBestIsGivenAway() {
        OpenNodes open = new OpenNodes(new ByEstimate(0, 0), null, ROOMY);
        IntStream.range(0, 6).forEach(k -> open.add(node(k, k)));
        assertEquals(
                List.of(1L, 3L), open.giveAway(2).stream().map(Node::number).toList());
        assertEquals(
                List.of(2L, 5L), open.giveAway(2).stream().map(Node::number).toList());
        assertEquals(List.of(4L, 6L), drain(open));
    }

    @Test
    void pastHalfOfItsMemoryItGoesDepthFirstAndPastAllItIsFull() {
        OpenNodes open =
                new OpenNodes(new ByEstimate(0, 0), null, 4 * node(0, 0).bytes());
        open.addToQueue(List.of(node(0, 0), node(9, 1)));
        open.add(node(2, 2));
        open.add(node(3, 3));
        assertFalse(open.isFull());
        open.add(node(4, 4));
        assertTrue(open.isFull());
        assertEquals(6, open.next().number);
        assertFalse(open.isFull());
        open.dropAbove(8, node -> {});
        open.dropAbove(0, node -> {});
        assertEquals(5, open.next().number);
        assertEquals(2, open.next().number, "at half of the memory the selector decides again");
        IntStream.range(0, 4).forEach(k -> open.add(node(k, k)));
        open.giveAway(1);
        assertFalse(open.isFull());
        open.add(node(0, 0));
        open.clear();
        assertEquals(List.of(), open.all());
        assertEquals(Double.POSITIVE_INFINITY, open.bound());
        IntStream.range(0, 4).forEach(k -> open.add(node(k + 5, k)));
        assertFalse(open.isFull());
        assertEquals(5, open.bound());
        assertEquals(4, drain(open).size());
    }

    /** Entries that were taken from one heap must leave the other, or a long search would keep all its nodes. */
    @Test
    void itLetsGoOfTheNodesThatWereTaken() {
        OpenNodes open = new OpenNodes(new ByEstimate(0, 0), null, ROOMY);
        open.addToQueue(List.of(node(-1, 1e9)));
        for (int k = 0; k < 10_000; k++) {
            open.addToQueue(List.of(node(k, k)));
            open.next();
        }
        assertTrue(open.entries() < 110);
    }
}
