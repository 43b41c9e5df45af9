package dev.kerf.testkit;

import dev.kerf.testkit.Draft.Column;
import dev.kerf.testkit.Draft.Line;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Applies the {@link Variation}s that change the model, and carries the draft's point along. */
final class Transformations {
    private static final double[] FACTORS = {-1, 2, -0.5, 10, -10, 0.1, 4};

    private static final double[] WIDE_FACTORS = {1e-3, -1e-2, 1, 1e2, -1e3};

    private static final int[] LARGE = {1_000, 10_000, 100_000};

    private Transformations() {}

    static void apply(Variation variation, Draft draft, Random random) {
        switch (variation) {
            case PERMUTE -> {
                Collections.shuffle(draft.columns, random);
                Collections.shuffle(draft.lines, random);
            }
            case SCALE -> scale(draft, FACTORS, random);
            case SCALE_WIDELY -> scale(draft, WIDE_FACTORS, random);
            case FLIP_SENSE -> {
                draft.maximize = !draft.maximize;
                draft.offset = 0 - draft.offset;
                draft.columns.forEach(column -> column.cost = 0 - column.cost);
            }
            case SHIFT -> shift(draft, 9, random);
            case SHIFT_FAR -> shift(draft, large(random), random);
            case SMALL_UNITS -> refineUnits(draft, large(random));
            case DUPLICATE_ROW -> duplicateRow(draft, random);
            case LOOSEN_BOUND -> loosenBound(draft, random);
            default -> {}
        }
    }

    private static void scale(Draft draft, double[] factors, Random random) {
        draft.lines.forEach(line -> Draft.scale(line, factors[random.nextInt(factors.length)]));
        for (Column column : draft.columns) {
            if (!draft.isSwitch(column) && random.nextBoolean()) {
                draft.scale(column, column.integer ? -1 : factors[random.nextInt(factors.length)]);
            }
        }
    }

    private static int large(Random random) {
        return LARGE[random.nextInt(LARGE.length)];
    }

    private static void shift(Draft draft, int most, Random random) {
        draft.columns.stream()
                .filter(column -> !draft.isLogical(column) && random.nextBoolean())
                .forEach(column -> draft.shift(column, random.nextInt(-most, most + 1)));
    }

    private static void refineUnits(Draft draft, int factor) {
        draft.columns.stream().filter(column -> !column.integer).forEach(column -> draft.scale(column, 1.0 / factor));
        draft.lines.stream()
                .filter(line -> line.terms.keySet().stream().anyMatch(column -> !column.integer))
                .forEach(line -> Draft.scale(line, factor));
    }

    private static void duplicateRow(Draft draft, Random random) {
        if (!draft.lines.isEmpty()) {
            Line original = draft.lines.get(random.nextInt(draft.lines.size()));
            Line copy = draft.addLine(original.lower, original.upper);
            copy.terms.putAll(original.terms);
            copy.switchedBy = original.switchedBy;
            copy.activeValue = original.activeValue;
        }
    }

    private static void loosenBound(Draft draft, Random random) {
        List<Column> columns =
                draft.columns.stream().filter(column -> !draft.isSwitch(column)).toList();
        if (!columns.isEmpty()) {
            Column column = columns.get(random.nextInt(columns.size()));
            double distance = new double[] {1, 10, 10_000, Draft.INFINITY}[random.nextInt(4)];
            if (column.value < column.upper) {
                column.upper = Draft.plus(column.upper, distance);
            } else {
                column.lower = Draft.plus(column.lower, -distance);
            }
        }
    }
}
