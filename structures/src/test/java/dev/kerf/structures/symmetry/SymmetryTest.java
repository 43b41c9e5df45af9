package dev.kerf.structures.symmetry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.WorkClock;
import dev.kerf.structures.Domain;
import dev.kerf.structures.Propagation;
import dev.kerf.structures.Sides;
import dev.kerf.structures.SmallPrograms;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SymmetryTest {
    /** Packs items of random sizes and values into identical bins. */
    private static Problem packing(long seed, int items, int bins) {
        SplittableRandom random = new SplittableRandom(seed);
        ProblemBuilder builder = Problem.builder();
        for (int bin = 0; bin < bins; bin++) {
            builder.addRow(null, Double.NEGATIVE_INFINITY, 4);
        }
        for (int item = 0; item < items; item++) {
            int once = builder.addRow(null, Double.NEGATIVE_INFINITY, 1);
            int size = random.nextInt(1, 4);
            int value = random.nextInt(1, 3);
            for (int bin = 0; bin < bins; bin++) {
                int column = builder.addColumn(null, 0, 1, -value, true);
                builder.addEntry(once, column, 1);
                builder.addEntry(bin, column, size);
            }
        }
        return builder.build();
    }

    @Property(tries = 300, seed = "5")
    void generatorsMapSolutionsToEqualSolutions(@ForAll long seed, @ForAll boolean symmetric) {
        Problem problem = symmetric ? packing(seed, 3, 3) : SmallPrograms.random(seed);
        List<double[]> points = SmallPrograms.points(problem);
        for (SymmetryDetection.Generator generator : SymmetryDetection.generators(problem, WorkClock.unlimited())) {
            for (double[] point : points) {
                double[] image = point.clone();
                for (int k = 0; k < generator.columns().length; k++) {
                    image[generator.images()[k]] = point[generator.columns()[k]];
                }
                assertTrue(SolutionChecker.isFeasible(problem, image));
                assertEquals(problem.objectiveValue(point), problem.objectiveValue(image));
            }
        }
    }

    @Property(tries = 50, seed = "6")
    void anItemKeptOutOfOneIdenticalBinIsKeptOutOfAll(@ForAll long seed) {
        Problem problem = packing(seed, 12, 7);
        WorkClock clock = WorkClock.unlimited();
        OrbitalFixing fixing = new OrbitalFixing(SymmetryDetection.generators(problem, clock), 84, clock);
        Domain domain = new Domain(problem);
        fixing.noteBinary(3, false);
        fixing.apply(domain);
        for (int bin = 0; bin < 7; bin++) {
            assertEquals(0, domain.upper(bin));
        }
    }

    @Property(tries = 200, seed = "7")
    void enumerationWithOrbitalFixingKeepsTheOptimum(@ForAll long seed) {
        Problem problem = packing(seed, 4, 3);
        WorkClock clock = WorkClock.unlimited();
        OrbitalFixing fixing = new OrbitalFixing(SymmetryDetection.generators(problem, clock), 12, clock);
        double optimum = SmallPrograms.points(problem).stream()
                .mapToDouble(problem::objectiveValue)
                .min()
                .orElseThrow();
        assertEquals(optimum, search(problem, fixing, new TreeMap<>(), new SplittableRandom(seed)));
    }

    private static double search(
            Problem problem, OrbitalFixing fixing, Map<Integer, Boolean> path, SplittableRandom random) {
        Domain domain = new Domain(problem);
        path.forEach((column, value) -> {
            domain.tighten(value ? Sides.lower(column) : Sides.upper(column), value ? 1 : 0, null, 0);
            fixing.noteBinary(column, value);
        });
        fixing.apply(domain);
        if (!new Propagation(problem, domain, WorkClock.unlimited()).run()) {
            return Double.POSITIVE_INFINITY;
        }
        int[] open = IntStream.range(0, 12).filter(j -> !domain.isFixed(j)).toArray();
        if (open.length == 0) {
            return problem.objectiveValue(
                    IntStream.range(0, 12).mapToDouble(domain::lower).toArray());
        }
        int column = open[random.nextInt(open.length)];
        double best = Double.POSITIVE_INFINITY;
        for (boolean value : new boolean[] {false, true}) {
            path.put(column, value);
            best = Math.min(best, search(problem, fixing, path, random));
        }
        path.remove(column);
        return best;
    }
}
