package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.CliqueView;
import dev.kerf.mip.plugin.VariableBoundView;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The conflicts and variable bounds that perfect probing would find, read off a list of all feasible points. */
final class KnownStructures implements CliqueView, VariableBoundView {
    private record Arc(int tail, int head, double slope, double constant) {}

    private final List<int[]> conflicts = new ArrayList<>();
    private final List<Arc> arcs = new ArrayList<>();

    /** Holds the bounds that rows of two terms state; with probing, all that the points show too. */
    KnownStructures(Problem problem, List<double[]> points) {
        for (int index = 0; index < problem.rowCount(); index++) {
            Row row = problem.row(index);
            for (int k = 0; k < 2 && row.size() == 2; k++) {
                double a = row.coefficient(k);
                addArc(row.column(1 - k), row.column(k), a > 0, -row.coefficient(1 - k) / a, row.upper() / a);
                addArc(row.column(1 - k), row.column(k), a < 0, -row.coefficient(1 - k) / a, row.lower() / a);
            }
        }
        for (int y = 0; y < problem.columnCount() && !points.isEmpty(); y++) {
            for (int x = 0; x < problem.columnCount(); x++) {
                if (x != y && problem.isBinary(y)) {
                    probe(problem, points, y, x);
                }
            }
        }
    }

    private void probe(Problem problem, List<double[]> points, int y, int x) {
        double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        double[] most = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (double[] point : points) {
            least[(int) point[y]] = Math.min(least[(int) point[y]], point[x]);
            most[(int) point[y]] = Math.max(most[(int) point[y]], point[x]);
        }
        addArc(y, x, true, most[1] - most[0], most[0]);
        addArc(y, x, false, least[1] - least[0], least[0]);
        for (int value = 0; value < 2 && problem.isBinary(x) && x < y; value++) {
            if (most[value] < 1) {
                conflicts.add(new int[] {2 * y + value, 2 * x + 1});
            }
            if (least[value] > 0) {
                conflicts.add(new int[] {2 * y + value, 2 * x});
            }
        }
    }

    private void addArc(int y, int x, boolean upper, double slope, double constant) {
        if (Double.isFinite(slope + constant) && Math.abs(slope) > 1e-6) {
            arcs.add(new Arc(2 * y + (upper == (slope > 0) ? 1 : 0), 2 * x + (upper ? 1 : 0), slope, constant));
        }
    }

    private int[] cliquesOf(int literal) {
        return IntStream.range(0, count())
                .filter(clique -> literal(clique, 0) == literal || literal(clique, 1) == literal)
                .toArray();
    }

    private int[] arcsAt(int node, boolean leaving) {
        return IntStream.range(0, arcCount())
                .filter(arc -> (leaving ? tail(arc) : head(arc)) == node)
                .toArray();
    }

    @Override
    public int count() {
        return conflicts.size();
    }

    @Override
    public int size(int clique) {
        return 2;
    }

    @Override
    public int literal(int clique, int member) {
        return conflicts.get(clique)[member];
    }

    @Override
    public int countOf(int literal) {
        return cliquesOf(literal).length;
    }

    @Override
    public int cliqueOf(int literal, int k) {
        return cliquesOf(literal)[k];
    }

    @Override
    public boolean conflict(int literal, int other) {
        return literal == (other ^ 1)
                || Arrays.stream(cliquesOf(literal)).anyMatch(c -> literal(c, 0) + literal(c, 1) == literal + other);
    }

    @Override
    public int arcCount() {
        return arcs.size();
    }

    @Override
    public int outDegree(int node) {
        return arcsAt(node, true).length;
    }

    @Override
    public int outArc(int node, int k) {
        return arcsAt(node, true)[k];
    }

    @Override
    public int inDegree(int node) {
        return arcsAt(node, false).length;
    }

    @Override
    public int inArc(int node, int k) {
        return arcsAt(node, false)[k];
    }

    @Override
    public int tail(int arc) {
        return arcs.get(arc).tail();
    }

    @Override
    public int head(int arc) {
        return arcs.get(arc).head();
    }

    @Override
    public double slope(int arc) {
        return arcs.get(arc).slope();
    }

    @Override
    public double constant(int arc) {
        return arcs.get(arc).constant();
    }

    @Override
    public int[] almostTopologicalOrder() {
        throw new UnsupportedOperationException();
    }
}
