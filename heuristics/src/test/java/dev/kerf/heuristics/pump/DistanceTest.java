package dev.kerf.heuristics.pump;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.heuristics.SmallProblems;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.WorkClock;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DistanceTest {
    @Property(tries = 100, seed = "1")
    void theLpFindsThePointThatAGridCannotBeat(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = SmallProblems.feasible(random);
        int[] all = IntStream.range(0, problem.columnCount()).toArray();
        List<double[]> grid = SmallProblems.grid(problem);
        List<double[]> solutions = SmallProblems.solutions(problem);
        Basis none = Basis.of(new Basis.State[0], new Basis.State[0]);
        DistanceLp lp = new DistanceLp(problem, none, WorkClock.unlimited());
        for (int k = 0; k < 6; k++) {
            double[] target = k % 2 == 0
                    ? grid.get(random.nextInt(grid.size()))
                    : solutions.get(random.nextInt(solutions.size()));
            double[] nearest = lp.nearest(target, all, 0);
            assertNotNull(nearest);
            for (int i = 0; i < problem.rowCount(); i++) {
                assertTrue(problem.row(i).violation(nearest) <= 1e-6);
            }
            for (double[] solution : solutions) {
                assertTrue(Distance.between(nearest, target, all) <= Distance.between(solution, target, all) + 1e-6);
            }
        }
    }

    @Property(tries = 100, seed = "2")
    void theEnumerationStageMinimisesTheDistance(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = SmallProblems.feasible(random);
        int[] all = IntStream.range(0, problem.columnCount()).toArray();
        List<double[]> grid = SmallProblems.grid(problem);
        double[] target = grid.get(random.nextInt(grid.size()));
        Problem nearest = Distance.minimisedOver(problem, target);
        for (double[] solution : SmallProblems.solutions(problem)) {
            double[] extended = Arrays.copyOf(solution, nearest.columnCount());
            int auxiliary = all.length;
            for (int j : all) {
                if (problem.lower(j) < target[j] && target[j] < problem.upper(j)) {
                    extended[auxiliary++] = Math.max(0, solution[j] - target[j]);
                    extended[auxiliary++] = Math.max(0, target[j] - solution[j]);
                }
            }
            assertTrue(SolutionChecker.isFeasible(nearest, extended));
            assertEquals(Distance.between(solution, target, all), nearest.objectiveValue(extended), 1e-9);
        }
    }

    @Test
    void theThresholdIsTheThesissFormula() {
        assertEquals(0, Rounder.threshold(0));
        assertEquals(0.375, Rounder.threshold(0.25));
        assertEquals(0.5, Rounder.threshold(0.5));
        assertEquals(0.625, Rounder.threshold(0.75));
    }
}
