package dev.kerf.mip.node;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TreePaceTest {
    private static final int HEIGHT = 20;

    /** The truth counts the leaves of a complete tree that lie below no closed node. */
    @Property(tries = 50, seed = "1")
    void theShareLeftIsThatOfTheOpenLeavesSinceAtMostHalfAsManyNodesWereClosed(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TreePace pace = new TreePace();
        long[] open = new long[100];
        open[0] = 1 << HEIGHT;
        for (int closed = 1; closed < open.length; closed++) {
            int depth = random.nextInt(7, HEIGHT);
            pace.close(depth);
            open[closed] = open[closed - 1] - (1 << (HEIGHT - depth));
            assertEquals((double) open[closed] / (double) open[Integer.highestOneBit(closed) / 2], pace.shareLeft());
        }
    }
}
