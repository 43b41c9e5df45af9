package dev.kerf.heuristics.learning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.heuristics.SmallProblems;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.WorkClock;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LearningSearchTest {
    /** Returns the best objective that the search reaches by asking for a better one each time. */
    private static double optimum(Problem problem, Random random) {
        LearningSearch search = new LearningSearch(problem);
        int n = problem.columnCount();
        double best = Double.POSITIVE_INFINITY;
        while (true) {
            search.steer(random.doubles(n, -1, 3).toArray(), random.doubles(n).toArray(), random.nextBoolean());
            if (search.search(best - 1, WorkClock.unlimited()) == LearningSearch.Result.EXHAUSTED) {
                return best;
            }
            assertTrue(SolutionChecker.isFeasible(problem, search.assignment()));
            assertTrue(problem.objectiveValue(search.assignment()) < best);
            best = problem.objectiveValue(search.assignment());
        }
    }

    @Property(tries = 1000, seed = "1")
    void noLearntClauseCutsOffTheOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = SmallProblems.feasible(random);
        double expected = SmallProblems.solutions(problem).stream()
                .mapToDouble(problem::objectiveValue)
                .min()
                .orElseThrow();
        assertEquals(expected, optimum(problem, random), 1e-9);
    }

    @Test
    void seatsAsManyPigeonsAsThereAreHolesAndProvesThatNoMoreFit() {
        int holes = 7;
        ProblemBuilder builder = Problem.builder();
        for (int row = 0; row < 2 * holes + 1; row++) {
            builder.addRow(null, 0, 1);
        }
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            for (int hole = 0; hole < holes; hole++) {
                int column = builder.addColumn(null, 0, 1, -1, true);
                builder.addEntry(hole, column, 1);
                builder.addEntry(holes + pigeon, column, 1);
            }
        }
        assertEquals(-holes, optimum(builder.build(), new Random(1)));
    }

    @Test
    void restartsFollowTheLubySequence() {
        assertArrayEquals(
                new int[] {1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8},
                IntStream.rangeClosed(1, 15).map(LearningSearch::luby).toArray());
    }
}
