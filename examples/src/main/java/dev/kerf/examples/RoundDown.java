package dev.kerf.examples;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import java.util.Set;

/** A plug-in: rounds the relaxation's optimum down, which gives a solution of any packing model. */
public final class RoundDown implements PrimalHeuristic {
    @Override
    public String name() {
        return "round-down";
    }

    @Override
    public Set<Timing> timings() {
        return Set.of(Timing.AFTER_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public void run(HeuristicContext context) {
        double[] point = context.lp().values();
        for (int column : context.lp().fractionalColumns()) {
            point[column] = Math.floor(point[column]);
        }
        context.clock().charge(point.length);
        context.submit(point);
    }

    public static void main(String[] args) {
        Model model = new Model();
        Variable[] take = model.addIntegerArray("take", 3, 0, 9);
        model.addConstraint(Expression.dot(new double[] {12, 7, 11}, take).atMost(60));
        model.maximize(Expression.dot(new double[] {24, 13, 23}, take));

        SolveOptions options = SolveOptions.defaults()
                .withPlugin(RoundDown::new)
                .withOption("heuristics", "round-down")
                .withOption("presolve", "false")
                .withIncumbentListener((solution, progress) -> System.out.println("found by " + solution.source()));
        System.out.println(Solver.solve(model, options));
    }
}
