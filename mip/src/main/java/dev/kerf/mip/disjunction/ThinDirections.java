package dev.kerf.mip.disjunction;

import dev.kerf.lp.simplex.LpStatus;
import dev.kerf.lp.simplex.Simplex;
import dev.kerf.mip.plugin.SearchView;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.WorkClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Integer directions in which the LP region is thin, thinnest first. Each row and each column is divided by the width
 * that the region has along it, which makes the region about a unit ball; the integer columns then span a lattice, and
 * the coordinates of its reduced basis, last first, cross the ball in the fewest hyperplanes (Aardal, Hurkens and
 * Lenstra, 2000; Krishnamoorthy and Pataki, Column basis reduction and decomposable knapsack problems, 2009).
 *
 * @param pay whether they promise a far smaller tree than the columns do
 */
record ThinDirections(List<Row> directions, boolean pay) {
    /** An equation counts as this wide, which no other whole value fits into. */
    private static final double NARROWEST = 0.2;

    private static final double WIDEST = 1e7;

    /** The logarithm of the tree's estimated size must fall to this share, and by at least the given amount. */
    private static final double SHARE_OF_COLUMNS = 0.85;

    private static final double LEAST_SAVING = 3;

    /** A direction this many times thinner than every column pays by itself. */
    private static final double MUCH_THINNER = 20;

    static final ThinDirections NONE = new ThinDirections(List.of(), false);

    static ThinDirections of(SearchView search, WorkClock budget) {
        Problem problem = search.problem();
        int[] integers = IntStream.range(0, problem.columnCount())
                .filter(j -> problem.isInteger(j) && search.globalLower(j) < search.globalUpper(j))
                .toArray();
        double[] widths = new Widths(search, budget).ofRowsAndColumns();
        LatticeReduction lattice = new LatticeReduction(basis(problem, integers, widths), budget);
        double before = logTreeSize(lattice, integers.length);
        if (integers.length == 0 || !lattice.reduce()) {
            return NONE;
        }
        double after = logTreeSize(lattice, integers.length);
        List<Row> directions = new ArrayList<>();
        for (int k = integers.length - 1; k >= 0; k--) {
            Row direction = Row.of(Double.NEGATIVE_INFINITY, integers, lattice.coordinate(k), Double.POSITIVE_INFINITY);
            if (Disjunction.isIntegral(direction, problem)) {
                directions.add(direction);
            }
        }
        double thinnestColumn = Arrays.stream(integers)
                .mapToDouble(j -> widths[problem.rowCount() + j])
                .min()
                .orElseThrow();
        return new ThinDirections(
                directions,
                (after < SHARE_OF_COLUMNS * before && after < before - LEAST_SAVING)
                        || thinnestColumn * lattice.spacing(integers.length - 1) > MUCH_THINNER);
    }

    private static double logTreeSize(LatticeReduction lattice, int size) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += StrictMath.log1p(1 / lattice.spacing(k));
        }
        return sum;
    }

    /** Returns the integer columns' vectors, less what the continuous columns can make up for. */
    private static double[][] basis(Problem problem, int[] integers, double[] widths) {
        List<double[]> continuous = new ArrayList<>();
        for (int j = 0; j < problem.columnCount(); j++) {
            if (!problem.isInteger(j)) {
                continuous.add(vector(problem, j, widths, continuous));
            }
        }
        double[][] basis = new double[integers.length][];
        Arrays.setAll(basis, k -> vector(problem, integers[k], widths, continuous));
        return basis;
    }

    private static double[] vector(Problem problem, int column, double[] widths, List<double[]> apartFrom) {
        double[] vector = new double[widths.length];
        SparseMatrix columns = problem.columns();
        for (int p = columns.start(column); p < columns.end(column); p++) {
            vector[columns.index(p)] = columns.value(p) / widths[columns.index(p)];
        }
        vector[problem.rowCount() + column] = 1 / widths[problem.rowCount() + column];
        for (double[] other : apartFrom) {
            LatticeReduction.addMultiple(
                    vector, -LatticeReduction.dot(vector, other) / LatticeReduction.dot(other, other), other);
        }
        return vector;
    }

    /** Measures the LP region, within the global bounds and the cutoff, by two LPs a direction. */
    private static final class Widths {
        private final Problem problem;
        private final Simplex simplex;

        Widths(SearchView search, WorkClock budget) {
            problem = search.problem();
            simplex = new Simplex(problem.withObjective(false, new double[problem.columnCount()], 0), budget, 0);
            for (int j = 0; j < problem.columnCount(); j++) {
                simplex.setBounds(j, search.globalLower(j), search.globalUpper(j));
            }
            Row objective = Disjunction.direction(problem.costs());
            simplex.addRows(List.of(objective.withSides(Double.NEGATIVE_INFINITY, search.cutoff() - problem.offset())));
        }

        double[] ofRowsAndColumns() {
            double[] widths = new double[problem.rowCount() + problem.columnCount()];
            for (int i = 0; i < problem.rowCount(); i++) {
                widths[i] = problem.rowLower(i) == problem.rowUpper(i) ? NARROWEST : along(problem.row(i));
            }
            for (int j = 0; j < problem.columnCount(); j++) {
                widths[problem.rowCount() + j] =
                        problem.isBinary(j) ? 1 : along(Row.of(0, new int[] {j}, new double[] {1}, 0));
            }
            return widths;
        }

        private double along(Row direction) {
            double width = -least(direction, -1) - least(direction, 1);
            least(direction, 0);
            return Math.max(NARROWEST, Math.min(WIDEST, width));
        }

        private double least(Row direction, int sign) {
            for (int k = 0; k < direction.size(); k++) {
                simplex.setCost(direction.column(k), sign * direction.coefficient(k));
            }
            return sign != 0 && simplex.solve() == LpStatus.OPTIMAL ? simplex.objective() : Double.NEGATIVE_INFINITY;
        }
    }
}
