package dev.kerf.mip.cuts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.lp.simplex.LpStatus;
import dev.kerf.lp.simplex.Simplex;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import dev.kerf.structures.derivation.DerivationListener;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one separator on an LP, round after round, with no search around it. It answers the calls of the separation
 * context and the LP view, and fails on any other: a separator that read a node's bounds would be caught here.
 */
final class Rounds implements InvocationHandler {
    final Simplex simplex;
    final List<Row> cuts = new ArrayList<>();
    private final Problem problem;
    private final KnownStructures structures;
    private final WorkClock clock = WorkClock.unlimited();
    private final Random random = new Random(1);
    private final List<Row> rows = new ArrayList<>();
    private final BitSet local = new BitSet();
    private final SeparationContext context = view(SeparationContext.class);
    private final LpView lp = view(LpView.class);
    private final SharedSeparation shared;

    /** If positive, each round is announced with this limit on the size of cuts. */
    int maxCutSize;

    Rounds(Problem problem, KnownStructures structures) {
        this(problem, structures, null);
    }

    Rounds(Problem problem, KnownStructures structures, @Nullable DerivationListener listener) {
        shared = new SharedSeparation(listener);
        this.problem = problem;
        this.structures = structures;
        simplex = new Simplex(problem, clock, 0);
        for (int row = 0; row < problem.rowCount(); row++) {
            rows.add(problem.row(row));
        }
    }

    private <T> T view(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type, SharedSeparation.Holder.class}, this));
    }

    void addLocalRow(Row row) {
        local.set(rows.size());
        rows.add(row);
        simplex.addRows(List.of(row));
    }

    /** Adds every cut to the LP, until there are none or the rounds are used up. */
    void run(Separator separator, int rounds) {
        for (int round = 0; simplex.solve() == LpStatus.OPTIMAL && round < rounds; round++) {
            int known = cuts.size();
            if (maxCutSize > 0) {
                shared.startRound(maxCutSize);
            }
            separator.separate(context);
            List<Row> found = List.copyOf(cuts.subList(known, cuts.size()));
            if (found.isEmpty()) {
                return;
            }
            for (Row cut : found) {
                assertTrue(cut.violation(simplex.values()) > 0, () -> "not violated: " + cut);
            }
            rows.addAll(found);
            simplex.addRows(found);
        }
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) {
        int index = arguments != null && arguments[0] instanceof Integer first ? first : -1;
        return switch (method.getName()) {
            case "problem" -> problem;
            case "clock" -> clock;
            case "random" -> random;
            case "depth" -> local.cardinality();
            case "cliques", "variableBounds" -> structures;
            case "globalLower" -> problem.lower(index);
            case "globalUpper" -> problem.upper(index);
            case "lp" -> lp;
            case "sharedSeparation" -> shared;
            case "effort" -> 1.0;
            case "add" -> cuts.add((Row) Objects.requireNonNull(arguments)[0]);
            case "value" -> simplex.values()[index];
            case "rowCount" -> rows.size();
            case "row" -> rows.get(index);
            case "isLocal" -> local.get(index);
            case "activity" -> simplex.activities()[index];
            case "columnState" -> simplex.columnState(index);
            case "fractionalColumns" ->
                IntStream.range(0, problem.columnCount())
                        .filter(column -> problem.isInteger(column) && !Tolerances.isIntegral(simplex.values()[column]))
                        .toArray();
            case "tableauMultipliers" ->
                simplex.tableauMultipliers(
                        index, (int[]) Objects.requireNonNull(arguments)[1], (double[]) arguments[2]);
            default -> throw new UnsupportedOperationException(method.getName());
        };
    }
}
