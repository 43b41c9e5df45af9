package dev.kerf.examples;

import dev.kerf.api.Constraint;
import dev.kerf.api.Explanation;
import dev.kerf.api.Model;
import dev.kerf.api.Result;
import dev.kerf.api.RunningSolve;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** One small production plan, taken through prices, changes, logical constraints and a solve in the background. */
public final class Workshop {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private Workshop() {}

    public static void main(String[] args) {
        Model model = new Model();
        Variable chairs = model.addContinuous("chairs", 0, INFINITY);
        Variable tables = model.addContinuous("tables", 0, INFINITY);
        Constraint wood = model.addConstraint("wood", chairs.plus(2, tables).atMost(40));
        model.addConstraint("hours", chairs.plus(tables).between(10, 30));
        model.maximize(chairs.times(20).plus(30, tables));

        Result plan = Solver.solve(model);
        System.out.println(plan.value(chairs) + " chairs; wood is worth " + plan.dual(wood)); // 20.0 and 10.0
        System.out.println(plan.sideRange(wood)); // that price holds from 30 to 60 units of wood

        wood.setSides(-INFINITY, 50);
        Result richer = Solver.solve(model, SolveOptions.defaults().withStart(plan));
        System.out.println(richer); // optimal, objective 800

        Variable rush = model.addBinary("rush");
        Variable stools = model.addSemiContinuous("stools", 12, INFINITY); // none, or at least 12
        wood.addTerm(0.5, stools);
        model.addIndicator("calm", rush, false, chairs.plus(stools).atMost(8));
        model.addSos1("one_lathe", chairs, stools);
        model.maximize(chairs.times(20).plus(30, tables).plus(9, stools).minus(rush.times(100)));
        solveInBackground(model);

        model.addConstraint("order", tables.atLeast(28));
        Explanation why = Solver.explain(model, SolveOptions.defaults());
        System.out.println(why);
    }

    private static void solveInBackground(Model model) {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        SolveOptions options = SolveOptions.defaults()
                .withTimeLimit(Duration.ofMinutes(1))
                .withLog(System.getLogger("planning"), System.Logger.Level.DEBUG)
                .withIncumbentListener((solution, progress) -> System.out.println("found " + solution.objective()));
        RunningSolve solve = Solver.solveAsync(model, options, executor);
        Result result = solve.result().join(); // solve.cancel() would end it early, with the best solution so far
        System.out.println("with stools: " + result);
        executor.shutdown();
    }
}
