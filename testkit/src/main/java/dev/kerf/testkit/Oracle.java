package dev.kerf.testkit;

import dev.kerf.model.Indicator;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.SosSet;
import dev.kerf.model.Status;
import dev.kerf.testkit.ExactSimplex.Box;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves small models exactly. It enumerates every way to satisfy the logical constraints, and for each the integer
 * points, breadth first, pruning by a rational simplex. Numbers are read as the decimals that they print as.
 */
public final class Oracle {
    /** With unbounded integers the enumeration need not end. */
    private static final int MOST_NODES = 2000;

    private final Problem problem;
    private final List<Row> rows = new ArrayList<>();
    private final ExactSimplex simplex;
    private @Nullable Rational best;
    private double[] bestPoint = {};
    private int nodes;

    private Oracle(Problem minimizing) {
        problem = minimizing;
        for (int i = 0; i < problem.rowCount(); i++) {
            rows.add(problem.row(i));
        }
        problem.indicators().forEach(indicator -> rows.add(indicator.row()));
        simplex = new ExactSimplex(rows, problem.costs());
    }

    /** {@return a model's answer, or nothing if it takes too many nodes} */
    public static Optional<Truth> solve(Problem problem) {
        return new Oracle(problem.minimizing()).run();
    }

    private Optional<Truth> run() {
        List<Box> cases = logicalCases();
        for (Box box : cases) {
            boolean unbounded = simplex.solve(box) == Status.UNBOUNDED;
            // With rational data, an unbounded relaxation that holds an integer point is an unbounded model.
            if (enumerate(box, unbounded) && unbounded) {
                return Optional.of(new Truth(Status.UNBOUNDED, new double[0]));
            }
        }
        if (nodes > MOST_NODES) {
            return Optional.empty();
        }
        return Optional.of(new Truth(best == null ? Status.INFEASIBLE : Status.OPTIMAL, bestPoint));
    }

    /** Looks for a better integer point in a box, or for any; returns whether it found one. */
    private boolean enumerate(Box root, boolean anyPoint) {
        boolean found = false;
        Deque<Box> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty() && ++nodes <= MOST_NODES && !(found && anyPoint)) {
            Box box = open.remove();
            if (simplex.solve(box) == Status.INFEASIBLE
                    || (!anyPoint && best != null && simplex.objective().compareTo(best) >= 0)) {
                continue;
            }
            OptionalInt fractional = IntStream.range(0, problem.columnCount())
                    .filter(j -> problem.isInteger(j) && !simplex.value(j).isWhole())
                    .findFirst();
            if (fractional.isPresent()) {
                Rational floor = simplex.value(fractional.getAsInt()).floor();
                open.add(box.restrict(fractional.getAsInt(), null, floor));
                open.add(box.restrict(fractional.getAsInt(), floor.plus(Rational.ONE), null));
            } else {
                found = true;
                best = simplex.objective();
                bestPoint = new double[problem.columnCount()];
                Arrays.setAll(bestPoint, j -> simplex.value(j).toDouble());
            }
        }
        return found;
    }

    /** Returns boxes within which no logical constraint is left, and which together hold every solution. */
    private List<Box> logicalCases() {
        int columns = problem.columnCount();
        List<Box> cases = List.of(new Box(new Rational[columns + rows.size()], new Rational[columns + rows.size()]));
        for (int i = 0; i < problem.rowCount(); i++) {
            cases = restrict(cases, columns + i, problem.rowLower(i), problem.rowUpper(i));
        }
        for (int j = 0; j < columns; j++) {
            List<Box> within = restrict(cases, j, problem.lower(j), problem.upper(j));
            cases = problem.isSemi(j) ? union(within, restrict(cases, j, 0, 0)) : within;
        }
        int activity = columns + problem.rowCount();
        for (Indicator indicator : problem.indicators()) {
            int on = indicator.activeValue() ? 1 : 0;
            Row row = indicator.row();
            cases = union(
                    restrict(cases, indicator.column(), 1 - on, 1 - on),
                    restrict(restrict(cases, indicator.column(), on, on), activity++, row.lower(), row.upper()));
        }
        for (SosSet set : problem.sosSets()) {
            cases = windowCases(cases, set);
        }
        return cases;
    }

    private static List<Box> windowCases(List<Box> cases, SosSet set) {
        List<Box> all = List.of();
        for (int first = 0; first == 0 || first + set.type() <= set.size(); first++) {
            List<Box> window = cases;
            for (int k = 0; k < set.size(); k++) {
                window = k < first || k >= first + set.type() ? restrict(window, set.column(k), 0, 0) : window;
            }
            all = union(all, window);
        }
        return all;
    }

    private static List<Box> restrict(List<Box> cases, int variable, double lower, double upper) {
        if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            return List.of();
        }
        return cases.stream()
                .map(box -> box.restrict(variable, Rational.ofBound(lower), Rational.ofBound(upper)))
                .toList();
    }

    private static List<Box> union(List<Box> some, List<Box> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}
