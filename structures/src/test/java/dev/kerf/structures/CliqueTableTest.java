package dev.kerf.structures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.WorkClock;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CliqueTableTest {
    private static CliqueTable tableOf(Problem problem) {
        Domain domain = new Domain(problem);
        CliqueTable table = new CliqueTable(problem.columnCount());
        table.addFromRows(Inequality.allOf(problem, domain), domain, WorkClock.unlimited());
        return table;
    }

    private static Set<List<Integer>> conflicts(CliqueTable table, int columns) {
        Set<List<Integer>> pairs = new HashSet<>();
        for (int a = 0; a < 2 * columns; a++) {
            for (int b = 0; b < a; b++) {
                if (table.conflict(a, b)) {
                    pairs.add(List.of(a, b));
                }
            }
        }
        return pairs;
    }

    @Property(tries = 2000, seed = "3")
    void cliquesHoldAtEveryPointAndMergingKeepsTheSameConflicts(@ForAll long seed) {
        Problem problem = SmallPrograms.random(seed);
        CliqueTable table = tableOf(problem);
        Set<List<Integer>> before = conflicts(table, problem.columnCount());
        table.merge(WorkClock.unlimited());
        assertEquals(before, conflicts(table, problem.columnCount()));
        for (double[] point : SmallPrograms.points(problem)) {
            for (int clique = 0; clique < table.count(); clique++) {
                assertTrue(Arrays.stream(table.literals(clique))
                                .filter(literal -> point[literal / 2] == literal % 2)
                                .count()
                        <= 1);
            }
        }
    }

    @Test
    void thePairsOfATriangleMergeAndPropagate() {
        ProblemBuilder builder = Problem.builder();
        for (int j = 0; j < 3; j++) {
            builder.addColumn(null, 0, 1, 0, true);
        }
        Problem problem = builder.build();
        CliqueTable table = new CliqueTable(3);
        table.addConflict(1, 3);
        table.addConflict(3, 4);
        table.addConflict(4, 1);
        table.merge(WorkClock.unlimited());
        assertEquals(1, table.count());
        Domain domain = new Domain(problem);
        domain.tightenLower(0, 1);
        assertTrue(new Propagation(problem, domain, WorkClock.unlimited(), table).run());
        assertEquals(0, domain.upper(1));
        assertEquals(1, domain.lower(2));
    }

    @Test
    void aCliqueOfAHundredThousandTakesLinearWork() {
        int size = 100_000;
        ProblemBuilder builder = Problem.builder();
        int row = builder.addRow(null, 1, 1);
        for (int j = 0; j < size; j++) {
            builder.addEntry(row, builder.addColumn(null, 0, 1, 0, true), 1);
        }
        CliqueTable table = tableOf(builder.build());
        WorkClock clock = WorkClock.unlimited();
        table.merge(clock);
        assertEquals(1, table.count());
        assertTrue(table.conflict(1, 2 * size - 1));
        assertTrue(clock.work() < 100L * size);
    }
}
