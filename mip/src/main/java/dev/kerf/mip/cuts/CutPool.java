package dev.kerf.mip.cuts;

import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds the cuts that are not in the LP, and picks the next to enter it: the most efficacious, skipping any that is
 * nearly parallel to one already picked (Achterberg's thesis, 8.9). A cut that is not picked ages, and in the end goes.
 */
public final class CutPool {
    private static final int MOST_AGE = 10;
    private static final double LEAST_EFFICACY = 1e-4;
    private static final double MOST_PARALLELISM = 0.7;

    private static final class Entry {
        final LpRow cut;
        final double norm;
        double efficacy;
        int age;

        Entry(LpRow cut) {
            this.cut = cut;
            double squares = 0;
            for (int k = 0; k < cut.row().size(); k++) {
                squares += cut.row().coefficient(k) * cut.row().coefficient(k);
            }
            norm = Math.sqrt(squares);
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private final double[] scattered;
    private final WorkClock clock;

    public CutPool(int columns, WorkClock clock) {
        scattered = new double[columns];
        this.clock = clock;
    }

    /** Adds a new cut, or one that has left the LP. */
    public void add(LpRow cut) {
        entries.add(new Entry(cut));
    }

    /** Takes at most so many cuts that a point violates out of the pool, and ages the rest. */
    public List<LpRow> select(double[] point, int most) {
        List<Entry> violated = new ArrayList<>();
        for (Entry entry : entries) {
            entry.age++;
            entry.efficacy = entry.cut.row().violation(point) / entry.norm;
            clock.charge(10L + entry.cut.row().size());
            if (entry.efficacy > LEAST_EFFICACY && !entry.cut.inLp()) {
                violated.add(entry);
            }
        }
        violated.sort((a, b) -> Double.compare(b.efficacy, a.efficacy));
        List<Entry> picked = new ArrayList<>();
        List<LpRow> cuts = new ArrayList<>();
        for (Entry entry : violated) {
            if (picked.size() < most && !parallelToAny(entry, picked)) {
                picked.add(entry);
                cuts.add(entry.cut);
                entry.age = MOST_AGE + 1;
            }
        }
        entries.removeIf(entry -> entry.age > MOST_AGE);
        return cuts;
    }

    private boolean parallelToAny(Entry entry, List<Entry> others) {
        Row row = entry.cut.row();
        for (int k = 0; k < row.size(); k++) {
            scattered[row.column(k)] = row.coefficient(k);
        }
        boolean parallel = false;
        for (int q = 0; q < others.size() && !parallel; q++) {
            Entry other = others.get(q);
            parallel = Math.abs(other.cut.row().activity(scattered)) > MOST_PARALLELISM * entry.norm * other.norm;
            clock.charge(other.cut.row().size());
        }
        for (int k = 0; k < row.size(); k++) {
            scattered[row.column(k)] = 0;
        }
        return parallel;
    }
}
