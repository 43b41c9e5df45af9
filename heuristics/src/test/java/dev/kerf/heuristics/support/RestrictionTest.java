package dev.kerf.heuristics.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.heuristics.SmallProblems;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.WorkClock;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RestrictionTest {
    @Property(tries = 300, seed = "1")
    void holdsExactlyTheSolutionsInTheBoxThatMeetTheAddedRow(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = SmallProblems.feasible(random);
        Box box = Box.of(problem);
        int[] all = IntStream.range(0, problem.columnCount()).toArray();
        for (int j : all) {
            if (random.nextBoolean()) {
                box.fixNear(j, random.nextInt(-1, 3));
            }
        }
        Row added =
                Row.of(-2, all, random.ints(all.length, -2, 3).asDoubleStream().toArray(), 3);
        long expected = SmallProblems.solutions(problem).stream()
                .filter(point -> added.violation(point) <= 0)
                .filter(point -> Arrays.stream(all).allMatch(j -> box.clamp(j, point[j]) == point[j]))
                .count();

        Restriction restriction = new Restriction(problem, box, WorkClock.unlimited());
        restriction.addRow(added);
        Problem reduced = restriction.build();
        List<double[]> solutions = restriction.isInfeasible() ? List.of() : SmallProblems.solutions(reduced);

        assertEquals(expected, solutions.size());
        for (double[] solution : solutions) {
            double[] lifted = restriction.lift(solution);
            assertTrue(SolutionChecker.isFeasible(problem, lifted));
            assertEquals(problem.objectiveValue(lifted), reduced.objectiveValue(solution), 1e-9);
        }
    }
}
