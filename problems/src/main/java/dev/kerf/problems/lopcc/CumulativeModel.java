package dev.kerf.problems.lopcc;

import static dev.kerf.problems.internal.AssignmentColumns.name;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.problems.internal.Formulation;
import dev.kerf.problems.internal.PairColumns;
import dev.kerf.problems.internal.Run;

/**
 * The MIP model of Bertacco, Exact and heuristic methods for mixed integer linear programs, 2005, section 3.4, scaled.
 * The thesis has one big M for powers that span twenty orders of magnitude. Here each item has its own ceiling, and
 * {@code alpha_u} and {@code y_u_v}, the power of v if it follows u, are shares of that ceiling between 0 and 1.
 */
final class CumulativeModel implements Formulation {
    /** Ceilings are raised by this share, so that the order that gave them lies safely inside. */
    private static final double HEADROOM = 1e-3;

    /** A term that can add no more than this share to a ceiling is left out, which relaxes the model. */
    private static final double NEGLIGIBLE = 1e-9;

    private final CumulativeData data;
    private final double[] ceiling;
    private final ProblemBuilder model = Problem.builder();
    private final PairColumns x;
    private Problem problem;

    /** Builds a model of the orders whose total is at most {@code total}. */
    private CumulativeModel(CumulativeData data, double total) {
        int n = data.n;
        this.data = data;
        ceiling = ceilings(data, Math.min(data.limit, total * (1 + HEADROOM)));
        model.setName("cumulative_ordering");
        x = new PairColumns(model, new double[n][n]);
        x.addAllTriangles(model);
        for (int u = 0; u < n; u++) {
            model.addColumn(name("alpha", u), 0, ceiling[u] > 0 ? 1 : 0, ceiling[u], false);
        }
        for (int u = 0; u < n; u++) {
            addPower(u);
        }
        problem = model.build();
    }

    /** {@return the model whose ceilings come from one descent} */
    static CumulativeModel of(CumulativeData data, Run run) {
        Run descent = run.child(data::total, 0, Long.MAX_VALUE);
        new CumulativeInsertionSearch(data, descent).improve(data.startingOrder());
        return new CumulativeModel(data, descent.best());
    }

    /** Cuts off one order: of its neighbouring pairs, one at least must be reversed. */
    void exclude(int[] order) {
        int row = model.addRow(null, 0, 0);
        int most = order.length - 2;
        for (int k = 1; k < order.length; k++) {
            boolean rising = order[k - 1] < order[k];
            int pair = rising ? x.column(order[k - 1], order[k]) : x.column(order[k], order[k - 1]);
            model.addEntry(row, pair, rising ? 1 : -1);
            most -= rising ? 0 : 1;
        }
        model.setSides(row, Double.NEGATIVE_INFINITY, most);
        problem = model.build();
    }

    /** After k rounds, each ceiling holds for an item with fewer than k others behind it. */
    private static double[] ceilings(CumulativeData data, double limit) {
        double[] ceiling = new double[data.n];
        for (int round = 0; round < data.n; round++) {
            for (int u = 0; u < data.n; u++) {
                double power = data.weight[u];
                for (int v = 0; v < data.n; v++) {
                    power += data.cost[u][v] * ceiling[v];
                }
                ceiling[u] = Math.min(limit, power);
            }
        }
        return ceiling;
    }

    private void addPower(int u) {
        double unit = ceiling[u] > 0 ? ceiling[u] : 1;
        int row = model.addRow(name("power", u), data.weight[u] / unit, data.weight[u] / unit);
        model.addEntry(row, x.count() + u, 1);
        for (int v = 0; v < data.n; v++) {
            double coefficient = data.cost[u][v] * ceiling[v] / unit;
            if (coefficient > NEGLIGIBLE) {
                model.addEntry(row, addProduct(u, v), -coefficient);
            }
        }
    }

    /** Adds y, at most "u before v", and at least v's power less "v before u". */
    private int addProduct(int u, int v) {
        int y = model.addColumn(name("y", u, v), 0, 1, 0, false);
        int pair = x.column(Math.min(u, v), Math.max(u, v));
        int off = model.addRow(name("off", u, v), Double.NEGATIVE_INFINITY, u < v ? 0 : 1);
        model.addEntry(off, y, 1);
        model.addEntry(off, pair, u < v ? -1 : 1);
        int on = model.addRow(name("on", u, v), u < v ? -1 : 0, Double.POSITIVE_INFINITY);
        model.addEntry(on, y, 1);
        model.addEntry(on, x.count() + v, -1);
        model.addEntry(on, pair, u < v ? -1 : 1);
        return y;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public int[] decode(double[] values) {
        return x.decode(values);
    }

    @Override
    public double[] encode(int[] order) {
        return x.encode(order, problem.columnCount());
    }
}
