package dev.kerf.testkit;

import static dev.kerf.testkit.Draft.INFINITY;

import dev.kerf.testkit.Draft.Column;
import dev.kerf.testkit.Draft.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Makes models of at most about ten columns, of the kinds on which solvers have given wrong answers. Most rows hold at
 * a planted point, since rows drawn blindly are nearly always infeasible together.
 */
final class SmallModels {
    private final RandomGenerator random;
    private final Draft draft = new Draft();

    /** Coefficients are whole multiples of this. */
    private double unit = 1;

    SmallModels(RandomGenerator random) {
        this.random = random;
        draft.maximize = random.nextBoolean();
        draft.offset = chance(0.2) ? whole(-20, 20) : 0;
    }

    Draft mixed() {
        addColumns(whole(2, 8), 0.6);
        addRows(whole(1, 6));
        if (chance(0.1)) {
            draft.columns.forEach(column -> column.priority = whole(0, 2));
        }
        if (chance(0.1)) {
            draft.columns.forEach(column -> column.cost = 0);
        }
        return draft;
    }

    Draft linear() {
        addColumns(whole(1, 8), 0);
        openBounds(0.3);
        return addRows(whole(1, 7));
    }

    Draft binary() {
        for (int n = whole(3, 10); n > 0; n--) {
            draft.addBinary(whole(-9, 9)).value = whole(0, 1);
        }
        for (int m = whole(0, 5); m > 0; m--) {
            Line clique = draft.addLine(-INFINITY, INFINITY);
            IntStream.range(0, whole(2, 4)).forEach(k -> clique.with(chance(0.75) ? 1 : -1, anyColumn()));
            plantSides(clique, 1);
        }
        return addRows(whole(1, 3));
    }

    Draft decimal() {
        unit = chance(0.5) ? 0.1 : 0.01;
        addColumns(whole(2, 5), 0.8);
        return addRows(whole(2, 4));
    }

    Draft fractionalBounds() {
        mixed();
        for (Column column : draft.columns) {
            column.lower += whole(-3, 1) / 4.0;
            column.upper += whole(-1, 3) / 4.0;
        }
        return draft;
    }

    Draft freeIntegers() {
        addColumns(whole(2, 5), 0.8);
        openBounds(0.6);
        return addRows(whole(2, 6));
    }

    Draft wideIntegers() {
        addColumns(whole(2, 5), 0.9);
        for (Column column : draft.columns) {
            double reach = powerOfTen(2, 6);
            column.lower -= chance(0.5) ? reach : 0;
            column.upper += reach;
            column.value += whole(0, (int) reach);
        }
        return addRows(whole(2, 5));
    }

    Draft unboundedRelaxation() {
        addColumns(whole(2, 6), 0.5);
        openBounds(0.6);
        return addRows(whole(1, 3));
    }

    Draft noIntegerPoint() {
        addColumns(whole(2, 5), 1);
        openBounds(chance(0.3) ? 0.5 : 0);
        addRows(whole(0, 2));
        Line odd = draft.addLine(0, 0);
        int divisor = whole(2, 4);
        draft.columns.forEach(column -> odd.with(divisor * whole(-3, 3), column));
        odd.lower = odd.activity() + 1;
        odd.upper = odd.lower + whole(0, divisor - 1);
        return draft;
    }

    Draft parallelAndDominated() {
        addColumns(whole(2, 4), 0.5);
        addRows(whole(2, 4));
        for (int copies = whole(1, 4); copies > 0; copies--) {
            Column original = anyColumn();
            double factor = pick(1, 1, 1, -1, 2, -2, 0.5, 3);
            Column copy = draft.addColumn(
                    whole(-2, 0), whole(0, 4), factor * original.cost + pick(0, 0, 1, -1), random.nextBoolean());
            draft.lines.forEach(line -> line.with(factor * line.terms.getOrDefault(original, 0.0), copy));
            if (chance(0.4)) {
                anyLine().with(pick(1, -1), copy);
            }
        }
        Line original = anyLine();
        Line parallel = draft.addLine(-INFINITY, INFINITY);
        double factor = pick(1, -1, 2, -0.5);
        original.terms.forEach((column, coefficient) -> parallel.with(factor * coefficient, column));
        plantSides(parallel, 4);
        return openBounds(pick(0, 0.3));
    }

    /** Columns in one row or none, and rows of one or two columns: what presolve substitutes and removes. */
    Draft singletons() {
        addColumns(whole(3, 6), 0.6);
        addRows(whole(1, 3));
        for (int k = whole(1, 3); k > 0; k--) {
            Line pair = draft.addLine(-INFINITY, INFINITY);
            plantSides(pair.with(coefficient(), anyColumn()).with(coefficient(), anyColumn()), 2);
        }
        for (int k = whole(1, 4); k > 0; k--) {
            Column singleton = draft.addColumn(whole(-3, 0), whole(0, 6), whole(-5, 5), chance(0.4));
            anyLine().with(chance(0.5) ? pick(1, -1) : coefficient(), singleton);
        }
        return openBounds(pick(0, 0.2));
    }

    /** The rows sum to zero and are all tight at a point of thirds or sevenths, so little else is feasible. */
    Draft singlePoint() {
        int denominator = chance(0.5) ? 3 : 7;
        addColumns(whole(1, 4), 0.3);
        draft.columns.forEach(c -> c.value = denominator * c.value + (c.integer || c.value == c.upper ? 0 : 1));
        Line closing = draft.addLine(-INFINITY, INFINITY);
        for (int i = 0; i < draft.columns.size(); i++) {
            Line line = draft.addLine(-INFINITY, INFINITY);
            draft.columns.forEach(column -> line.with(coefficient(), column));
            line.terms.forEach((column, coefficient) -> closing.with(-coefficient, column));
        }
        for (Line line : draft.lines) {
            line.upper = line.activity();
            line.terms.replaceAll((column, coefficient) -> denominator * coefficient);
        }
        return draft;
    }

    Draft bigM() {
        addColumns(whole(2, 4), 0.2);
        List<Column> flows = List.copyOf(draft.columns);
        for (Column flow : flows) {
            flow.lower = 0;
            flow.upper = chance(0.6) ? INFINITY : 20;
            flow.value = whole(0, 9);
            flow.cost = (draft.maximize ? -1 : 1) * whole(0, 5);
        }
        addRows(whole(1, 3));
        for (Column flow : flows) {
            double big = whole(1, 9) * powerOfTen(3, 8);
            Column open = draft.addBinary((draft.maximize ? -1 : 1) * whole(1, 50));
            if (chance(0.7)) {
                draft.addLine(-INFINITY, 0).with(1, flow).with(-big, open);
            } else {
                Column other = flows.get(random.nextInt(flows.size()));
                draft.addLine(whole(1, 5), INFINITY)
                        .with(1, flow)
                        .with(-1, other)
                        .with(big, open);
                draft.addLine(whole(1, 5) - big, INFINITY)
                        .with(-1, flow)
                        .with(1, other)
                        .with(-big, open);
            }
        }
        return draft;
    }

    /** A sound model in bad units, with coefficients from 1e-8 to 1e8. */
    Draft badlyScaled() {
        mixed();
        draft.lines.forEach(line -> Draft.scale(line, powerOfTen(-4, 4)));
        draft.columns.stream().filter(c -> !c.integer).forEach(column -> draft.scale(column, powerOfTen(-4, 3)));
        return draft;
    }

    /** Tiny and huge entries that no scaling removes. */
    Draft extremeCoefficients() {
        addColumns(whole(2, 6), 0.7);
        addRows(whole(1, 4));
        Set<Line> changed = new HashSet<>();
        for (int k = whole(1, 2); k > 0; k--) {
            Line line = anyLine();
            line.terms.put(anyColumn(), coefficient() * (chance(0.5) ? powerOfTen(-8, -5) : powerOfTen(4, 7)));
            plantSides(line, 4);
            if (!changed.add(line)) {
                // No double holds the sum of a tiny and a huge term, so such a row must not be tight by design.
                line.lower -= 0.25;
                line.upper += 0.25;
            }
        }
        return draft;
    }

    Draft tinyCosts() {
        addColumns(whole(2, 5), 0.7);
        double size = powerOfTen(7, 8);
        for (int k = whole(1, 2); k > 0; k--) {
            int units = whole(1, 9);
            draft.addColumn(0, chance(0.3) ? INFINITY : units * size, coefficient() / size, false).value =
                    whole(0, units) * size;
        }
        return addRows(whole(1, 3));
    }

    Draft largeNumbers() {
        addColumns(whole(2, 6), 0.7);
        draft.columns.forEach(column -> column.cost *= chance(0.5) ? powerOfTen(0, 9) : 1);
        for (int m = whole(1, 3); m > 0; m--) {
            Line line = draft.addLine(-INFINITY, INFINITY);
            int size = (int) powerOfTen(3, 5);
            draft.columns.forEach(column -> line.with(whole(-size / 4, size), column));
            plantSides(line, size);
        }
        if (chance(0.3)) {
            draft.shift(anyColumn(), powerOfTen(3, 6));
        }
        return draft;
    }

    /** Empty rows, columns and models, explicit zeros, forcing rows, and bounds and sides that cross or are absent. */
    Draft degenerate() {
        addColumns(whole(0, 4), 0.5);
        openBounds(0.15);
        for (int m = whole(0, 4); m > 0; m--) {
            Line line = draft.addLine(pick(-INFINITY, -INFINITY, 0, 0, -1, 1), pick(INFINITY, INFINITY, 0, 0, 2, -1));
            draft.columns.stream().filter(c -> chance(0.5)).forEach(column -> line.with(pick(0, 0, 1, 2, -1), column));
        }
        for (Column column : draft.columns) {
            column.upper = chance(0.15) && column.lower > -INFINITY ? column.lower - pick(0, 0, 1) : column.upper;
        }
        return draft;
    }

    Draft logical() {
        addColumns(whole(3, 6), 0.3);
        addRows(whole(0, 3));
        openBounds(pick(0, 0.2, 0.5));
        List<Column> plain = new ArrayList<>(draft.columns);
        for (int k = whole(1, 3); k > 0; k--) {
            Collections.shuffle(plain, new Random(random.nextLong()));
            switch (whole(0, 3)) {
                case 0 -> plain.get(0).semi = true;
                case 1 ->
                    draft.sets.add(new Draft.OrderedSet(
                            whole(1, 2), List.copyOf(plain.subList(0, whole(3, plain.size())))));
                default -> addIndicators();
            }
        }
        return draft;
    }

    private void addIndicators() {
        Column binary = draft.addBinary(whole(-9, 9));
        for (int k = whole(1, 2); k > 0; k--) {
            addRows(1);
            Line line = draft.lines.get(draft.lines.size() - 1);
            line.switchedBy = binary;
            line.activeValue = random.nextBoolean();
        }
    }

    private void addColumns(int count, double integerShare) {
        for (int j = 0; j < count; j++) {
            boolean integer = chance(integerShare);
            int lower = chance(0.6) ? 0 : whole(-5, 3);
            int upper = lower + (integer && chance(0.4) ? 1 : whole(1, 8));
            draft.addColumn(lower, upper, chance(0.85) ? coefficient() : 0, integer).value = whole(lower, upper);
        }
    }

    private Draft addRows(int count) {
        double density = pick(0.4, 0.7, 1);
        for (int i = 0; i < count; i++) {
            Line line = draft.addLine(-INFINITY, INFINITY);
            draft.columns.stream().filter(c -> chance(density)).forEach(column -> line.with(coefficient(), column));
            plantSides(line, 6);
        }
        return draft;
    }

    private void plantSides(Line line, int mostSlack) {
        double activity = Draft.plus(line.activity(), chance(0.07) ? whole(-4, 4) / 2.0 : 0);
        double lower = Draft.plus(activity, -whole(0, 2 * mostSlack) / 2.0);
        double upper = Draft.plus(activity, whole(0, 2 * mostSlack) / 2.0);
        int shape = whole(0, 9);
        line.lower = shape < 4 ? -INFINITY : shape < 8 ? lower : activity;
        line.upper = shape < 4 || shape == 7 ? upper : shape < 7 ? INFINITY : activity;
    }

    private Draft openBounds(double share) {
        for (Column column : draft.columns) {
            column.lower = chance(share) ? -INFINITY : column.lower;
            column.upper = chance(share) ? INFINITY : column.upper;
        }
        return draft;
    }

    private double coefficient() {
        int most = unit < 1 ? (int) Math.round(5 / unit) : chance(0.4) ? 2 : 9;
        return Draft.times(unit, pick(1, -1) * whole(1, most));
    }

    private double powerOfTen(int least, int most) {
        return BigDecimal.ONE.scaleByPowerOfTen(whole(least, most)).doubleValue();
    }

    private Column anyColumn() {
        return draft.columns.get(random.nextInt(draft.columns.size()));
    }

    private Line anyLine() {
        return draft.lines.get(random.nextInt(draft.lines.size()));
    }

    private double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private int whole(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
