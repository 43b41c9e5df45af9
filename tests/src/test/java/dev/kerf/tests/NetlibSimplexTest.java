package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.io.ModelFiles;
import dev.kerf.lp.LpSolution;
import dev.kerf.lp.LpSolver;
import dev.kerf.model.Problem;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** The simplex alone, with no presolve, against the published answers of the smaller Netlib programs. */
class NetlibSimplexTest {
    private static final long LARGEST_FILE = 25_000;

    @Test
    void findsThePublishedOptima() throws IOException {
        assertTrue(solveSmallOnes("netlib") > 40);
    }

    @Test
    void provesThePublishedInfeasibilities() throws IOException {
        assertTrue(solveSmallOnes("netlib-infeasible") > 15);
    }

    private static int solveSmallOnes(String set) throws IOException {
        Path folder = Path.of(System.getProperty("kerf.root", "."), "..", "shared", "instances", set);
        Assumptions.assumeTrue(Files.isDirectory(folder), "the Netlib instances are not at " + folder);
        int solved = 0;
        for (String line : Files.readAllLines(folder.resolve("known.csv"))) {
            String[] known = line.split(",", -1);
            Path file = folder.resolve(known[0] + ".mps.gz");
            boolean settled = known[1].equals("optimal") || known[1].equals("infeasible");
            if (settled && Files.size(file) <= LARGEST_FILE) {
                Problem problem = ModelFiles.read(file);
                LpSolution solution = new LpSolver(problem).solve();
                assertEquals(known[1], solution.status().label(), known[0]);
                if (solution.status() == Status.OPTIMAL) {
                    double optimum = Double.parseDouble(known[2]);
                    assertEquals(optimum, solution.objective(), 1e-7 * (1 + Math.abs(optimum)), known[0]);
                    assertTrue(SolutionChecker.isFeasible(problem, solution.values()), known[0]);
                }
                solved++;
            }
        }
        return solved;
    }
}
