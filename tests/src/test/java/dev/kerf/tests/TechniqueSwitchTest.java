package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.model.Option;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.Status;
import dev.kerf.testkit.ModelKind;
import dev.kerf.testkit.TreeKind;
import dev.kerf.tests.sequence.SequenceModels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each switch is tried on a model where its technique fires: the runs with it and without it agree. */
class TechniqueSwitchTest {
    private static final SolveOptions DEFAULTS =
            SolveOptions.defaults().withGap(0).withWorkLimit(30_000_000);

    /** It is also the selector that the search falls back on, so its switch changes nothing. */
    private static final String ONLY_SELECTOR = "selection.best-estimate";

    /** A mode of two rules. It has no row in the statistics, and shows by how it changes their run. */
    private static final String AS_PUBLISHED = "branching.as-published";

    /** On these models the tree finds each solution before they do, so it must suffice that they run. */
    private static final Set<String> RARELY_FINDING = Set.of(
            "heuristics.clause-learning", "heuristics.dins", "heuristics.mutation", "heuristics.local-branching");

    private static final int WINDOWED_ITEMS = 16;

    private final List<Problem> small = Stream.concat(
                    Stream.of(dependentEquations(), linearOrdering(7, 1)),
                    IntStream.range(0, 20)
                            .boxed()
                            .flatMap(seed -> Stream.of(ModelKind.values()).map(kind -> kind.generate(seed))))
            .toList();

    private final List<Problem> trees = Stream.of(
                    TreeKind.PACKING, TreeKind.EQUATIONS, TreeKind.SCHEDULE, TreeKind.LOT_SIZING)
            .flatMap(kind -> Stream.of(kind.generate(4), kind.generate(1)))
            .toList();

    /** Most techniques are on by default, and share these solves. */
    private final Map<Problem, Result> byDefault = new HashMap<>();

    @Test
    void eachTechniqueCanBeSwitchedAlone() {
        List<String> idle = new ArrayList<>();
        for (Option<?> option : DEFAULTS.available()) {
            if (option.defaultValue() instanceof Boolean && !option.name().equals(ONLY_SELECTOR)) {
                Optional<Problem> witness = candidates(option.name())
                        .filter(model -> fires(option, model))
                        .findFirst();
                witness.ifPresentOrElse(model -> checkBothWays(option.name(), model), () -> idle.add(option.name()));
            }
        }
        assertEquals(List.of(), idle, "techniques that fired on no model");
    }

    /** Returns the models to try, the likeliest first. */
    private Stream<Problem> candidates(String name) {
        if (name.equals("branching.lattice")) {
            return Stream.of(HardModels.marketSplit(1, 3, 20, false).problem());
        } else if (name.equals("cuts.subtour")) {
            return IntStream.range(0, 9).mapToObj(SequenceModels::tour);
        } else if (name.equals("heuristics.linking-columns")) {
            return IntStream.range(0, 9).mapToObj(HardModels::linkedByOneColumn);
        } else if (name.matches("heuristics\\.(optimal|node)-face")) {
            return IntStream.range(0, 9).mapToObj(seed -> HardModels.plantedColouring(seed, 60));
        } else if (name.equals("heuristics.shop-proof")) {
            return IntStream.range(0, 9).mapToObj(SequenceModels::jobShop);
        } else if (name.equals("heuristics.ordering-windows")) {
            return IntStream.range(0, 9).mapToObj(seed -> linearOrdering(WINDOWED_ITEMS, seed));
        } else if (name.matches("symmetry|cuts\\.tree")) {
            return trees.stream();
        } else if (name.startsWith("branching.")) {
            return IntStream.range(0, 9).mapToObj(TreeKind.EQUATIONS::generate);
        }
        return Stream.concat(small.stream().limit(name.startsWith("heuristics.") ? 60 : small.size()), trees.stream());
    }

    private static void checkBothWays(String name, Problem model) {
        Result on = Solver.solve(model, switched(name, true));
        Result off = Solver.solve(model, switched(name, false));
        assertFalse(isCounted(name, off), name + " fires when it is off");
        assertBoundHolds(name, model, on, off);
        assertBoundHolds(name, model, off, on);
    }

    /** If both runs end within the limit, the two calls make their optima equal. */
    private static void assertBoundHolds(String name, Problem model, Result proving, Result finding) {
        assertNotEquals(Status.NUMERICAL_FAILURE, proving.status(), name);
        if (finding.hasSolution()) {
            assertTrue(SolutionChecker.isFeasible(model, finding.values()), name);
            double excess = (proving.bound() - finding.objective()) * (model.maximize() ? -1 : 1);
            assertTrue(excess <= 1e-5 * (1 + Math.abs(finding.objective())), name + " passes a solution by " + excess);
        }
    }

    /** A technique with no row in the statistics shows by the simplex iterations or nodes that it changes. */
    private boolean fires(Option<?> option, Problem model) {
        String name = option.name();
        Result on = option.defaultValue().equals(true) && setting(name).equals(DEFAULTS)
                ? byDefault.computeIfAbsent(model, same -> Solver.solve(model, DEFAULTS))
                : Solver.solve(model, switched(name, true));
        if (name.matches("(presolve|cuts|heuristics|branching)\\..*")
                && !name.equals("cuts.tree")
                && !name.equals(AS_PUBLISHED)) {
            return isCounted(name, on);
        }
        Result off = Solver.solve(model, switched(name, false));
        return on.nodes() != off.nodes() || on.lpIterations() != off.lpIterations();
    }

    /** Returns whether the statistics credit a technique with a reduction, a cut, a branching or a solution. */
    private static boolean isCounted(String name, Result result) {
        return result.statistics().stream()
                .anyMatch(row -> name.equals(row.kind() + "." + row.name())
                        && (RARELY_FINDING.contains(name) ? row.calls() : row.found()) > 0);
    }

    private static SolveOptions switched(String name, boolean on) {
        if (on && name.matches("heuristics\\.(root-dive|optimal-face|node-face)")) {
            // They wait for a slow root, unless they are named as the only heuristic.
            return setting(name).withOption("heuristics", name.substring(name.indexOf('.') + 1));
        }
        return setting(name).withOption(name, Boolean.toString(on));
    }

    /** Returns the options under which a technique gets its turn, where others would leave it nothing to do. */
    private static SolveOptions setting(String name) {
        if (name.startsWith("feasibility-pump.")) {
            return DEFAULTS.withOption("heuristics", "feasibility-pump");
        }
        if (name.equals(AS_PUBLISHED)) {
            return switched("branching.slicing", true);
        }
        if (!name.matches("(heuristics|branching)\\..*")) {
            return DEFAULTS;
        }
        SolveOptions alone = DEFAULTS.withOption("cuts", "false");
        for (Option<?> rival : DEFAULTS.available()) {
            if (rival.defaultValue() instanceof Boolean
                    && rival.name().matches("heuristics\\..*|branching\\.(?!reli).*")) {
                alone = alone.withOption(rival.name(), "false");
            }
        }
        // The windows improve an incumbent, and all zeros are an order.
        return name.equals("heuristics.ordering-windows")
                ? alone.withStart(new double[WINDOWED_ITEMS * (WINDOWED_ITEMS - 1) / 2])
                : alone;
    }

    /** A linear program whose third equation is the sum of the other two. */
    private static Problem dependentEquations() {
        int[][] rows = {{1, 2, 3, 4, 5, 7}, {3, 1, 5, 2, 8, 3}, {4, 3, 8, 6, 13, 10}};
        ProblemBuilder builder = Problem.builder();
        IntStream.range(0, 6).forEach(j -> builder.addColumn(null, 0, 2, 1 + j * j % 5, false));
        for (int[] entries : rows) {
            int side = IntStream.of(entries).sum();
            int row = builder.addRow(null, side, side);
            IntStream.range(0, 6).forEach(j -> builder.addEntry(row, j, entries[j]));
        }
        return builder.build();
    }

    private static Problem linearOrdering(int items, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ProblemBuilder builder = Problem.builder();
        int[][] before = new int[items][items];
        for (int k = 0; k < items; k++) {
            for (int j = 0; j < k; j++) {
                before[j][k] = builder.addColumn(null, 0, 1, random.nextInt(-20, 20), true);
                for (int i = 0; i < j; i++) {
                    int triangle = builder.addRow(null, 0, 1);
                    builder.addEntry(triangle, before[i][j], 1);
                    builder.addEntry(triangle, before[j][k], 1);
                    builder.addEntry(triangle, before[i][k], -1);
                }
            }
        }
        return builder.build();
    }
}
