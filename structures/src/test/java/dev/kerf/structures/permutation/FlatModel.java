package dev.kerf.structures.permutation;

import dev.kerf.model.Indicator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Builds test models row by row, and then hides how: rows and columns are shuffled, and rows scaled and negated. */
final class FlatModel {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    private record Column(double lower, double upper, double cost, boolean integer) {}

    private record Line(double lower, Map<Integer, Double> terms, double upper, int switchColumn) {}

    private final List<Column> columns = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();

    int column(double lower, double upper, double cost, boolean integer) {
        columns.add(new Column(lower, upper, cost, integer));
        return columns.size() - 1;
    }

    int binary(double cost) {
        return column(0, 1, cost, true);
    }

    int nonnegative(double cost) {
        return column(0, INFINITY, cost, false);
    }

    /** Adds a row and returns its terms, which may still be added to. */
    Map<Integer, Double> row(double lower, Map<Integer, Double> terms, double upper) {
        Map<Integer, Double> copy = new TreeMap<>(terms);
        lines.add(new Line(lower, copy, upper, -1));
        return copy;
    }

    void indicator(int switchColumn, double lower, Map<Integer, Double> terms, double upper) {
        lines.add(new Line(lower, new TreeMap<>(terms), upper, switchColumn));
    }

    /** Adds a block in which each of the few takes one of the many, and returns its columns. */
    int[][] assignment(int few, int many) {
        int[][] x = new int[few][many];
        for (int[] line : x) {
            Map<Integer, Double> terms = row(1, Map.of(), 1);
            for (int j = 0; j < many; j++) {
                line[j] = binary(0);
                terms.put(line[j], 1.0);
            }
        }
        for (int j = 0; j < many; j++) {
            Map<Integer, Double> terms = row(few == many ? 1 : -INFINITY, Map.of(), 1);
            for (int[] line : x) {
                terms.put(line[j], 1.0);
            }
        }
        return x;
    }

    /** Adds a linear order with a cost for "i before j", in the full or the halved form; -1 marks no column. */
    int[][] order(double[][] cost, boolean full) {
        int n = cost.length;
        int[][] x = new int[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                x[i][j] = i < j || (full && i > j) ? binary(cost[i][j] - (full ? 0 : cost[j][i])) : -1;
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                if (full) {
                    row(1, Map.of(x[i][j], 1.0, x[j][i], 1.0), 1);
                } else {
                    column(1, 1, cost[j][i], false);
                }
                for (int k = j + 1; k < n; k++) {
                    if (full) {
                        row(-INFINITY, Map.of(x[i][j], 1.0, x[j][k], 1.0, x[k][i], 1.0), 2);
                        row(-INFINITY, Map.of(x[j][i], 1.0, x[k][j], 1.0, x[i][k], 1.0), 2);
                    } else {
                        row(0, Map.of(x[i][j], 1.0, x[j][k], 1.0, x[i][k], -1.0), 1);
                    }
                }
            }
        }
        return x;
    }

    void dropRow(int index) {
        lines.remove(index);
    }

    Problem disguised(Random random) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, columns.size()).boxed().toList());
        Collections.shuffle(order, random);
        ProblemBuilder builder = Problem.builder();
        int[] place = new int[columns.size()];
        for (int j : order) {
            Column column = columns.get(j);
            place[j] = builder.addColumn(null, column.lower(), column.upper(), column.cost(), column.integer());
        }
        List<Line> shuffled = new ArrayList<>(lines);
        Collections.shuffle(shuffled, random);
        for (Line line : shuffled) {
            double scale = (random.nextBoolean() ? 1 : -1) * Math.exp(random.nextDouble(-3, 3));
            double lower = scale * (scale > 0 ? line.lower() : line.upper());
            Row row = Row.of(
                    lower,
                    line.terms().keySet().stream().mapToInt(j -> place[j]).toArray(),
                    line.terms().values().stream()
                            .mapToDouble(value -> scale * value)
                            .toArray(),
                    scale * (scale > 0 ? line.upper() : line.lower()));
            if (line.switchColumn() < 0) {
                builder.addRow(null, row);
            } else {
                builder.addIndicator(Indicator.of("switched", place[line.switchColumn()], true, row));
            }
        }
        return builder.build();
    }
}
