package dev.kerf.lp.simplex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.lp.Certificates;
import dev.kerf.lp.RandomPrograms;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SimplexTest {
    private static Simplex simplexOf(Problem problem) {
        return new Simplex(problem, WorkClock.unlimited(), 1);
    }

    @Property(tries = 1500, seed = "1")
    void everyAnswerHasACertificate(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = RandomPrograms.any(random, 1 + random.nextInt(30)).build();
        Simplex simplex = simplexOf(problem);
        Certificates.verify(problem, simplex, simplex.solve());
    }

    @Property(tries = 500, seed = "2")
    void unitsDoNotChangeTheAnswer(@ForAll long seed) {
        Random random = new Random(seed);
        Problem plain = RandomPrograms.any(random, 15).build();
        Problem scaled = RandomPrograms.badlyScaled(plain, random, 3);
        Simplex simplex = simplexOf(scaled);
        LpStatus status = simplex.solve();
        Certificates.verify(scaled, simplex, status);
        assertSameAsCold(plain, simplex, status);
    }

    private static void assertSameAsCold(Problem problem, Simplex warm, LpStatus status) {
        Simplex cold = simplexOf(problem);
        assertEquals(cold.solve(), status);
        assertEquals(cold.objective(), warm.objective(), 1e-6);
    }

    @Property(tries = 500, seed = "3")
    void aWarmStartEqualsAColdOne(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = RandomPrograms.any(random, 14).build();
        Simplex simplex = simplexOf(problem);
        List<byte[]> bases = new ArrayList<>();
        for (int step = 0; step < 15; step++) {
            for (int changes = random.nextInt(4); changes > 0; changes--) {
                problem = change(problem, simplex, bases, random);
            }
            if (random.nextInt(5) == 0) {
                simplex.solve(1, Long.MAX_VALUE);
            } else {
                LpStatus status = simplex.solve();
                Certificates.verify(problem, simplex, status);
                assertSameAsCold(problem, simplex, status);
            }
            bases.add(simplex.packedBasis());
        }
    }

    private static Problem change(Problem problem, Simplex simplex, List<byte[]> bases, Random random) {
        ProblemBuilder builder = problem.toBuilder();
        int kind = random.nextInt(9);
        double[] range = RandomPrograms.around(random, random.nextInt(3) - 1, false);
        if (kind <= 2 && problem.columnCount() > 0) {
            int column = random.nextInt(problem.columnCount());
            builder.setBounds(column, range[0], range[1]);
            simplex.setBounds(column, range[0], range[1]);
        } else if (kind == 3 && problem.columnCount() > 0) {
            int column = random.nextInt(problem.columnCount());
            int cost = random.nextInt(7) - 3;
            builder.setCost(column, cost);
            simplex.setCost(column, cost);
        } else if (kind == 4 && problem.rowCount() > 0) {
            int row = random.nextInt(problem.rowCount());
            builder.setSides(row, range[0], range[1]);
            simplex.setSides(row, range[0], range[1]);
        } else if (kind == 5) {
            Row row = RandomPrograms.row(random, problem.columnCount(), 0.5).withSides(range[0], range[1]);
            builder.addRow(null, row);
            simplex.addRows(List.of(row));
        } else if (kind == 6) {
            return deleteSomeRows(problem, simplex, random);
        } else if (kind == 7 && !bases.isEmpty()) {
            simplex.setPackedBasis(bases.get(random.nextInt(bases.size())));
        } else {
            byte[] arbitrary = new byte[random.nextInt(problem.columnCount() + problem.rowCount() + 2)];
            for (int v = 0; v < arbitrary.length; v++) {
                arbitrary[v] = (byte) (random.nextBoolean() ? 0 : random.nextInt(4));
            }
            simplex.setPackedBasis(arbitrary);
        }
        return builder.build();
    }

    private static Problem deleteSomeRows(Problem problem, Simplex simplex, Random random) {
        ProblemBuilder builder = Problem.builder();
        builder.setOffset(problem.offset());
        for (int j = 0; j < problem.columnCount(); j++) {
            builder.addColumn(null, problem.lower(j), problem.upper(j), problem.cost(j), false);
        }
        boolean[] drop = new boolean[problem.rowCount()];
        for (int i = 0; i < drop.length; i++) {
            drop[i] = random.nextInt(4) == 0;
            if (!drop[i]) {
                builder.addRow(null, problem.row(i));
            }
        }
        simplex.deleteRows(drop);
        return builder.build();
    }

    @Property(tries = 400, seed = "4")
    void probesAreRightAndLeaveNoTrace(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = RandomPrograms.any(random, 20).build();
        Simplex simplex = simplexOf(problem);
        if (simplex.solve() != LpStatus.OPTIMAL) {
            return;
        }
        simplex.save();
        double[] values = simplex.values().clone();
        byte[] basis = simplex.packedBasis();
        for (int j = 0; j < problem.columnCount(); j++) {
            ProblemBuilder child = problem.toBuilder();
            double upper = Math.ceil(values[j]) - 1;
            child.setBounds(j, problem.lower(j), upper);
            simplex.setBounds(j, problem.lower(j), upper);
            LpStatus status = j % 3 == 0 ? simplex.solve() : simplex.probe(1000);
            Certificates.verify(child.build(), simplex, status);
            if (j % 5 == 0) {
                simplex.setBasis(Basis.of(new Basis.State[0], new Basis.State[0]));
                Certificates.verify(child.build(), simplex, simplex.solve());
            }
            long factorizations = simplex.factorizations();
            simplex.restore();
            assertArrayEquals(basis, simplex.packedBasis());
            assertArrayEquals(values, simplex.values());
            Certificates.verify(problem, simplex, simplex.solve(0, Long.MAX_VALUE));
            assertEquals(factorizations, simplex.factorizations());
        }
    }

    @Property(tries = 400, seed = "5")
    void aCutoffIsClaimedOnlyBelowTheOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = RandomPrograms.any(random, 25).build();
        Simplex exact = simplexOf(problem);
        if (exact.solve() != LpStatus.OPTIMAL) {
            return;
        }
        Simplex simplex = simplexOf(problem);
        simplex.setCutoff(exact.objective() + 1e-8);
        assertEquals(LpStatus.OPTIMAL, simplex.solve());
        simplex = simplexOf(problem);
        simplex.setCutoff(exact.objective() - 1);
        assertEquals(LpStatus.CUTOFF, simplex.solve());
        assertTrue(simplex.objective() > exact.objective() - 1 && simplex.objective() <= exact.objective() + 1e-8);
    }

    @Property(tries = 400, seed = "6")
    void oneIterationAtATimeGetsThereWithValidBounds(@ForAll long seed) {
        Problem problem = RandomPrograms.any(new Random(seed), 20).build();
        Simplex simplex = simplexOf(problem);
        double bound = Double.NEGATIVE_INFINITY;
        LpStatus status = simplex.solve(1, Long.MAX_VALUE);
        for (int calls = 1; status == LpStatus.LIMIT && calls < 1000; calls++) {
            assertEquals(calls, simplex.iterations());
            bound = Math.max(bound, simplex.objective());
            status = simplex.solve(1, Long.MAX_VALUE);
        }
        Certificates.verify(problem, simplex, status);
        assertTrue(bound <= simplex.objective() + 1e-6);
    }

    @Property(tries = 200, seed = "7")
    void multipliersGiveAUnitRowOnTheBasis(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem =
                RandomPrograms.badlyScaled(RandomPrograms.any(random, 15).build(), random, 1);
        Simplex simplex = simplexOf(problem);
        simplex.solve();
        int[] basic = IntStream.range(0, problem.columnCount())
                .filter(j -> simplex.columnState(j) == Basis.State.BASIC)
                .toArray();
        int[] rows = new int[problem.rowCount()];
        double[] multipliers = new double[rows.length];
        for (int column : basic) {
            double[] y = new double[rows.length];
            for (int k = simplex.tableauMultipliers(column, rows, multipliers) - 1; k >= 0; k--) {
                assertNotEquals(Basis.State.BASIC, simplex.rowState(rows[k]));
                y[rows[k]] = multipliers[k];
            }
            for (int j : basic) {
                assertEquals(j == column ? 1 : 0, problem.columns().dot(j, y), 1e-8);
            }
        }
    }

    @Property(tries = 5, seed = "8")
    void divesOnDegenerateProgramsDoNotStall(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = RandomPrograms.partitioning(random, 150, 900);
        Simplex simplex = simplexOf(problem);
        double[] lower = problem.lowerBounds();
        for (int depth = 0; depth < 30; depth++) {
            LpStatus status = simplex.solve(3000, Long.MAX_VALUE);
            Certificates.verify(problem.withBounds(lower, problem.upperBounds()), simplex, status);
            int column = random.nextInt(lower.length);
            lower[column] = 1;
            simplex.setBounds(column, 1, 1);
        }
    }
}
