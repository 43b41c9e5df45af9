package dev.kerf.structures.permutation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.WorkClock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PermutationEvaluatorTest {
    private static final double CLOSE = 1e-6;

    private static PermutationStructure structureOf(Family family, Problem problem) {
        return family.detect(problem, WorkClock.unlimited()).structure().orElseThrow();
    }

    /** The detector numbers items in its own way, so the values of all permutations are compared as a sorted list. */
    @Property(seed = "1", tries = 120)
    void takesTheValuesOfTheFormula(@ForAll Family family, @ForAll long seed) {
        int n = 4 + (int) (seed & 1);
        Family.Instance instance = family.make(n, new Random(seed));
        PermutationStructure structure = structureOf(family, instance.problem());
        PermutationEvaluator evaluator = structure.newEvaluator(WorkClock.unlimited());
        List<int[]> all = Family.permutations(n);

        double[] expected =
                all.stream().mapToDouble(instance.formula()).sorted().toArray();
        double[] actual = all.stream()
                .mapToDouble(permutation -> {
                    evaluator.load(permutation);
                    return evaluator.violation() > CLOSE ? Double.POSITIVE_INFINITY : evaluator.objective();
                })
                .sorted()
                .toArray();

        assertArrayEquals(expected, actual, CLOSE);
    }

    @Property(seed = "2", tries = 120)
    void incrementalEvaluationEqualsFullEvaluation(@ForAll Family family, @ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = family.make(random.nextInt(4, 9), random).problem();
        walk(problem, structureOf(family, problem), random);
    }

    @Property(seed = "3", tries = 60)
    void evaluatesProductsAcrossRectangularBlocks(@ForAll long seed) {
        Random random = new Random(seed);
        FlatModel model = new FlatModel();
        int[] cells = Stream.of(model.assignment(3, 3), model.assignment(3, 3), model.assignment(2, 4))
                .flatMap(Arrays::stream)
                .flatMapToInt(Arrays::stream)
                .toArray();
        for (int cell : cells) {
            // Some of these big-Ms are too small to switch their row off.
            double big = random.nextInt(15, 60);
            Map<Integer, Double> terms =
                    model.row(-big, Map.of(model.nonnegative(random.nextInt(4)), 1.0, cell, -big), FlatModel.INFINITY);
            for (int other : cells) {
                terms.putIfAbsent(other, (double) -random.nextInt(6));
            }
        }
        Problem problem = model.disguised(random);
        PermutationStructure structure = structureOf(Family.QUADRATIC, problem);

        assertEquals(10, structure.size());
        walk(problem, structure, random);
    }

    /** Makes random moves, and checks each price and each value against the model's own rows. */
    private static void walk(Problem problem, PermutationStructure structure, Random random) {
        PermutationEvaluator evaluator = structure.newEvaluator(WorkClock.unlimited());
        evaluator.setPenalty(7);
        double[] change = new double[structure.size()];
        int[] saved = evaluator.permutation();
        for (int step = 0; step < 60; step++) {
            int position = random.nextInt(structure.size());
            int first = structure.firstInBlock(position);
            int last = structure.lastInBlock(position);
            int target = random.nextInt(first, last + 1);
            double before = evaluator.cost();
            if (random.nextBoolean()) {
                evaluator.priceSwaps(position, first, last, change);
                evaluator.swap(position, target);
            } else {
                evaluator.priceInsertions(position, first, last, change);
                evaluator.insert(position, target);
            }
            assertEquals(before + change[target], evaluator.cost(), CLOSE);
            if (step % 7 == 0) {
                evaluator.save();
                saved = evaluator.permutation();
            } else if (step % 5 == 0) {
                evaluator.restore();
                assertArrayEquals(saved, evaluator.permutation());
            }
            double[] point = structure.point(evaluator.permutation());
            assertEquals(problem.objectiveValue(point), evaluator.objective(), CLOSE);
            assertEquals(SolutionChecker.isFeasible(problem, point), evaluator.violation() < CLOSE);
            assertArrayEquals(point, structure.point(structure.permutationOf(point)), CLOSE);
        }
    }

    @Test
    void aSwapIsPricedInLinearTimeOrLess() {
        for (Family family : List.of(Family.QUADRATIC, Family.WEIGHTED_TARDINESS, Family.TWO_MACHINES)) {
            double growth = workPerSwap(family, 20) / workPerSwap(family, 10);
            assertTrue(growth < (family == Family.QUADRATIC ? 1.1 : 2.3), family + " grows by " + growth);
        }
    }

    private static double workPerSwap(Family family, int n) {
        WorkClock clock = WorkClock.unlimited();
        PermutationEvaluator evaluator =
                structureOf(family, family.make(n, new Random(1)).problem()).newEvaluator(clock);
        long before = clock.work();
        for (int position = 0; position < n; position++) {
            evaluator.priceSwaps(position, 0, n - 1, new double[n]);
        }
        return (clock.work() - before) / (n * (n - 1.0));
    }

    @Test
    void refusesWhatIsNoPermutationOrLeavesItsBlock() {
        FlatModel model = new FlatModel();
        model.assignment(2, 2);
        model.assignment(2, 2);
        PermutationStructure structure = structureOf(Family.QUADRATIC, model.disguised(new Random(1)));
        PermutationEvaluator evaluator = structure.newEvaluator(WorkClock.unlimited());

        assertThrows(IllegalArgumentException.class, () -> evaluator.load(new int[] {0, 1, 2}));
        assertThrows(IllegalArgumentException.class, () -> evaluator.load(new int[] {0, 0, 2, 3}));
        assertThrows(IllegalArgumentException.class, () -> structure.point(new int[] {2, 1, 0, 3}));
        assertThrows(IllegalArgumentException.class, () -> evaluator.swap(1, 2));
        assertThrows(IllegalArgumentException.class, () -> evaluator.priceSwaps(0, 2, 3, new double[4]));
    }
}
