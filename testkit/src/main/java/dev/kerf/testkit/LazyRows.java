package dev.kerf.testkit;

import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Rows of a problem that the solver learns of only when a point violates them. */
record LazyRows(List<Row> rows) implements Separator {
    /** Solves with about half of the rows held back, unless that could leave the problem unbounded. */
    static Result solve(Problem problem, SolveOptions options, long seed) {
        if (IntStream.range(0, problem.columnCount())
                .anyMatch(j -> Double.isInfinite(problem.upper(j) - problem.lower(j)))) {
            return Solver.solve(problem, options);
        }
        RandomGenerator random = new SplittableRandom(seed);
        ProblemBuilder stated = problem.toBuilder();
        List<Row> heldBack = new ArrayList<>();
        for (int i = 0; i < problem.rowCount(); i++) {
            if (random.nextBoolean()) {
                heldBack.add(problem.row(i));
                stated.setSides(i, -Draft.INFINITY, Draft.INFINITY);
            }
        }
        return Solver.solve(stated.build(), options.withPlugin(() -> new LazyRows(heldBack)));
    }

    @Override
    public String name() {
        return "held-back-rows";
    }

    @Override
    public boolean isLazy() {
        return true;
    }

    @Override
    public void separate(SeparationContext context) {
        double[] point = IntStream.range(0, context.problem().columnCount())
                .mapToDouble(context::value)
                .toArray();
        rows.stream()
                .filter(row -> row.violation(point) > Tolerances.FEASIBILITY)
                .forEach(context::add);
    }
}
