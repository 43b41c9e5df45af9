package dev.kerf.problems.lop;

import dev.kerf.api.SolveOptions;
import dev.kerf.lp.LpSolution;
import dev.kerf.lp.LpSolver;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.Status;
import dev.kerf.problems.internal.Formulation;
import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.MipBridge;
import dev.kerf.problems.internal.PairColumns;
import dev.kerf.problems.internal.Run;
import java.util.ArrayList;
import java.util.List;

/**
 * The exact model of linear ordering, of whose cubically many triangle rows only the violated ones are ever added. A
 * cutting plane loop solves the root, which is enough for most input-output tables, and the MIP solver goes on from its
 * binding rows with the others as lazy constraints. Grötschel, Jünger and Reinelt, A cutting plane algorithm for the
 * linear ordering problem, 1984.
 */
final class TriangleBranchAndCut {
    /** Fractional data are scaled to about this largest cost, which keeps them clear of the solver's tolerances. */
    private static final double LARGEST_COST = 0x1p20;

    private final Run run;
    private final double scale;
    private final ProblemBuilder model = Problem.builder();
    private final PairColumns x;
    private final TriangleSeparator separator;
    private boolean rootSolved;

    TriangleBranchAndCut(OrderingData data, Run run) {
        this.run = run;
        double largest = Matrices.largest(data.advantage);
        scale = data.step() > 0 || largest == 0 ? 1 : Math.scalb(1 / LARGEST_COST, Math.getExponent(largest));
        x = new PairColumns(model, Matrices.mixWithTranspose(data.advantage, -1 / scale, 0));
        model.setOffset(data.reversedLoss() / scale);
        separator = new TriangleSeparator(x);
    }

    /** Restricts the search to the orders with u before v. The run's bounds then hold only for those. */
    void fixBefore(int u, int v) {
        int value = u < v ? 1 : 0;
        model.setBounds(x.column(Math.min(u, v), Math.max(u, v)), value, value);
    }

    /** Adds violated rows to the LP until there are none, and keeps the binding ones in the model. */
    void solveRoot() {
        Problem box = model.build();
        LpSolver lp = new LpSolver(box);
        List<Row> rows = new ArrayList<>();
        while (!rootSolved && run.proceed()) {
            LpSolution solution = lp.solve(run.clock());
            run.count(0, solution.iterations());
            if (solution.status() != Status.OPTIMAL) {
                run.fail(Status.NUMERICAL_FAILURE); // An expired clock takes precedence in the run's status.
                return;
            }
            run.offer(x.decode(solution.values()), "lp-rounding");
            run.raiseBound(scale * dualBound(box, rows, solution.duals()));
            List<Row> violated = separator.violated(solution.values(), run.clock());
            rootSolved = violated.isEmpty();
            if (rootSolved) {
                keepBinding(rows, solution.duals());
            }
            rows.addAll(violated);
            violated.forEach(lp::addRow);
        }
    }

    /** Any multipliers give a bound by weak duality, so this one does not rest on the LP's tolerances. */
    private static double dualBound(Problem box, List<Row> rows, double[] duals) {
        double[] reduced = box.costs();
        double bound = box.offset();
        for (int i = 0; i < rows.size(); i++) {
            bound += Math.min(0, duals[i]);
            for (int k = 0; k < rows.get(i).size(); k++) {
                reduced[rows.get(i).column(k)] -= duals[i] * rows.get(i).coefficient(k);
            }
        }
        for (int j = 0; j < reduced.length; j++) {
            bound += reduced[j] * (reduced[j] > 0 ? box.lower(j) : box.upper(j));
        }
        return bound;
    }

    private void keepBinding(List<Row> rows, double[] duals) {
        for (int i = 0; i < rows.size(); i++) {
            if (duals[i] != 0) {
                model.addRow(null, rows.get(i));
            }
        }
    }

    boolean canBranch() {
        return rootSolved;
    }

    /** Runs the MIP solver from the solved root. */
    void branch(long workLimit) {
        if (rootSolved) {
            SolveOptions options = SolveOptions.defaults().withPlugin(() -> new TriangleSeparator(x));
            MipBridge.prove(new LazyModel(model.build(), x, scale), run, options, workLimit);
        }
    }

    private record LazyModel(Problem problem, PairColumns x, double scale) implements Formulation {
        @Override
        public int[] decode(double[] values) {
            return x.decode(values);
        }

        @Override
        public double[] encode(int[] order) {
            return x.encode(order, x.count());
        }
    }
}
