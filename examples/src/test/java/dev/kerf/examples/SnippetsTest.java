package dev.kerf.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Each {@code java} block in README.md and docs/ must be consecutive lines of a file that the build compiles, best one
 * in examples/. Indentation and blank lines do not count, and a line {@code // ...} stands for lines left out. To exempt
 * a block that is not meant to compile, put the marker {@code <!-- sketch -->} on the line before its fence.
 */
class SnippetsTest {
    private static final Path ROOT = Path.of(System.getProperty("kerf.root"));

    @Test
    void everySnippetIsTakenFromCompiledCode() throws IOException {
        List<String> sources = new ArrayList<>();
        for (Path file : filesUnder(ROOT, ".java")) {
            sources.add(normalized(Files.readAllLines(file)));
        }
        List<Path> pages = new ArrayList<>(filesUnder(ROOT.resolve("docs"), ".md"));
        Stream.of(ROOT.resolve("README.md")).filter(Files::exists).forEach(pages::add);
        int checked = 0;
        List<String> stale = new ArrayList<>();
        for (Path page : pages) {
            List<String> lines = Files.readAllLines(page);
            for (int i = 0; i < lines.size(); i++) {
                if (lines.get(i).equals("```java")
                        && (i == 0 || !lines.get(i - 1).equals("<!-- sketch -->"))) {
                    List<String> rest = lines.subList(i + 1, lines.size());
                    String snippet = normalized(rest.subList(0, rest.indexOf("```")));
                    checked++;
                    if (sources.stream().noneMatch(source -> holds(source, snippet))) {
                        stale.add(ROOT.relativize(page) + ":" + (i + 1));
                    }
                }
            }
        }
        assertEquals(List.of(), stale, "snippets that no source file holds");
        assertTrue(checked > 0, "no snippet was found");
    }

    private static boolean holds(String source, String snippet) {
        return Arrays.stream(snippet.split("(?m)^// \\.\\.\\.$", -1)).allMatch(source::contains);
    }

    private static String normalized(List<String> lines) {
        return lines.stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n", "\n", "\n"));
    }

    private static List<Path> filesUnder(Path folder, String extension) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
        }
    }
}
