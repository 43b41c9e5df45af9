package dev.kerf.mip.search;

import dev.kerf.mip.plugin.PropagationContext;
import dev.kerf.mip.plugin.Propagator;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs the plug-ins that hold constraints of their own, propagators and lazy separators, beside the built-in propagation. */
final class Enforcement extends NodeView implements PropagationContext, SeparationContext {
    private final List<Plugins.Slot<Propagator>> propagators;
    private final List<Plugins.Slot<Separator>> lazySeparators;
    private final List<LpRow> waitingRows = new ArrayList<>();
    private final Set<String> knownRows = new HashSet<>();
    private double[] point = {};
    private boolean candidate;
    private int violatedRows;

    Enforcement(SearchParts parts, Plugins plugins) {
        super(parts);
        propagators = plugins.propagators;
        lazySeparators = plugins.lazySeparators;
    }

    boolean isActive() {
        return !propagators.isEmpty() || !lazySeparators.isEmpty();
    }

    boolean hasPropagators() {
        return !propagators.isEmpty();
    }

    /** Propagates for so many rounds, with the plug-ins too, and learns from a failure. Returns false on one. */
    boolean propagate(int rounds) {
        Deductions deductions = parts.deductions();
        while (deductions.propagation.run(rounds)) {
            int before = domain.trailSize();
            for (int k = 0; k < propagators.size() && !domain.failed(); k++) {
                Plugins.Slot<Propagator> slot = propagators.get(k);
                int own = domain.trailSize();
                slot.tally().start();
                slot.plugin().propagate(this);
                slot.tally().stop();
                slot.tally().found += domain.trailSize() - own;
            }
            if (!domain.failed() && (domain.trailSize() == before || solve.clock.expired())) {
                return true;
            }
        }
        deductions.learning.fromFailure();
        return false;
    }

    boolean propagate() {
        return propagate(Integer.MAX_VALUE);
    }

    /** Returns whether a point passes every plug-in. The lazy rows that it violates wait for {@link #addWaitingRows}. */
    boolean accepts(double[] solution) {
        return propagatorsAccept(solution) && !separate(solution, true);
    }

    boolean propagatorsAccept(double[] solution) {
        for (Plugins.Slot<Propagator> slot : propagators) {
            if (!slot.plugin().accepts(solution.clone())) {
                return false;
            }
        }
        return true;
    }

    /** Asks the lazy separators about a point, and returns whether it violates a row. */
    boolean separate(double[] values, boolean isCandidate) {
        point = values;
        candidate = isCandidate;
        violatedRows = 0;
        for (Plugins.Slot<Separator> slot : lazySeparators) {
            int before = waitingRows.size();
            slot.tally().start();
            slot.plugin().separate(this);
            slot.tally().stop();
            slot.tally().found += waitingRows.size() - before;
            slot.tally().used = slot.tally().found;
        }
        return violatedRows > 0;
    }

    /** Puts the lazy rows found so far into the LP, and returns whether there were any. */
    boolean addWaitingRows() {
        if (waitingRows.isEmpty()) {
            return false;
        }
        parts.lp().addRows(waitingRows);
        waitingRows.clear();
        return true;
    }

    @Override
    public void add(Row row) {
        requireColumnsOf(problem(), row);
        parts.debug().checkRow(row, "a lazy row");
        violatedRows += row.violation(point) > Tolerances.FEASIBILITY ? 1 : 0;
        if (knownRows.add(row.toString())) {
            waitingRows.add(new LpRow(row, LpRow.Kind.LAZY, null));
        }
    }

    /** Refuses a plug-in's row that names a column twice, or one that is not there. */
    static void requireColumnsOf(Problem problem, Row row) {
        IntOpenHashSet seen = new IntOpenHashSet(row.size());
        for (int k = 0; k < row.size(); k++) {
            int column = row.column(k);
            if (column < 0 || column >= problem.columnCount() || !seen.add(column)) {
                throw new IllegalArgumentException("a row holds column " + column + " twice, or there is none: " + row);
            }
        }
    }

    @Override
    public double value(int column) {
        return point[column];
    }

    @Override
    public boolean isCandidate() {
        return candidate;
    }

    @Override
    public int round() {
        return 0;
    }

    @Override
    public void tightenLower(int column, double value) {
        parts.lp().followLocalBounds(column);
        domain.markChanged(column);
        domain.tightenLower(column, value);
    }

    @Override
    public void tightenUpper(int column, double value) {
        parts.lp().followLocalBounds(column);
        domain.markChanged(column);
        domain.tightenUpper(column, value);
    }

    @Override
    public void prune() {
        domain.fail(null, 0);
    }
}
