package dev.kerf.heuristics.neighbourhood;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.kerf.mip.plugin.Solution;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NeighbourhoodTest {
    @Property(tries = 50, seed = "1")
    void onAPathTheNearestColumnsSurroundTheSeed(@ForAll long seed) {
        ProblemBuilder builder = Problem.builder();
        for (int j = 0; j < 50; j++) {
            builder.addColumn(null, 0, 1, 0, true);
            if (j > 0) {
                builder.addRow(null, Row.of(0, new int[] {j - 1, j}, new double[] {1, 1}, 1));
            }
        }
        int[] even = IntStream.range(0, 25).map(k -> 2 * k).toArray();
        int[] near =
                ConstraintGraph.near(builder.build(), new int[] {20}, even, 5, new Random(seed), WorkClock.unlimited());
        Arrays.sort(near);
        assertArrayEquals(new int[] {16, 18, 20, 22, 24}, near);
    }

    @Property(tries = 50, seed = "2")
    void theLocalBranchingRowBoundsTheHammingDistance(@ForAll long seed) {
        Random random = new Random(seed);
        int centre = random.nextInt(64);
        int flips = random.nextInt(5);
        Row ball = LocalBranching.withinFlips(
                Solution.of(bits(centre), 0, "test"), IntStream.range(0, 6).toArray(), flips);
        for (int other = 0; other < 64; other++) {
            assertEquals(Integer.bitCount(centre ^ other) <= flips, ball.violation(bits(other)) <= 0);
        }
    }

    private static double[] bits(int word) {
        return IntStream.range(0, 6).mapToDouble(k -> (word >> k) & 1).toArray();
    }

    @Property(tries = 50, seed = "3")
    void theFixingRateSettlesAtTheLargestSizeThatCanBeSolved(@ForAll long seed) {
        int solvable = new Random(seed).nextInt(20, 800);
        FixingRate rate = new FixingRate(0.8);
        for (int call = 0; call < 30; call++) {
            rate.update(rate.freeAmong(1000) <= solvable, false);
        }
        assertEquals(solvable, rate.freeAmong(1000), 0.25 * solvable);
    }
}
