package dev.kerf.examples;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import dev.kerf.lp.LpSolution;
import dev.kerf.lp.LpSolver;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import java.util.Locale;

/**
 * Cuts rolls into ordered widths by column generation (Gilmore and Gomory, 1961). The LP solver re-solves the master
 * from its last basis, and a knapsack over its duals finds the next cutting pattern.
 */
public final class CuttingStock {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double ROLL = 100;
    private static final double[] WIDTH = {45, 36, 31, 14};
    private static final double[] ORDERED = {97, 610, 395, 211};

    private CuttingStock() {}

    public static void main(String[] args) {
        LpSolver master = new LpSolver(Problem.builder().build());
        int[] rows = new int[WIDTH.length];
        for (int w = 0; w < WIDTH.length; w++) {
            rows[w] = master.addRow(Row.of(ORDERED[w], new int[0], new double[0], INFINITY));
            master.addColumn(0, INFINITY, 1, new int[] {rows[w]}, new double[] {Math.floor(ROLL / WIDTH[w])});
        }

        LpSolution relaxed = master.solve();
        Result pattern = mostValuablePattern(relaxed.duals());
        while (pattern.objective() > 1 + 1e-6) {
            master.addColumn(0, INFINITY, 1, rows, pattern.values());
            relaxed = master.solve();
            pattern = mostValuablePattern(relaxed.duals());
        }
        System.out.printf(Locale.ROOT, "at least %.2f rolls%n", relaxed.objective());

        ProblemBuilder whole = master.problem().toBuilder();
        for (int column = 0; column < whole.columnCount(); column++) {
            whole.setInteger(column, true);
        }
        Result plan = Solver.solve(whole.build(), SolveOptions.defaults());
        System.out.println("a plan with " + Math.round(plan.objective()) + " rolls");
    }

    private static Result mostValuablePattern(double[] prices) {
        Model model = new Model();
        Variable[] pieces = model.addIntegerArray("pieces", WIDTH.length, 0, INFINITY);
        model.addConstraint("roll", Expression.dot(WIDTH, pieces).atMost(ROLL));
        model.maximize(Expression.dot(prices, pieces));
        return Solver.solve(model, SolveOptions.defaults().withGap(0));
    }
}
