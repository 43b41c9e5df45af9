package dev.kerf.problems;

import static dev.kerf.problems.Enumeration.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Status;
import dev.kerf.problems.QuadraticAssignment.Cuts;
import dev.kerf.problems.QuadraticAssignment.Method;
import dev.kerf.problems.QuadraticAssignment.Split;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QuadraticAssignmentTest {
    private record Sample(double[][] flow, double[][] distance) {
        static Sample of(long seed, int largest) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(1, largest + 1);
            return new Sample(Enumeration.matrix(n, random), Enumeration.matrix(n, random));
        }

        QuadraticAssignment problem() {
            return QuadraticAssignment.of(flow, distance);
        }

        double cost(int[] p) {
            double cost = 0;
            for (int i = 0; i < p.length; i++) {
                for (int k = 0; k < p.length; k++) {
                    cost += flow[i][k] * distance[p[i]][p[k]];
                }
            }
            return cost;
        }

        double optimum() {
            return Enumeration.minimum(flow.length, this::cost);
        }
    }

    @Property(tries = 200, seed = "1")
    void theDefaultProvesTheOptimumAndTheBoundsLieBelow(@ForAll long seed) {
        Sample sample = Sample.of(seed, 7);
        double optimum = sample.optimum();
        Enumeration.assertProved(optimum, sample.problem().solve(), sample::cost);
        assertTrue(sample.problem().gilmoreLawlerBound() <= optimum + 1e-7);
        assertTrue(sample.problem().projectedEigenvalueBound() <= optimum + 1e-7);
    }

    @Property(tries = 50, seed = "2")
    void theSearchAloneFindsTheOptimum(@ForAll long seed) {
        Sample sample = Sample.of(seed, 7);
        PermutationResult result = sample.problem().solve(Method.SEARCH, DEFAULTS.withWorkLimit(300_000));
        assertEquals(Status.WORK_LIMIT, result.status());
        assertEquals(sample.optimum(), result.objective(), 1e-7);
    }

    @Property(tries = 30, seed = "3")
    void everyModelHasTheOptimum(@ForAll long seed, @ForAll Split split, @ForAll Cuts cuts) {
        Sample sample = Sample.of(seed, 4);
        QuadraticAssignment problem = sample.problem();
        double optimum = sample.optimum();
        Enumeration.assertModelOptimum(optimum, problem.discreteModel(split, cuts, DEFAULTS));
        Enumeration.assertModelOptimum(optimum, problem.kaufmanBroeckxModel());
        Enumeration.assertProved(optimum, problem.solveDiscrete(split, cuts, DEFAULTS), sample::cost);
        Enumeration.assertProved(optimum, problem.solve(Method.KAUFMAN_BROECKX, DEFAULTS), sample::cost);
    }

    @Property(tries = 30, seed = "4")
    void cutsRaiseTheBoundUpToTheOptimumAtMost(@ForAll long seed) {
        Sample sample = Sample.of(seed, 5);
        Map<Cuts, Double> bounds = sample.problem().discreteBounds(Split.BEST, EnumSet.allOf(Cuts.class), DEFAULTS);
        for (Cuts family : List.of(Cuts.LARGEST, Cuts.SMALLEST)) {
            double previous = Double.NEGATIVE_INFINITY;
            for (Cuts cuts : List.of(Cuts.NONE, family, Cuts.BOTH, Cuts.OPTIMAL)) {
                double bound = Objects.requireNonNull(bounds.get(cuts));
                assertTrue(previous <= bound + 1e-5 && bound <= sample.optimum() + 1e-5, bounds::toString);
                previous = bound;
            }
        }
    }

    @Test
    void theBoundsOfNug12AreThePublishedOnes() throws IOException {
        QuadraticAssignment problem = QuadraticAssignment.read(Enumeration.instance("qaplib/nug12.dat"));
        assertEquals(493, problem.gilmoreLawlerBound());
        assertEquals(472, problem.projectedEigenvalueBound(), 1);
        Map<Cuts, Double> bounds = problem.discreteBounds(Split.FIRST, EnumSet.allOf(Cuts.class), DEFAULTS);
        Map.of(Cuts.NONE, 409, Cuts.LARGEST, 422, Cuts.SMALLEST, 487, Cuts.BOTH, 487)
                .forEach((cuts, paper) -> assertEquals((double) paper, Objects.requireNonNull(bounds.get(cuts)), 1));
        Enumeration.assertProved(578, problem.solve(), problem::objective);
    }

    @Test
    void aWorkLimitRepeatsAndAnInterruptKeepsTheBest() {
        SplittableRandom random = new SplittableRandom(5);
        double[][] flow = new double[30][];
        double[][] distance = new double[30][];
        Arrays.setAll(flow, i -> random.doubles(30).toArray());
        Arrays.setAll(distance, i -> random.doubles(30).toArray());
        QuadraticAssignment problem = QuadraticAssignment.of(flow, distance);
        PermutationOptions options = DEFAULTS.withWorkLimit(5_000_000);
        assertArrayEquals(
                problem.solve(options).permutation(), problem.solve(options).permutation());
        for (Method method : Method.values()) {
            Thread.currentThread().interrupt();
            PermutationResult result = problem.solve(method, DEFAULTS);
            assertTrue(Thread.interrupted());
            assertEquals(Status.INTERRUPTED, result.status());
            assertEquals(problem.objective(result.permutation()), result.objective());
        }
    }

    @Test
    void badArraysAreRefused() {
        double[][] two = new double[2][2];
        assertThrows(IllegalArgumentException.class, () -> QuadraticAssignment.of(two, new double[3][3]));
        assertThrows(IllegalArgumentException.class, () -> QuadraticAssignment.of(two, new double[2][3]));
        assertThrows(
                IllegalArgumentException.class,
                () -> QuadraticAssignment.of(two, new double[][] {{0, Double.NaN}, {0, 0}}));
        assertThrows(
                IllegalArgumentException.class,
                () -> QuadraticAssignment.of(two, two).objective(new int[] {1, 1}));
    }
}
