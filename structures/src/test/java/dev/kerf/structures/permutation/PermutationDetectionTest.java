package dev.kerf.structures.permutation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.WorkClock;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PermutationDetectionTest {
    private static final double INFINITY = FlatModel.INFINITY;

    private static PermutationDetection assignments(FlatModel model, long seed) {
        return PermutationDetection.ofAssignments(model.disguised(new Random(seed)), WorkClock.unlimited());
    }

    private static PermutationDetection orderings(FlatModel model, long seed) {
        return PermutationDetection.ofOrderings(model.disguised(new Random(seed)), WorkClock.unlimited());
    }

    @Property(seed = "1", tries = 20)
    void findsExampleOneOfThePaper(@ForAll long seed) {
        FlatModel model = new FlatModel();
        int[][] x = model.assignment(2, 2);
        int y1 = model.nonnegative(0);
        int y2 = model.nonnegative(0);
        int t = model.nonnegative(1);
        model.row(0, Map.of(y1, 1.0, x[0][0], -4.0, x[0][1], -5.0), INFINITY);
        model.row(0, Map.of(y2, 1.0, x[1][0], -3.0, x[1][1], -2.0, y1, -1.0), INFINITY);
        model.row(0, Map.of(t, 1.0, y1, -1.0, y2, -2.0), INFINITY);
        model.row(0, Map.of(t, 1.0, y1, -3.0, y2, -1.0), INFINITY);

        PermutationEvaluator evaluator =
                assignments(model, seed).structure().orElseThrow().newEvaluator(WorkClock.unlimited());
        double one = evaluator.objective();
        evaluator.swap(0, 1);

        assertEquals(18, Math.min(one, evaluator.objective()), 1e-9);
        assertEquals(23, Math.max(one, evaluator.objective()), 1e-9);
    }

    @Property(seed = "2", tries = 100)
    void findsTheSameHoweverTheModelIsDisguised(@ForAll Family family, @ForAll long seed) {
        String expected =
                switch (family) {
                    case QUADRATIC, QUADRATIC_WITH_SIDE_ROW -> "assignment 7 x 7, quadratic objective";
                    case BOTTLENECK -> "assignment 7 x 7";
                    case WEIGHTED_TARDINESS, TARDINESS_WITH_INDICATORS, TARDINESS_BY_POSITION ->
                        "assignment 7 x 7, positions in sequence, objective of a running sum";
                    case TWO_MACHINES, TARDINESS_WITH_A_CUT -> "assignment 7 x 7, positions in sequence";
                    case FULL_ORDER, HALVED_ORDER, ORDER_WITH_TARDINESS -> "linear order 7 x 7";
                };
        Problem problem = family.make(7, new Random(seed)).problem();

        assertEquals(
                expected,
                family.detect(problem, WorkClock.unlimited()).findings().get(0));
    }

    @Property(seed = "3", tries = 30)
    void keepsBlocksOfOneSizeApartAndPassesOverSideRowsOfTheSameShape(@ForAll long seed) {
        FlatModel model = new FlatModel();
        int[][] x = model.assignment(3, 3);
        model.assignment(3, 3);
        model.assignment(2, 5);
        model.row(1, Map.of(x[0][0], 1.0, x[1][1], 1.0, x[2][2], 1.0), 1);

        assertEquals(
                List.of(
                        "assignment 2 x 5, 3 x 3 (2 blocks)",
                        "other columns: 0 linear, 0 max, 0 min; switched rows: 1; side constraints: 2"),
                assignments(model, seed).findings());
    }

    @Property(seed = "4", tries = 30)
    void findsSeveralOrdersBesideOtherClauses(@ForAll long seed) {
        FlatModel model = new FlatModel();
        int[][] x = model.order(new double[5][5], true);
        int[][] y = model.order(new double[4][4], false);
        model.row(1, Map.of(x[0][1], 1.0, x[2][3], 1.0, y[0][1], 1.0), INFINITY);

        PermutationDetection detection = orderings(model, seed);

        assertEquals("linear order 4 x 4, 5 x 5", detection.findings().get(0));
        assertTrue(detection.structure().orElseThrow().hasSideConstraints());
    }

    @Test
    void aColumnThatNeedsAChoiceIsANearMiss() {
        FlatModel model = new FlatModel();
        int[][] x = model.assignment(3, 3);
        model.row(0, Map.of(model.nonnegative(1), 1.0, model.nonnegative(2), 3.0, x[0][0], -1.0), INFINITY);

        PermutationDetection detection = assignments(model, 1);

        assertTrue(detection.structure().isEmpty());
        assertTrue(detection.findings().get(0).startsWith("rejected: assignment 3 x 3, but it does not determine 2"));
    }

    @Test
    void aGridWithoutItsDiagonalIsANearMiss() {
        FlatModel model = new FlatModel();
        List<Map<Integer, Double>> lines =
                Stream.generate(() -> model.row(1, Map.of(), 1)).limit(8).toList();
        for (int cell = 0; cell < 16; cell++) {
            if (cell / 4 != cell % 4) {
                int column = model.binary(0);
                lines.get(cell / 4).put(column, 1.0);
                lines.get(4 + cell % 4).put(column, 1.0);
            }
        }

        assertEquals(
                List.of("rejected: 8 rows that each choose one binary cross in pairs, but not as a complete grid"),
                assignments(model, 1).findings());
    }

    /** Whether a missing triangle is noticed depends on the seed arc; what is found must be right either way. */
    @Property(seed = "5", tries = 30)
    void anOrderThatLacksATriangleIsNeverMisread(@ForAll long seed) {
        FlatModel model = new FlatModel();
        model.order(new double[6][6], false);
        model.dropRow(0);
        Problem problem = model.disguised(new Random(seed));

        PermutationDetection detection = PermutationDetection.ofOrderings(problem, WorkClock.unlimited());

        assertFalse(detection.findings().isEmpty());
        detection.structure().ifPresent(structure -> {
            for (int[] permutation : Family.permutations(structure.size())) {
                PermutationEvaluator evaluator = structure.newEvaluator(WorkClock.unlimited());
                evaluator.load(permutation);
                assertEquals(
                        SolutionChecker.isFeasible(problem, structure.point(permutation)), evaluator.violation() == 0);
            }
        });
    }

    @Property(seed = "6", tries = 30)
    void aSetPartitioningModelIsLeftAloneCheaply(@ForAll long seed) {
        Random random = new Random(seed);
        FlatModel model = new FlatModel();
        List<Map<Integer, Double>> lines =
                Stream.generate(() -> model.row(1, Map.of(), 1)).limit(30).toList();
        for (int k = 0; k < 300; k++) {
            int column = model.binary(1);
            random.ints(4, 0, lines.size()).forEach(row -> lines.get(row).put(column, 1.0));
        }
        Problem problem = model.disguised(random);
        WorkClock clock = WorkClock.unlimited();

        assertEquals(
                List.of(), PermutationDetection.ofAssignments(problem, clock).findings());
        assertEquals(List.of(), PermutationDetection.ofOrderings(problem, clock).findings());
        assertTrue(clock.work() < 2L * problem.nonzeros());
    }

    @Test
    void findsNothingOnceTheClockHasExpired() {
        Problem problem = Family.QUADRATIC.make(8, new Random(1)).problem();
        WorkClock clock = WorkClock.unlimited().limitedTo(20_000);

        assertTrue(
                PermutationDetection.ofAssignments(problem, clock).structure().isEmpty());
    }
}
