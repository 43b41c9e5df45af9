package dev.kerf.tests;

import dev.kerf.api.SolveOptions;
import dev.kerf.io.ModelFiles;
import dev.kerf.model.Problem;
import dev.kerf.testkit.Invariants;
import dev.kerf.testkit.Variation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models that once got a wrong answer; each file's first line says how. */
class RegressionsTest {
    private static final Path FOLDER = Recorded.ROOT.resolve("tests/src/test/resources/regressions");
    private static final Invariants INVARIANTS = Invariants.of(SolveOptions.defaults());

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void isAnsweredRightUnderEveryVariation(Path file) throws IOException {
        Problem problem = ModelFiles.read(file);
        for (int seed = 0; seed < 3; seed++) {
            INVARIANTS.check(problem, seed);
        }
    }

    /** A wrong cut may come only after certain others, and an early optimum hides it. */
    @ParameterizedTest
    @MethodSource("models")
    void isAnsweredRightWithoutHeuristicsUnderManySeeds(Path file) throws IOException {
        Problem problem = ModelFiles.read(file);
        Invariants unaided = Invariants.of(SolveOptions.defaults().withOption("heuristics", "none"));
        for (int seed = 0; seed < 20; seed++) {
            unaided.check(problem, seed, Variation.SEED);
        }
    }

    /** The optimum moves out with the bound. Under a fixed margin for cuts, one in a hundred of these loses it. */
    @Property(tries = 500, seed = "1")
    void cutsKeepAnOptimumWithLargeValues(@ForAll long seed) throws IOException {
        Problem problem = ModelFiles.read(FOLDER.resolve("cuts-at-large-values.lp"));
        double[] upper = problem.upperBounds();
        upper[3] = new SplittableRandom(seed).nextInt(3000, 200_000);
        INVARIANTS.check(problem.withBounds(problem.lowerBounds(), upper), seed, Variation.SEED);
    }
}
