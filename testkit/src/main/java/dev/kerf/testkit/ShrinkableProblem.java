package dev.kerf.testkit;

import dev.kerf.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** A problem that gets simpler by one row, column, set, term or cost at a time. */
record ShrinkableProblem(Problem value) implements Shrinkable<Problem> {
    /** Returns a problem that still fails, and that no single step makes simpler without curing it. */
    static Problem smallest(Problem failing, Predicate<Problem> fails) {
        Problem problem = failing;
        for (boolean shrunk = true; shrunk; ) {
            shrunk = false;
            List<Consumer<Draft>> steps = steps(problem);
            for (int k = 0; k < steps.size(); k++) {
                Problem simpler = apply(steps.get(k), problem);
                if (fails.test(simpler)) {
                    problem = simpler;
                    steps = steps(problem);
                    shrunk = true;
                    k--;
                }
            }
        }
        return problem;
    }

    @Override
    public Stream<Shrinkable<Problem>> shrink() {
        return steps(value).stream().map(step -> new ShrinkableProblem(apply(step, value)));
    }

    @Override
    public ShrinkingDistance distance() {
        return ShrinkingDistance.of(steps(value).size());
    }

    private static Problem apply(Consumer<Draft> step, Problem problem) {
        Draft draft = Draft.of(problem);
        step.accept(draft);
        return draft.build();
    }

    private static List<Consumer<Draft>> steps(Problem problem) {
        Draft shape = Draft.of(problem);
        List<Consumer<Draft>> steps = new ArrayList<>();
        IntStream.range(0, shape.lines.size()).forEach(i -> steps.add(draft -> draft.lines.remove(i)));
        IntStream.range(0, shape.sets.size()).forEach(s -> steps.add(draft -> draft.sets.remove(s)));
        IntStream.range(0, shape.columns.size()).forEach(j -> steps.add(draft -> draft.remove(draft.columns.get(j))));
        for (int line = 0; line < shape.lines.size(); line++) {
            int i = line;
            for (Draft.Column column : shape.lines.get(i).terms.keySet()) {
                int j = shape.columns.indexOf(column);
                steps.add(draft -> draft.lines.get(i).terms.remove(draft.columns.get(j)));
            }
        }
        IntStream.range(0, shape.columns.size())
                .filter(j -> problem.cost(j) != 0)
                .forEach(j -> steps.add(draft -> draft.columns.get(j).cost = 0));
        return steps;
    }
}
