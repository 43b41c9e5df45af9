package dev.kerf.lp.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.kerf.model.WorkClock;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;

/** Compares solves with EJML's dense LU, on bases from triangular to dense, through updates and roll-backs. */
class BasisFactorTest {
    private final WorkClock clock = WorkClock.unlimited();
    private final BasisFactor factor = new BasisFactor(clock);
    private final SparseLines columns = new SparseLines();
    private int size;
    private int structurals;
    private int[] basis = new int[0];
    private LuFactorizer factorizer = new LuFactorizer(columns, 0, clock);

    private void generate(Random random) {
        size = 1 + random.nextInt(random.nextBoolean() ? 10 : 140);
        structurals = 2 * size;
        double density = Math.min(1, Math.pow(size, random.nextDouble() - 1) * 2);
        columns.reset(structurals, 0);
        for (int j = 0; j < structurals; j++) {
            columns.open(j, 0);
            for (int i = 0; i < size; i++) {
                if (random.nextDouble() < density) {
                    columns.append(j, i, (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(2)));
                }
            }
        }
        basis = new int[size];
        for (int at = 0; at < size; at++) {
            basis[at] = random.nextInt(5) == 0 ? structurals + at : random.nextInt(structurals);
        }
        factorizer = new LuFactorizer(columns, structurals, clock);
    }

    /** {@return how many columns had to be replaced} */
    private int factorizeAndRepair() {
        int replaced = 0;
        if (factorizer.factorize(basis, size, 0.1, false, factor) == LuFactorizer.Outcome.SINGULAR) {
            for (int at = 0, row = -1; at < size; at++) {
                if (!factorizer.hasPivot(at)) {
                    row = factorizer.nextUncoveredRow(row + 1);
                    basis[at] = structurals + row;
                    replaced++;
                }
            }
            assertEquals(LuFactorizer.Outcome.FACTORED, factorizer.factorize(basis, size, 0.1, false, factor));
        }
        return replaced;
    }

    private WorkVector vector() {
        WorkVector vector = new WorkVector();
        vector.resize(size);
        return vector;
    }

    private WorkVector column(int variable) {
        WorkVector column = vector();
        if (variable >= structurals) {
            column.add(variable - structurals, -1);
        } else {
            for (int p = columns.start[variable]; p < columns.end[variable]; p++) {
                column.add(columns.index[p], columns.value[p]);
            }
        }
        return column;
    }

    private SimpleMatrix denseBasis() {
        SimpleMatrix dense = new SimpleMatrix(size, size);
        for (int at = 0; at < size; at++) {
            dense.setColumn(at, 0, column(basis[at]).value);
        }
        return dense;
    }

    private void assertSolvesAgree(Random random) {
        for (boolean transposed : new boolean[] {false, true}) {
            WorkVector rhs = vector();
            for (int k = random.nextBoolean() ? 1 : size; k > 0; k--) {
                rhs.add(random.nextInt(size), random.nextGaussian());
            }
            SimpleMatrix matrix = transposed ? denseBasis().transpose() : denseBasis();
            SimpleMatrix expected = matrix.solve(new SimpleMatrix(rhs.value));
            if (transposed) {
                factor.solveTransposed(rhs);
            } else {
                factor.solve(rhs, rhs);
            }
            assertArrayEquals(expected.getDDRM().data, rhs.value, 1e-8 * (1 + expected.elementMaxAbs()));
            assertEquals(Arrays.stream(rhs.value).filter(x -> x != 0).count(), rhs.count);
        }
    }

    private void update(Random random, int times) {
        for (int k = 0; k < times; k++) {
            int entering = random.nextInt(structurals + size);
            WorkVector column = column(entering);
            if (random.nextBoolean()) {
                factor.solveEntering(column);
            } else {
                double[] twin = new double[size];
                factor.solveEnteringAnd(column, column(entering), twin);
                assertArrayEquals(twin, column.value, 1e-13);
            }
            double largest = Arrays.stream(column.value).map(Math::abs).max().orElse(0);
            int at = column.count == 0 ? 0 : column.index[random.nextInt(column.count)];
            if (Math.abs(column.value[at]) > 0.2 * largest) {
                factor.solveLeaving(at, vector());
                factor.update(at, column.value[at]);
                basis[at] = entering;
            }
        }
    }

    @Property(tries = 80, seed = "1")
    void solvesAgreeWithEjmlThroughUpdatesAndRollBacks(@ForAll long seed) {
        Random random = new Random(seed);
        generate(random);
        factorizeAndRepair();
        assertSolvesAgree(random);
        update(random, random.nextInt(80));
        assertSolvesAgree(random);
        int[] saved = basis.clone();
        int updates = factor.updates();
        update(random, 40);
        assertSolvesAgree(random);
        factor.rollBack(updates, 0);
        basis = saved;
        assertSolvesAgree(random);
        update(random, 20);
        assertSolvesAgree(random);
    }

    @Property(tries = 40, seed = "2")
    void repairReplacesAsManyColumnsAsTheRankLacks(@ForAll long seed) {
        generate(new Random(seed));
        double[] singularValues = denseBasis().svd().getSingularValues();
        assertEquals(Arrays.stream(singularValues).filter(s -> s < 1e-11).count(), factorizeAndRepair());
    }
}
