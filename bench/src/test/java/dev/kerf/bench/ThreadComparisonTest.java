package dev.kerf.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreadComparisonTest {
    private static List<String> table(Path folder, ThreadComparison.Runner runner) throws Exception {
        Path model = Files.writeString(folder.resolve("tiny.lp"), "max\n x\nst\n c: x <= 1\nend\n");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ThreadComparison(runner, new PrintStream(bytes, true, StandardCharsets.UTF_8))
                .run(new String[] {"2", model.toString()});
        return bytes.toString(StandardCharsets.UTF_8).lines().toList();
    }

    @Test
    void timesAreGeometricMeansOverTheSeeds(@TempDir Path folder) throws Exception {
        List<String> table = table(
                folder,
                (file, problem, seed, threads) -> new Claim("optimal", (seed == 0 ? 3 : 12) / (1.0 + threads), null));
        assertEquals("| tiny | 3.0 s | 2.0 s | 1.50 | 2.00 | 75% |", table.get(2));
    }

    @Test
    void anUnsolvedRunShowsInTheTable(@TempDir Path folder) throws Exception {
        List<String> table = table(
                folder, (file, problem, seed, threads) -> new Claim(threads == 2 ? "failed" : "optimal", 120, null));
        assertTrue(table.get(3).startsWith("| All (2 runs unsolved) |"), table.get(3));
    }
}
