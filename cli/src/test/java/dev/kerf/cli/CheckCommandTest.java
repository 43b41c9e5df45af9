package dev.kerf.cli;

import static dev.kerf.cli.Run.kerf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final String OPTIMAL = "Maximize\n 3 x + 2 y\nSubject To\n x + y <= 4\n x - y <= 2\nEnd";
    private static final String INFEASIBLE = "Minimize\n x + y\nSubject To\n x + y >= 4\n 2 x + 2 y <= 6\nEnd";
    private static final String UNBOUNDED = "Maximize\n x + y\nSubject To\n x - y <= 1\n y - x <= 1\nEnd";

    @TempDir
    Path folder;

    private Run checkSolution(String model, String solution, String... flags) throws IOException {
        List<Object> words =
                new ArrayList<>(List.of("check", "-", Files.writeString(folder.resolve("a.sol"), solution)));
        words.addAll(List.of(flags));
        return Run.withInput(model, words.toArray());
    }

    private Run checkCertificate(String model, String status, String entries) throws IOException {
        String text = "kerf-certificate 1 " + status + " 2 2\n" + entries.replace('|', '\n') + "\nend\n";
        return Run.withInput(
                model, "check", "--exact", "-", "--certificate", Files.writeString(folder.resolve("proof"), text));
    }

    @Test
    void exactArithmeticSeesWhatDoublesRoundAway() throws IOException {
        String model = "Minimize\n x\nSubject To\n r: x + y - z <= 0\nEnd";
        String solution = "x 1e17\ny 1\nz 1e17";
        assertEquals(0, checkSolution(model, solution).code());
        Run exact = checkSolution(model, solution, "--exact");
        assertEquals(1, exact.code());
        assertTrue(exact.out().contains("row r is violated by 1"), exact.out());
    }

    @Test
    void bothChecksJudgeLogicalConstraints() throws IOException {
        String model = Files.readString(Run.example("generators.lp"));
        Map<String, Integer> codes = Map.of(
                "coal 100\nimport_south 30", 0,
                "coal 100\nimport_south 15\nimport_north 15", 1,
                "coal 100\ngas 30", 1,
                "coal 50\ngas 80\ngas_started 1", 1,
                "coal 100\ngas 30\ngas_started 0.9", 1);
        for (Map.Entry<String, Integer> point : codes.entrySet()) {
            assertEquals(point.getValue(), checkSolution(model, point.getKey()).code(), point.getKey());
            assertEquals(
                    point.getValue(),
                    checkSolution(model, point.getKey(), "--exact").code(),
                    point.getKey());
        }
    }

    @Test
    void trueCertificatesAreProved() throws IOException {
        assertEquals(
                "optimal, with objective 11: proved exactly",
                checkCertificate(OPTIMAL, "optimal", "value 0 3|value 1 1|multiplier 0 2.5|multiplier 1 0.5")
                        .out()
                        .strip());
        assertEquals(
                "infeasible: proved exactly",
                checkCertificate(INFEASIBLE, "infeasible", "multiplier 0 2|multiplier 1 -1")
                        .out()
                        .strip());
        assertEquals(
                "unbounded: proved exactly",
                checkCertificate(UNBOUNDED, "unbounded", "ray 0 1|ray 1 1")
                        .out()
                        .strip());
    }

    @Test
    void falseCertificatesAreRefused() throws IOException {
        assertEquals(
                1,
                checkCertificate(OPTIMAL, "optimal", "value 0 2|multiplier 0 2.5|multiplier 1 0.5")
                        .code());
        assertEquals(
                1,
                checkCertificate(OPTIMAL, "optimal", "value 0 2|multiplier 1 3").code());
        assertEquals(
                1,
                checkCertificate(OPTIMAL, "optimal", "value 0 9|multiplier 0 6.75")
                        .code());
        assertEquals(
                1, checkCertificate(OPTIMAL, "infeasible", "multiplier 0 1").code());
        assertEquals(1, checkCertificate(OPTIMAL, "unbounded", "ray 0 1e-30").code());
        assertEquals(
                1,
                checkCertificate(INFEASIBLE, "infeasible", "multiplier 0 1e-30").code());
        assertEquals(1, checkCertificate(UNBOUNDED, "unbounded", "ray 0 0").code());
        assertEquals(2, checkCertificate(UNBOUNDED, "unbounded", "ray 2 1").code());
    }

    @Test
    void theSolversOwnCertificatesVerify() throws IOException {
        String diet = Files.readString(Run.example("diet.lp"));
        String crossed = "Minimize\n x\nBounds\n x <= -1\nEnd";
        for (String model :
                List.of(OPTIMAL, INFEASIBLE, INFEASIBLE.replace("Minimize", "Maximize"), UNBOUNDED, diet, crossed)) {
            Path file = Files.writeString(folder.resolve("model.lp"), model);
            Path proof = folder.resolve("proof");
            Files.deleteIfExists(proof);
            String status =
                    kerf("solve", file, "--certificate", proof, "--json").member("status");
            Run check = kerf("check", file, "--certificate", proof);
            assertTrue(check.code() == 0 && check.out().startsWith(status), model + check);
        }
    }
}
