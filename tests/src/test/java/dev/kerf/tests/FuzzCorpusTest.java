package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzCorpusTest {
    /** Fuzzing gets far only from seeds that parse. The other files once broke their parser, and are bad input. */
    @ParameterizedTest
    @EnumSource
    void seedsParseAndFindingsAreRefused(FuzzedParser parser, @TempDir Path folder) throws IOException {
        try (Stream<Path> files =
                Files.list(FuzzedParser.CORPUS.resolve(parser.name().toLowerCase(Locale.ROOT)))) {
            for (Path file : files.toList()) {
                boolean seed = file.getFileName().toString().startsWith("seed");
                assertEquals(seed, parser.accepts(Files.readAllBytes(file), folder.resolve("input")), file.toString());
            }
        }
    }
}
