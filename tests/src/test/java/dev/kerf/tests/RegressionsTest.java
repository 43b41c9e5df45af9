package dev.kerf.tests;

import dev.kerf.api.SolveOptions;
import dev.kerf.io.ModelFiles;
import dev.kerf.model.Problem;
import dev.kerf.testkit.Invariants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models that once got a wrong answer; each file's first line says how. */
class RegressionsTest {
    private static final Invariants INVARIANTS = Invariants.of(SolveOptions.defaults());

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(Recorded.ROOT.resolve("tests/src/test/resources/regressions"))) {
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
}
