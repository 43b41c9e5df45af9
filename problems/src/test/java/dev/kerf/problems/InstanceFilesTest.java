package dev.kerf.problems;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.io.FormatException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstanceFilesTest {
    private interface Reader {
        Object read(Path file) throws IOException;
    }

    private static final String TABLES = "* rho\ntable D1(i,j) text\n a\na 4\nb 1\n\ntable D2(i,j)\n b\na 2\nb 1 ;\n";

    private static void assertRefused(Path folder, Reader reader, String text, int line, String cause)
            throws IOException {
        Path file = Files.writeString(folder.resolve("data"), text);
        FormatException refusal = assertThrows(FormatException.class, () -> reader.read(file));
        assertEquals(line, refusal.line(), refusal::getMessage);
        assertTrue(String.valueOf(refusal.getMessage()).contains(cause), refusal::getMessage);
    }

    @Test
    void qaplibMayWrapAnywhereAndStateItsOptimum(@TempDir Path folder) throws IOException {
        for (String text : List.of("2 0 1 2 0 0 3 5 0", "\uFEFF2 11\r\n\r\n0 1 2\r\n0 0\t3 5 0\r\n\r\n")) {
            Path file = Files.writeString(folder.resolve("data"), text);
            assertEquals(13, QuadraticAssignment.read(file).objective(new int[] {0, 1}));
        }
    }

    @Test
    void gamsTablesAreJoinedAndConverted(@TempDir Path folder) throws IOException {
        CumulativeOrdering problem = CumulativeOrdering.read(Files.writeString(folder.resolve("data"), TABLES));
        double last = 0.625 * 0.50476587558415;
        assertArrayEquals(new double[] {last / 2 + 10 * last / 4, last}, problem.powers(new int[] {0, 1}), 1e-12);
    }

    @Test
    void badFilesAreRefusedWithTheirLine(@TempDir Path folder) throws IOException {
        assertRefused(folder, QuadraticAssignment::read, "", 1, "empty");
        assertRefused(folder, QuadraticAssignment::read, "2\n0 1\n1 0\n0 x\n", 4, "'x'");
        assertRefused(folder, QuadraticAssignment::read, "2000000000\n0 1\n", 2, "ends in row 1");
        assertRefused(folder, LinearOrdering::read, "1.5\n", 1, "whole number");
        assertRefused(folder, LinearOrdering::read, "2\n0 1\n1 inf\n", 3, "too large");
        assertRefused(folder, LinearOrdering::read, "2\n0 1\n1 0\n7\n", 4, "goes on");
        assertRefused(folder, CumulativeOrdering::read, "0 1\n1 0\n", 2, "before the row of weights");
        assertRefused(folder, CumulativeOrdering::read, "0 1\n1\n1 1\n", 2, "has 1 numbers");
        assertRefused(folder, CumulativeOrdering::read, "0 1\n-1 0\n1 1\n", 2, "negative");
        assertRefused(folder, CumulativeOrdering::read, TABLES.replace("b 1 ;\n", ""), 9, "no entry for row 'b'");
        assertRefused(folder, CumulativeOrdering::read, TABLES.replace("a 4", "a 0"), 4, "zero on the diagonal");
        assertRefused(folder, file -> Tardiness.read(file, 2), "1 2\n1 1\n3\n", 3, "due dates of instance 1");
    }

    @Test
    void everyPublishedMatrixIsRead() throws IOException {
        try (Stream<Path> qaplib = Files.list(Enumeration.instance("qaplib"));
                Stream<Path> lolib = Files.list(Enumeration.instance("lolib"))) {
            for (Path file : Stream.concat(qaplib, lolib).toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith(".dat")) {
                    assertEquals(
                            name.replaceAll("\\D", ""),
                            Integer.toString(QuadraticAssignment.read(file).size()));
                } else if (name.startsWith("N-")) {
                    assertTrue(LinearOrdering.read(file).size() >= 40);
                }
            }
        }
    }
}
