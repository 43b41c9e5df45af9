package dev.kerf.testkit;

import dev.kerf.model.Indicator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SosSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem that is easy to change in any way, for generating, transforming and shrinking. */
final class Draft {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    boolean maximize;
    double offset;
    final List<Column> columns = new ArrayList<>();
    final List<Line> lines = new ArrayList<>();
    final List<OrderedSet> sets = new ArrayList<>();

    static final class Column {
        double lower;
        double upper;
        double cost;
        boolean integer;
        boolean semi;
        int priority;

        /** Its value in a point that is carried along: a planted solution, or a known optimum. */
        double value;
    }

    /** A row, or with a switch an indicator constraint. */
    static final class Line {
        double lower = -INFINITY;
        double upper = INFINITY;
        final Map<Column, Double> terms = new LinkedHashMap<>();

        @Nullable
        Column switchedBy;

        boolean activeValue;

        Line with(double coefficient, Column column) {
            terms.merge(column, coefficient, Double::sum);
            return this;
        }

        /** Returns the activity at the carried point, with no binary rounding of decimal data. */
        double activity() {
            double sum = 0;
            for (Map.Entry<Column, Double> term : terms.entrySet()) {
                sum = plus(sum, times(term.getValue(), term.getKey().value));
            }
            return sum;
        }
    }

    record OrderedSet(int type, List<Column> members) {}

    static Draft of(Problem problem) {
        Draft draft = new Draft();
        draft.maximize = problem.maximize();
        draft.offset = problem.offset();
        for (int j = 0; j < problem.columnCount(); j++) {
            Column column = draft.addColumn(problem.lower(j), problem.upper(j), problem.cost(j), problem.isInteger(j));
            column.semi = problem.isSemi(j);
            column.priority = problem.priority(j);
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            draft.addLine(problem.row(i));
        }
        for (Indicator indicator : problem.indicators()) {
            Line line = draft.addLine(indicator.row());
            line.switchedBy = draft.columns.get(indicator.column());
            line.activeValue = indicator.activeValue();
        }
        for (SosSet set : problem.sosSets()) {
            List<Column> members = new ArrayList<>();
            IntStream.range(0, set.size()).forEach(k -> members.add(draft.columns.get(set.column(k))));
            draft.sets.add(new OrderedSet(set.type(), members));
        }
        return draft;
    }

    Column addColumn(double lower, double upper, double cost, boolean integer) {
        Column column = new Column();
        column.lower = lower;
        column.upper = upper;
        column.cost = cost;
        column.integer = integer;
        columns.add(column);
        return column;
    }

    Column addBinary(double cost) {
        return addColumn(0, 1, cost, true);
    }

    Line addLine(double lower, double upper) {
        Line line = new Line();
        line.lower = lower;
        line.upper = upper;
        lines.add(line);
        return line;
    }

    private Line addLine(Row row) {
        Line line = addLine(row.lower(), row.upper());
        IntStream.range(0, row.size()).forEach(k -> line.with(row.coefficient(k), columns.get(row.column(k))));
        return line;
    }

    void remove(Column column) {
        columns.remove(column);
        lines.removeIf(line -> column.equals(line.switchedBy));
        lines.forEach(line -> line.terms.remove(column));
        sets.forEach(set -> set.members().remove(column));
    }

    boolean isSwitch(Column column) {
        return lines.stream().anyMatch(line -> column.equals(line.switchedBy));
    }

    /** Returns whether zero is a special value for a column. */
    boolean isLogical(Column column) {
        return column.semi
                || isSwitch(column)
                || sets.stream().anyMatch(set -> set.members().contains(column));
    }

    /** Multiplies a row by a factor of either sign. */
    static void scale(Line line, double factor) {
        double lower = times(line.lower, factor);
        double upper = times(line.upper, factor);
        line.lower = factor > 0 ? lower : upper;
        line.upper = factor > 0 ? upper : lower;
        line.terms.replaceAll((column, coefficient) -> times(coefficient, factor));
    }

    /** Substitutes {@code factor * x} for a column; the factor's inverse must be a short decimal. */
    void scale(Column column, double factor) {
        double inverse = BigDecimal.ONE.divide(BigDecimal.valueOf(factor)).doubleValue();
        double lower = times(column.lower, inverse);
        double upper = times(column.upper, inverse);
        column.lower = factor > 0 ? lower : upper;
        column.upper = factor > 0 ? upper : lower;
        column.value = times(column.value, inverse);
        column.cost = times(column.cost, factor);
        lines.forEach(line -> line.terms.computeIfPresent(column, (same, coefficient) -> times(coefficient, factor)));
    }

    /** Moves a column's whole range by a distance. */
    void shift(Column column, double distance) {
        column.lower = plus(column.lower, distance);
        column.upper = plus(column.upper, distance);
        column.value = plus(column.value, distance);
        offset = plus(offset, times(column.cost, -distance));
        for (Line line : lines) {
            double change = times(line.terms.getOrDefault(column, 0.0), distance);
            line.lower = plus(line.lower, change);
            line.upper = plus(line.upper, change);
        }
    }

    double[] point() {
        return columns.stream().mapToDouble(column -> column.value).toArray();
    }

    Problem build() {
        ProblemBuilder builder = Problem.builder();
        builder.setMaximize(maximize);
        builder.setOffset(offset);
        for (Column column : columns) {
            int j = builder.addColumn(
                    "x" + builder.columnCount(), column.lower, column.upper, column.cost, column.integer);
            builder.setSemi(j, column.semi);
            builder.setPriority(j, column.priority);
        }
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            int[] indices = indices(line.terms.keySet());
            double[] values = line.terms.values().stream().mapToDouble(a -> a).toArray();
            if (line.switchedBy == null) {
                int row = builder.addRow("r" + i, line.lower, line.upper);
                IntStream.range(0, indices.length).forEach(k -> builder.addEntry(row, indices[k], values[k]));
            } else {
                Row row = Row.of(line.lower, indices, values, line.upper);
                builder.addIndicator(Indicator.of("r" + i, columns.indexOf(line.switchedBy), line.activeValue, row));
            }
        }
        for (int s = 0; s < sets.size(); s++) {
            int[] members = indices(sets.get(s).members());
            double[] weights =
                    IntStream.rangeClosed(1, members.length).asDoubleStream().toArray();
            builder.addSosSet(SosSet.of("s" + s, sets.get(s).type(), members, weights));
        }
        return builder.build();
    }

    private int[] indices(Collection<Column> some) {
        return some.stream().mapToInt(columns::indexOf).toArray();
    }

    /** Adds in decimal, so that 0.1 + 0.2 is 0.3. */
    static double plus(double a, double b) {
        return (isPlain(a) && isPlain(b)) || Double.isInfinite(a + b)
                ? a + b + 0.0
                : BigDecimal.valueOf(a).add(BigDecimal.valueOf(b)).doubleValue();
    }

    static double times(double a, double b) {
        return (isPlain(a) && isPlain(b)) || Double.isInfinite(a * b)
                ? a * b + 0.0
                : BigDecimal.valueOf(a).multiply(BigDecimal.valueOf(b)).doubleValue();
    }

    private static boolean isPlain(double value) {
        return 4 * value == Math.rint(4 * value);
    }
}
