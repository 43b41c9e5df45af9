package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.io.ModelFiles;
import dev.kerf.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A point far out that only rounding makes feasible is no optimum. The true values come from enumerating the binaries. */
class CancellingObjectiveTest {
    private static final String HUGE_SIDES = """
            Minimize
             obj: - 12 C0 - 14 C1 - 24 C2 - 23 C3 - 6 C4 - 14 C5 - 6 C6 - 15 C7 - 30 C8 + 19 C9
            Subject To
             R0: 21 C0 + 20 C1 + 7 C2 + 15 C3 + 10 C4 + 16 C5 + 21 C6 + 6 C7 <= 50
             R1: 2 C8 + C9 >= -1e19
             R1~upper: 2 C8 + C9 <= 1e19
             R2: 12 C6 + 60 C8 - 38 C9 >= -1000
             R2~upper: 12 C6 + 60 C8 - 38 C9 <= 2
            Bounds
             C8 free
             C9 >= -1
            Binaries
             C0 C1 C2 C3 C4 C5 C6 C7
            End
            """;

    private static final String HUGE_BOUNDS = """
            Minimize
             obj: - 12 C0 - 6 C1 - 20 C2 - 7 C3 - 5 C4 - 6 C5 - 7 C6 - 11 C7 - 4 C8 + 9 C9
            Subject To
             R0: 21 C0 + 13 C1 + 17 C2 + 15 C3 + 22 C4 + 19 C5 + 20 C6 + 8 C7 <= 50
             R1: 76 C7 + 152 C8 - 342 C9 <= 190
            Bounds
             -1e16 <= C8 <= 1e16
             -1 <= C9 <= 1.1111111111111111e15
            Binaries
             C0 C1 C2 C3 C4 C5 C6 C7
            End
            """;

    private static void assertRightOrFailed(Path file, double optimum) throws IOException {
        for (String presolve : List.of("on", "off")) {
            Result result =
                    Solver.solve(ModelFiles.read(file), SolveOptions.defaults().withOption("presolve", presolve));
            assertTrue(result.bound() <= optimum + 0.01);
            if (result.status() != Status.NUMERICAL_FAILURE) {
                assertEquals(Status.OPTIMAL, result.status());
                assertEquals(optimum, result.objective(), 0.01);
            }
        }
    }

    @Test
    void anOptimumHasTheTrueValue(@TempDir Path folder) throws IOException {
        assertRightOrFailed(Files.writeString(folder.resolve("sides.lp"), HUGE_SIDES), -77);
        assertRightOrFailed(Files.writeString(folder.resolve("bounds.lp"), HUGE_BOUNDS), -46);
    }
}
