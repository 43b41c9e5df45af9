package dev.kerf.testkit;

import static dev.kerf.testkit.Draft.INFINITY;

import dev.kerf.testkit.Draft.Column;
import dev.kerf.testkit.Draft.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Makes models of about 20 to 40 columns, which survive presolve and need cuts and branching. */
final class StructuredModels {
    private final RandomGenerator random;
    private final Draft draft = new Draft();

    StructuredModels(RandomGenerator random) {
        this.random = random;
    }

    Draft knapsacks() {
        draft.maximize = true;
        boolean mixed = random.nextBoolean();
        for (int n = whole(20, 26); n > 0; n--) {
            draft.addColumn(0, mixed ? whole(1, 3) : 1, whole(10, 60), !mixed || whole(0, 5) > 0);
        }
        for (int m = whole(2, 4); m > 0; m--) {
            Line line = draft.addLine(-INFINITY, whole(100, 250));
            draft.columns.forEach(column -> line.with(whole(0, 4) == 0 ? 0 : whole(5, 45), column));
        }
        for (int m = whole(0, 6); m > 0; m--) {
            draft.addLine(-INFINITY, mixed ? 3 : 1)
                    .with(1, any())
                    .with(1, any())
                    .with(1, any());
        }
        return draft;
    }

    /** Covering, packing and partitioning rows that a planted point satisfies. */
    Draft setSystems() {
        int mostCost = random.nextBoolean() ? 2 : 20;
        int sign = random.nextBoolean() ? 1 : -1;
        for (int n = whole(20, 40); n > 0; n--) {
            draft.addBinary(sign * whole(1, mostCost)).value = whole(0, 3) == 0 ? 1 : 0;
        }
        for (int m = whole(25, 60); m > 0; m--) {
            Line line = draft.addLine(-INFINITY, INFINITY);
            IntStream.range(0, whole(2, 5)).forEach(k -> line.terms.put(any(), 1.0));
            boolean partition = line.activity() == 1 && whole(0, 9) == 0;
            line.lower = sign > 0 || partition ? Math.min(1, line.activity() + whole(0, 1)) : -INFINITY;
            line.upper = partition ? 1 : sign < 0 ? Math.max(1, line.activity()) : INFINITY;
        }
        return draft;
    }

    Draft fixedChargeNetwork() {
        int nodes = whole(5, 7);
        Line source = draft.addLine(-INFINITY, INFINITY);
        List<Line> balances = new ArrayList<>(List.of(source));
        for (int v = 1; v < nodes; v++) {
            int demand = whole(0, 9);
            balances.add(draft.addLine(demand, demand));
        }
        for (int arc = 1, arcs = whole(12, 19); arc <= arcs; arc++) {
            int head = arc < nodes ? arc : whole(1, nodes - 1);
            int tail = arc < nodes ? whole(0, head - 1) : (head + whole(1, nodes - 1)) % nodes;
            Column flow = draft.addColumn(0, INFINITY, whole(0, 4), false);
            Column open = draft.addColumn(0, whole(0, 4) == 0 ? 3 : 1, whole(10, 50), true);
            balances.get(head).with(1, flow);
            balances.get(tail).with(-1, flow);
            draft.addLine(-INFINITY, 0).with(1, flow).with(-whole(8, 40), open);
        }
        return draft;
    }

    Draft lotSizing() {
        Column stock = draft.addColumn(0, whole(0, 5), 0, false);
        for (int periods = whole(7, 13); periods > 0; periods--) {
            Column made = draft.addColumn(0, INFINITY, whole(1, 5), whole(0, 5) == 0);
            Column next = draft.addColumn(0, whole(0, 2) == 0 ? whole(10, 30) : INFINITY, whole(1, 3), false);
            double demand = whole(0, 40) / 2.0;
            draft.addLine(demand, demand).with(1, stock).with(1, made).with(-1, next);
            draft.addLine(-INFINITY, 0).with(1, made).with(-whole(20, 60), draft.addBinary(whole(20, 90)));
            stock = next;
        }
        return draft;
    }

    /** Equal bins, so that the model is symmetric; with conflicts between items it is also a colouring. */
    Draft binPacking() {
        int bins = whole(3, 4);
        Column[][] placed = assignment(whole(6, 8), bins, 0);
        int[] sizes = random.ints(placed.length, 2, 9).toArray();
        int capacity = IntStream.of(sizes).sum() / bins + whole(0, 6);
        for (int b = 0; b < bins; b++) {
            Line load = draft.addLine(-INFINITY, 0).with(-capacity, draft.addBinary(1));
            for (int item = 0; item < placed.length; item++) {
                load.with(sizes[item], placed[item][b]);
            }
        }
        for (int conflicts = whole(0, 9); conflicts > 0; conflicts--) {
            int item = whole(1, placed.length - 1);
            int other = whole(0, item - 1);
            for (int b = 0; b < bins; b++) {
                draft.addLine(-INFINITY, 1).with(1, placed[item][b]).with(1, placed[other][b]);
            }
        }
        return draft;
    }

    /** A permutation with side rows, and a continuous column that bounds the largest of them. */
    Draft permutation() {
        int size = whole(4, 6);
        Column[][] placed = assignment(size, size, 9);
        for (int position = 0; position < size; position++) {
            Line once = draft.addLine(1, 1);
            for (Column[] item : placed) {
                once.with(1, item[position]);
            }
        }
        List<Column> binaries = List.copyOf(draft.columns);
        Column largest = draft.addColumn(0, random.nextBoolean() ? INFINITY : 6 * size, whole(0, 3), false);
        for (int m = whole(2, 4); m > 0; m--) {
            Line line = draft.addLine(-INFINITY, 0).with(-1, largest);
            binaries.forEach(column -> line.with(whole(0, 12), column));
        }
        return draft;
    }

    /** Sparse rows of every sense over binary, general integer and continuous columns, around a planted point. */
    Draft general() {
        for (int n = whole(20, 30); n > 0; n--) {
            int lower = whole(0, 2) == 0 ? whole(-4, 2) : 0;
            int upper = lower + (random.nextBoolean() ? 1 : whole(2, 9));
            draft.addColumn(lower, upper, whole(-20, 20), whole(0, 3) > 0).value = whole(lower, upper);
        }
        double unit = random.nextBoolean() ? 1 : 0.1;
        for (int m = whole(10, 22); m > 0; m--) {
            Line line = draft.addLine(-INFINITY, INFINITY);
            IntStream.range(0, whole(2, 8)).forEach(k -> line.terms.put(any(), Draft.times(unit, whole(-15, 15))));
            int shape = whole(0, 9);
            double slack = shape == 0 ? 0 : Draft.times(unit, whole(0, 12));
            line.lower = shape < 6 ? Draft.plus(line.activity(), -slack) : -INFINITY;
            line.upper = shape < 2 || shape >= 6 ? Draft.plus(line.activity(), slack) : INFINITY;
        }
        return draft;
    }

    Draft generalLinear() {
        general().columns.forEach(column -> column.integer = false);
        return openContinuousBounds();
    }

    Draft generalLogical() {
        general();
        List<Column> plain = new ArrayList<>(draft.columns);
        Collections.shuffle(plain, new Random(random.nextLong()));
        plain.subList(0, 3).forEach(column -> column.semi = true);
        draft.sets.add(new Draft.OrderedSet(whole(1, 2), List.copyOf(plain.subList(2, 6))));
        for (Line line : draft.lines.subList(0, whole(3, 8))) {
            line.activeValue = random.nextBoolean();
            line.switchedBy = draft.addBinary((line.activeValue ? -1 : 1) * whole(1, 40));
        }
        return openContinuousBounds();
    }

    /** Removes bounds that the cost pushes away from, so that the objective stays bounded. */
    private Draft openContinuousBounds() {
        for (Column column : draft.columns) {
            if (!column.integer && random.nextBoolean()) {
                column.upper = column.cost >= 0 ? INFINITY : column.upper;
                column.lower = column.cost <= 0 ? -INFINITY : column.lower;
            }
        }
        return draft;
    }

    /** Returns binaries that put each item in exactly one place. */
    private Column[][] assignment(int items, int places, int mostCost) {
        Column[][] placed = new Column[items][places];
        for (Column[] item : placed) {
            Line once = draft.addLine(1, 1);
            Arrays.setAll(item, place -> draft.addBinary(whole(0, mostCost)));
            Arrays.stream(item).forEach(column -> once.with(1, column));
        }
        return placed;
    }

    private Column any() {
        return draft.columns.get(random.nextInt(draft.columns.size()));
    }

    private int whole(int least, int most) {
        return random.nextInt(least, most + 1);
    }
}
