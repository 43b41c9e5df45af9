package dev.kerf.heuristics.local;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.heuristics.SmallProblems;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.WorkClock;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalSearchTest {
    private static double merit(WeightedPoint point, double[] at, double objectiveWeight) {
        double sum = objectiveWeight * point.problem.objectiveValue(at);
        for (int i = 0; i < point.weight.length; i++) {
            sum += point.weight[i] * Math.max(0, point.problem.row(i).violation(at));
        }
        return sum;
    }

    @Property(tries = 200, seed = "1")
    void everyJumpIsTheBestMoveOfItsColumnAfterAnyHistory(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = SmallProblems.feasible(random);
        WeightedPoint point = new WeightedPoint(problem);
        JumpValues jumps = new JumpValues(point);
        point.restartAt(new double[problem.columnCount()]);
        double objectiveWeight = random.nextBoolean() ? 0 : random.nextDouble();
        for (int step = 0; step < 10; step++) {
            int moved = random.nextInt(problem.columnCount());
            double change =
                    random.nextInt((int) problem.lower(moved), (int) problem.upper(moved) + 1) - point.value[moved];
            if (change == 0) {
                point.raiseWeights(1);
            } else {
                point.move(moved, change);
            }
            for (int j = 0; j < problem.columnCount(); j++) {
                double[] at = point.value.clone();
                double here = merit(point, at, objectiveWeight);
                double bestGain = 0;
                for (int value = (int) problem.lower(j); value <= problem.upper(j); value++) {
                    at[j] = value;
                    bestGain = Math.max(bestGain, here - merit(point, at, objectiveWeight));
                }
                assertEquals(bestGain, Math.max(0, jumps.gain(j, objectiveWeight)), 1e-9);
            }
        }
    }

    @Property(tries = 100, seed = "2")
    void jumpSearchFindsASolutionAndKeepsToTheCutoff(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = SmallProblems.feasible(random);
        double worst = SmallProblems.solutions(problem).stream()
                .mapToDouble(problem::objectiveValue)
                .max()
                .orElseThrow();
        JumpSearch search = new JumpSearch(problem, random);
        double[] found = null;
        for (int restart = 0; restart < 50 && found == null; restart++) {
            search.restartAt(random.doubles(problem.columnCount(), -2, 4).toArray(), 1.01);
            found = search.search(worst, WorkClock.unlimited().limitedTo(200_000), Long.MAX_VALUE);
        }
        assertNotNull(found);
        assertTrue(SolutionChecker.isFeasible(problem, found));
        assertTrue(problem.objectiveValue(found) <= worst);
    }

    @Test
    void aContinuousColumnJumpsOntoAnEquation() {
        ProblemBuilder builder = Problem.builder();
        builder.addColumn(null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false);
        builder.addEntry(builder.addRow(null, -7, -7), 0, 4);
        JumpSearch search = new JumpSearch(builder.build(), new Random(1));
        search.restartAt(new double[1], 1);
        assertArrayEquals(new double[] {-1.75}, search.search(1, WorkClock.unlimited(), 100_000));
    }

    @Property(tries = 200, seed = "3")
    void oneOptStaysFeasibleAndMovesExactlyWhenOneColumnCanImprove(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = SmallProblems.feasible(random);
        List<double[]> solutions = SmallProblems.solutions(problem);
        double[] start = solutions.get(random.nextInt(solutions.size()));
        boolean improvable = solutions.stream()
                .anyMatch(other -> problem.objectiveValue(other) < problem.objectiveValue(start)
                        && IntStream.range(0, start.length)
                                        .filter(j -> other[j] != start[j])
                                        .count()
                                == 1);
        double[] point = start.clone();
        assertEquals(improvable, OneOpt.improve(problem, point, WorkClock.unlimited()));
        assertTrue(SolutionChecker.isFeasible(problem, point));
        assertEquals(improvable, problem.objectiveValue(point) < problem.objectiveValue(start));
    }
}
