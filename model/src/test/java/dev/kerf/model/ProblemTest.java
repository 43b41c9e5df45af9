package dev.kerf.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProblemTest {
    @Property(tries = 300, seed = "31")
    void bothViewsOfTheMatrixEqualTheDenseSumOfItsEntries(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] dense = new double[random.nextInt(1, 6)][random.nextInt(1, 6)];
        ProblemBuilder builder = Problem.builder();
        Arrays.stream(dense).forEach(row -> builder.addRow(null, 0, 1));
        Arrays.stream(dense[0]).forEach(column -> builder.addColumn(null, 0, 1, 0, false));
        for (int k = random.nextInt(30); k > 0; k--) {
            int i = random.nextInt(dense.length);
            int j = random.nextInt(dense[0].length);
            int value = random.nextInt(-2, 3);
            dense[i][j] += value;
            builder.addEntry(i, j, value);
        }
        Problem problem = builder.build().toBuilder().build();
        assertEquals(
                Arrays.stream(dense)
                        .flatMapToDouble(Arrays::stream)
                        .filter(v -> v != 0)
                        .count(),
                problem.nonzeros());
        for (int i = 0; i < dense.length; i++) {
            for (int j = 0; j < dense[0].length; j++) {
                assertEquals(dense[i][j], problem.rows().dot(i, unit(j, dense[0].length)), 0);
                assertEquals(dense[i][j], problem.columns().dot(j, unit(i, dense.length)), 0);
            }
        }
    }

    private static double[] unit(int index, int size) {
        double[] vector = new double[size];
        vector[index] = 1;
        return vector;
    }

    @Test
    void theCheckerNamesWhatIsViolated() {
        ProblemBuilder builder = Problem.builder();
        int count = builder.addColumn("count", 0, 5, 0, true);
        int batch = builder.addColumn("batch", 2, 4, 0, false);
        builder.setSemi(batch, true);
        builder.addRow("room", Row.of(0, new int[] {count, batch}, new double[] {1, 1}, 6));
        Problem problem = builder.build();
        assertTrue(SolutionChecker.isFeasible(problem, new double[] {5, 0}));
        assertEquals(
                List.of("integer column count is 0.5", "column batch is 1.0, outside [2.0, 4.0]"),
                SolutionChecker.violations(problem, new double[] {0.5, 1}, 1e-6, 9));
        assertEquals(
                List.of("row room is 7.0, outside [0.0, 6.0]"),
                SolutionChecker.violations(problem, new double[] {4, 3}, 1e-6, 9));
        assertFalse(SolutionChecker.isFeasible(problem, new double[] {Double.NaN, 0}));
    }

    @Test
    void aClockExpiresByWorkTimeOrCancellation() {
        long[] now = {0};
        WorkClock clock = WorkClock.start(2, () -> now[0]);
        WorkClock part = clock.limitedTo(10);
        part.charge(10);
        assertTrue(part.expired());
        assertEquals(Status.WORK_LIMIT, part.reason());
        assertFalse(clock.expired());
        now[0] = 2_000_000_000;
        assertTrue(clock.expired());
        assertEquals(Status.TIME_LIMIT, clock.reason());
        part.cancel();
        assertEquals(Status.INTERRUPTED, clock.reason());
    }

    @Test
    void aClockAndItsPartsStopOnACondition() {
        WorkClock clock = WorkClock.unlimited();
        WorkClock part = clock.limitedTo(100);
        clock.cancelWhen(() -> clock.work() > 5);
        part.charge(5);
        assertFalse(part.expired());
        part.charge(1);
        assertTrue(part.expired());
        assertEquals(Status.INTERRUPTED, part.reason());
    }
}
