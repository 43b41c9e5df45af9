package dev.kerf.cli.problems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.cli.Main;
import dev.kerf.io.ModelFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProblemCommandsTest {
    /** The example of Nyberg and Westerlund's section 3.4. */
    private static final String QAP = "4\n0 5 3 7\n5 0 4 9\n3 4 0 8\n7 9 8 0\n0 1 1 6\n1 0 2 2\n1 2 0 3\n6 2 3 0\n";

    private record Outcome(int code, String out, String err) {}

    private static Outcome kerf(Path folder, String content, String command, String... options) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                command, Files.writeString(folder.resolve("data"), content).toString()));
        words.addAll(List.of(options));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                words.toArray(new String[0]),
                InputStream.nullInputStream(),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Outcome(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static void assertPrints(Outcome outcome, String... parts) {
        assertEquals(0, outcome.code, outcome.err);
        for (String part : parts) {
            assertTrue(outcome.out.contains(part), outcome.out);
        }
    }

    private static void assertRefused(Outcome outcome, String part) {
        assertEquals(2, outcome.code, outcome.err);
        assertEquals(1, outcome.err.lines().count(), outcome.err);
        assertTrue(outcome.err.contains(part), outcome.err);
    }

    @Test
    void jsonIsOneLineWithAPermutationFromOne(@TempDir Path folder) throws IOException {
        Outcome outcome = kerf(folder, "3\n9 0 0\n5 9 1\n4 2 9\n", "lop", "--json");
        assertPrints(
                outcome,
                "{\"status\": \"optimal\", \"objective\": 11.0, \"bound\": 11.0",
                "\"permutation\": [3, 2, 1]}");
        assertEquals(1, outcome.out.lines().count());
    }

    @Test
    void aBoundCanMakeTheProblemInfeasible(@TempDir Path folder) throws IOException {
        String data = "0 2\n3 0\n1 1\n";
        assertPrints(kerf(folder, data, "lopcc"), "Objective    4", "Permutation  1 2");
        assertPrints(
                kerf(folder, data, "lopcc", "--bound", "2.5", "--json"), "\"infeasible\"", "\"permutation\": null");
    }

    @Test
    void tardinessPicksItsInstance(@TempDir Path folder) throws IOException {
        String data = "1 1 1 1 9 9\n2 3 1 5 0 0\n";
        assertPrints(kerf(folder, data, "tardiness", "--jobs", "2", "--instance", "2"), "Objective    20");
        assertPrints(
                kerf(folder, data, "tardiness", "--jobs", "2", "--instance", "2", "--unweighted"), "Objective    7");
        assertRefused(kerf(folder, data, "tardiness", "--jobs", "2"), "instances 1 to 2");
        assertRefused(kerf(folder, data, "tardiness"), "--jobs is required");
    }

    @Test
    void boundsStartWithTheReformulation(@TempDir Path folder) throws IOException {
        Outcome outcome = kerf(folder, QAP, "qap", "--bounds", "--json");
        assertTrue(outcome.out.matches("\\{\"dlr\": [0-9.]+, \"dlr_cuts\": [0-9.]+, .*\\s*"), outcome.out);
    }

    @Test
    void aWrittenModelHasTheSameOptimum(@TempDir Path folder) throws IOException {
        Path model = folder.resolve("model.lp");
        String optimum =
                kerf(folder, QAP, "qap", "--quiet").out.lines().toList().get(1).substring("Objective".length());
        for (String method : List.of("dlr", "kaufman-broeckx")) {
            assertPrints(kerf(folder, QAP, "qap", "--method", method, "--write-model", model.toString()), "columns");
            double solved = Solver.solve(ModelFiles.read(model), SolveOptions.defaults())
                    .objective();
            assertEquals(Double.parseDouble(optimum), solved, 1e-4);
        }
    }

    @Test
    void badInputGetsOneLine(@TempDir Path folder) throws IOException {
        assertRefused(
                kerf(folder, "2\n0 1\n1 0\n0 1\n", "qap"), "data:4: the file ends in row 2 of 2 of the second matrix");
        assertRefused(kerf(folder, QAP, "qap", "--method", "best"), "one of auto, search, dlr, kaufman-broeckx");
        assertRefused(kerf(folder, QAP, "qap", "--method", "search", "--cuts", "none"), "--method dlr");
        assertRefused(kerf(folder, QAP, "qap", "--time-limit", "-1"), "time-limit");
        assertRefused(
                kerf(folder, QAP, "qap", "--write-model", folder.resolve("data").toString()), "overwrite");
        assertRefused(
                kerf(
                        folder,
                        QAP,
                        "qap",
                        "--write-model",
                        folder.resolve("m.txt").toString()),
                ".mps");
    }
}
