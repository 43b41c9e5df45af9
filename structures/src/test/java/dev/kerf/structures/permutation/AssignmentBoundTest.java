package dev.kerf.structures.permutation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.WorkClock;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AssignmentBoundTest {
    @Property(seed = "1", tries = 400)
    void equalsTheBestOfAllAssignments(@ForAll long seed, @ForAll boolean product) {
        Random random = new Random(seed);
        int width = random.nextInt(2, 6);
        double[][] weight = new double[random.nextBoolean() ? width : random.nextInt(1, width)][width];
        int[] factor = random.ints(width, -5, 6).toArray();
        for (double[] line : weight) {
            int scale = random.nextInt(-5, 6);
            Arrays.setAll(line, j -> product ? scale * factor[j] : random.nextInt(-9, 10));
        }
        if (random.nextBoolean()) {
            weight[random.nextInt(weight.length)][random.nextInt(width)] = Double.NEGATIVE_INFINITY;
        }
        double best = Family.permutations(width).stream()
                .mapToDouble(p -> IntStream.range(0, weight.length)
                        .mapToDouble(i -> weight[i][p[i]])
                        .sum())
                .max()
                .orElseThrow();

        assertEquals(best, AssignmentBound.maximum(weight, Double.NEGATIVE_INFINITY, WorkClock.unlimited()), 1e-9);
        double early = AssignmentBound.maximum(weight, best + 5, WorkClock.unlimited());
        assertTrue(early >= best && early <= best + 5);
    }
}
