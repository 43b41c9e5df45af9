package dev.kerf.examples;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.Point;
import dev.kerf.api.Result;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** The shortest round trip, with subtour rows (Dantzig, Fulkerson and Johnson, 1954) added only when violated. */
public final class TravellingSalesman {
    private static final int[][] CITIES = {
        {0, 0}, {3, 1}, {1, 4}, {20, 2}, {23, 0}, {22, 5}, {10, 18}, {13, 20}, {9, 22}, {11, 9}
    };

    private TravellingSalesman() {}

    public static void main(String[] args) {
        int n = CITIES.length;
        Model model = new Model();
        Variable[][] edge = new Variable[n][n];
        Expression length = Expression.ZERO;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                edge[i][j] = model.addBinary("edge_" + j + "_" + i);
                edge[j][i] = edge[i][j];
                length = length.plus(Math.hypot(CITIES[i][0] - CITIES[j][0], CITIES[i][1] - CITIES[j][1]), edge[i][j]);
            }
        }
        for (int i = 0; i < n; i++) {
            model.addConstraint("degree_" + i, edgesLeaving(Set.of(i), edge).equalTo(2));
        }
        model.minimize(length);

        model.addLazyConstraints("subtours", point -> {
            Set<Integer> reached = reachedFromFirst(point, edge);
            return reached.size() == n
                    ? List.of()
                    : List.of(edgesLeaving(reached, edge).atLeast(2));
        });

        Result result = Solver.solve(model);
        System.out.printf(Locale.ROOT, "%s, length %.2f%n", result.status().label(), result.objective());
        System.out.println(reachedFromFirst(result.solutions().get(0), edge));
    }

    /** Returns the cities on the first city's cycle, in the order of travel. */
    private static Set<Integer> reachedFromFirst(Point point, Variable[][] edge) {
        Set<Integer> reached = new LinkedHashSet<>();
        for (int city = 0; city >= 0; ) {
            reached.add(city);
            Variable[] from = edge[city];
            city = IntStream.range(0, edge.length)
                    .filter(next -> !reached.contains(next) && point.isOne(from[next]))
                    .findFirst()
                    .orElse(-1);
        }
        return reached;
    }

    private static Expression edgesLeaving(Set<Integer> cities, Variable[][] edge) {
        Expression leaving = Expression.ZERO;
        for (int inside : cities) {
            for (int other = 0; other < edge.length; other++) {
                leaving = cities.contains(other) ? leaving : leaving.plus(edge[inside][other]);
            }
        }
        return leaving;
    }
}
