package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares generated text with a committed file, or with {@code -Dkerf.record} writes the file. */
final class Recorded {
    static final Path ROOT = Path.of(System.getProperty("kerf.root"));

    private Recorded() {}

    static void assertCurrent(String file, List<String> generated) throws IOException {
        Path path = ROOT.resolve(file);
        if (Boolean.getBoolean("kerf.record")) {
            Files.writeString(path, String.join("\n", generated) + "\n");
        }
        List<String> recorded = Files.readAllLines(path);
        if (!recorded.equals(generated)) {
            fail(file + " is out of date. If the change is meant, run .ci/record\n" + missing("- ", recorded, generated)
                    + missing("+ ", generated, recorded));
        }
    }

    private static String missing(String mark, List<String> lines, List<String> others) {
        Set<String> present = new HashSet<>(others);
        return lines.stream()
                .filter(line -> !present.contains(line))
                .map(line -> mark + line + "\n")
                .collect(Collectors.joining());
    }
}
