package dev.kerf.problems.qap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import dev.kerf.problems.Enumeration;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GilmoreLawlerTreeTest {
    /** Rings, cubes and matrices with twins have many symmetries, of which orbital branching must lose no optimum. */
    private static double[][] matrix(int n, SplittableRandom random) {
        int kind = random.nextInt(4);
        int[] table = random.ints(n * n + 8, -1, 5).toArray();
        int[] label = kind == 2 ? random.ints(n, 0, 4).toArray() : Permutations.random(n, random);
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                int entry =
                        switch (kind) {
                            case 0 -> Math.floorMod(label[i] - label[j], n);
                            case 1 -> Integer.bitCount(label[i] ^ label[j]);
                            default -> (label[i] * n + label[j]) % table.length;
                        };
                matrix[i][j] = table[entry];
            }
        }
        return matrix;
    }

    @Property(tries = 400, seed = "1")
    void theTreeAloneFindsTheOptimum(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 8);
        QapData data = QapData.of(matrix(n, random), matrix(n, random));
        Run run = Enumeration.bareRun(data::cost, data.step());
        new GilmoreLawlerTree(data, run).solve();
        assertEquals(Status.OPTIMAL, run.status());
        assertEquals(Enumeration.minimum(n, data::cost), run.best());
    }

    @Property(tries = 200, seed = "2")
    void theAssignmentIsOptimalWithForbiddenPairs(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 7);
        double[][] cost = new double[n][];
        Arrays.setAll(
                cost,
                i -> random.ints(n, -5, 9)
                        .mapToDouble(entry -> entry > 4 ? Double.POSITIVE_INFINITY : entry)
                        .toArray());
        double optimum = Enumeration.minimum(
                n, p -> IntStream.range(0, n).mapToDouble(i -> cost[i][p[i]]).sum());
        assertEquals(optimum, LinearAssignment.minimum(cost, WorkClock.unlimited()), 0);
    }
}
