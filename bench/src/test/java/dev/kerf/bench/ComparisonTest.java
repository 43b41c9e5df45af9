package dev.kerf.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.io.ModelFiles;
import dev.kerf.model.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    private static final String KNAPSACK = "max\n 3 x + 2 y\nst\n c: 2 x + 2 y <= 3\nbinary\n x y\nend\n";

    @Test
    void everyPeerAnswersAndIsTabled(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("knapsack.lp"), KNAPSACK);
        Path out = folder.resolve("out");
        String[] words = {folder.toString(), "--solvers", "kerf-warm,highs,scip,ojalgo", "--out", out.toString()};
        assertTrue(
                Comparison.of(words).run(new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8)));
        assertEquals(
                4,
                Files.readAllLines(out.resolve("runs.csv")).stream()
                        .filter(line -> line.matches(".*,SOLVED,.*,3.0"))
                        .count());
        assertTrue(Files.readString(out.resolve("table.md")).contains("| scip | 1 | 0 | 0 | 0 |"));
        assertEquals(
                "svg",
                javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(out.resolve("profile.svg").toFile())
                        .getDocumentElement()
                        .getTagName());
    }

    @Test
    void falseClaimsAreWrong(@TempDir Path folder) throws IOException {
        Problem problem = ModelFiles.read(Files.writeString(folder.resolve("knapsack.lp"), KNAPSACK));
        List<Claim> claims = List.of(
                new Claim("time_limit", 1, new double[] {1, 0}),
                new Claim("optimal", 1, new double[] {1, 0}),
                new Claim("optimal", 1, new double[] {0, 1}),
                new Claim("optimal", 1, new double[] {1, 1}),
                new Claim("optimal", 1, null),
                new Claim("infeasible", 1, null),
                new Claim("failed", 1, null));
        assertEquals(
                "[LIMIT, SOLVED, WRONG, WRONG, WRONG, WRONG, FAILED]",
                claims.stream()
                        .map(claim -> claim.judge(problem, claims))
                        .toList()
                        .toString());
    }

    @Test
    void meansAndFactorsCountAnUnsolvedModel() {
        double never = Double.POSITIVE_INFINITY;
        assertEquals(
                3, Comparison.of(new String[] {".", "--time-limit", "7"}).shiftedMean(new double[] {1, never}), 1e-12);
        double[] own = {4, never, 1, never};
        PerformanceProfile profile = new PerformanceProfile(Map.of("own", own, "other", new double[] {2, 5, 3, never}));
        assertArrayEquals(new double[] {1, 2, never, never}, profile.factors(own));
    }
}
