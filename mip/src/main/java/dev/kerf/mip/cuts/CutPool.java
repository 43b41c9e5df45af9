package dev.kerf.mip.cuts;

import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Holds the cuts that are not in the LP, and picks the next to enter it: the best by efficacy and sparsity, skipping
 * any that is nearly parallel to one already picked. A cut that is not picked ages, and in the end goes. Of two cuts
 * with the same coefficients only the tighter is held.
 *
 * <p>Achterberg, "Constraint integer programming", 2007, section 8.9; Wesselmann and Suhl, "Implementing cutting plane
 * management and selection techniques", 2012.
 */
public final class CutPool {
    private static final double MIN_EFFICACY = 1e-5;
    private static final double MIN_VIOLATION = 10 * Tolerances.FEASIBILITY;
    private static final int CUTS_BETWEEN_POLLS = 64;

    /**
     * The largest cosine between two cuts of one round. The best few may be closer, since so few cost little, and so may
     * cuts that only count: those of nested sets overlap much, yet each is needed, and they keep a basis well conditioned.
     */
    private static final double MAX_PARALLELISM = 0.4;

    private static final double MAX_PARALLELISM_OF_BEST = 0.8;
    private static final int BEST_FEW = 5;

    /** Variable bounds on one binary are all nearly parallel, yet all are needed. */
    private static final int SIZE_OF_VARIABLE_BOUND = 2;

    /** A cut is not picked with less than this share of the score that the best tenth reach. */
    private static final double MIN_SHARE_OF_GOOD_SCORE = 0.2;

    /** Normalised coefficients that agree to the inverse of this count as the same. */
    private static final double FINGERPRINT_PRECISION = 1e8;

    private static final class Entry implements Comparable<Entry> {
        LpRow cut;
        final double norm;
        final long fingerprint;
        double score;
        int lifeLeft;

        Entry(LpRow cut, double norm, long fingerprint) {
            this.cut = cut;
            this.norm = norm;
            this.fingerprint = fingerprint;
        }

        @Override
        public int compareTo(Entry other) {
            return Double.compare(other.score, score);
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private final Long2ObjectOpenHashMap<Entry> byFingerprint = new Long2ObjectOpenHashMap<>();
    private final Problem problem;
    private final Directions picked;
    private final WorkClock clock;

    public CutPool(Problem problem, WorkClock clock) {
        this.problem = problem;
        this.clock = clock;
        picked = new Directions(problem.columnCount(), clock);
    }

    /** Adds a new cut, or one that has left the LP, for so many selections. */
    public void add(LpRow cut, int life) {
        Row row = cut.row();
        double norm = norm(row);
        long fingerprint = fingerprint(row, norm);
        clock.charge(40 + 4L * row.size());
        Entry entry = byFingerprint.get(fingerprint);
        if (entry == null
                || row.upper() / norm < entry.cut.row().upper() / entry.norm - MIN_EFFICACY
                || row.lower() / norm > entry.cut.row().lower() / entry.norm + MIN_EFFICACY) {
            entry = new Entry(cut, norm, fingerprint);
            byFingerprint.put(fingerprint, entry);
            entries.add(entry);
        }
        entry.lifeLeft = Math.max(entry.lifeLeft, life);
    }

    private static double norm(Row row) {
        double squares = 0;
        for (int k = 0; k < row.size(); k++) {
            squares += row.coefficient(k) * row.coefficient(k);
        }
        return squares == 0 ? 1 : Math.sqrt(squares);
    }

    /** Returns a hash of a row's direction that does not depend on the order of its terms. */
    private static long fingerprint(Row row, double norm) {
        long hash = 0;
        for (int k = 0; k < row.size(); k++) {
            long digits = Math.round(row.coefficient(k) / norm * FINGERPRINT_PRECISION);
            hash += HashCommon.murmurHash3(((long) row.column(k) << Integer.SIZE) + digits);
        }
        return hash;
    }

    /** Takes cuts that a point violates out of the pool, within limits on their number and size, and ages the rest. */
    public List<LpRow> select(double[] point, int maxCuts, long maxNonzeros) {
        List<Entry> violated = scoreViolated(point);
        List<LpRow> cuts = new ArrayList<>();
        long nonzeros = 0;
        double minScore = violated.isEmpty() ? 0 : MIN_SHARE_OF_GOOD_SCORE * violated.get(violated.size() / 10).score;
        for (int k = 0; k < violated.size() && cuts.size() < maxCuts && nonzeros < maxNonzeros; k++) {
            Entry entry = violated.get(k);
            if (entry.score < minScore || (k % CUTS_BETWEEN_POLLS == 0 && clock.expired())) {
                break;
            }
            double maxCosine =
                    cuts.size() < BEST_FEW || counts(entry.cut.row()) ? MAX_PARALLELISM_OF_BEST : MAX_PARALLELISM;
            if (entry.cut.row().size() <= SIZE_OF_VARIABLE_BOUND
                    || picked.addUnlessParallel(entry.cut.row(), entry.norm, maxCosine)) {
                cuts.add(entry.cut);
                nonzeros += entry.cut.row().size();
                entry.lifeLeft = 0;
            }
        }
        picked.clear();
        dropExpired();
        return cuts;
    }

    /** Returns whether each coefficient is 1 or -1. */
    private static boolean counts(Row row) {
        int term = 0;
        while (term < row.size() && Math.abs(row.coefficient(term)) == 1) {
            term++;
        }
        return term == row.size();
    }

    private List<Entry> scoreViolated(double[] point) {
        List<Entry> violated = new ArrayList<>();
        for (Entry entry : entries) {
            Row row = entry.cut.row();
            entry.lifeLeft = entry.cut.inLp() ? 0 : entry.lifeLeft - 1;
            double violation = row.violation(point);
            clock.charge(10L + row.size());
            if (violation > Math.max(MIN_VIOLATION, MIN_EFFICACY * entry.norm) && !entry.cut.inLp()) {
                entry.score = score(row, violation, point);
                violated.add(entry);
            }
        }
        Collections.sort(violated);
        clock.charge(60L * violated.size());
        return violated;
    }

    /** The distance to the cut within the columns that their bounds let move towards it, discounted for size. */
    private double score(Row row, double violation, double[] point) {
        double towards = row.activity(point) > row.upper() ? -1 : 1;
        double squares = Tolerances.EPSILON;
        for (int k = 0; k < row.size(); k++) {
            int column = row.column(k);
            double coefficient = row.coefficient(k);
            double bound = towards * coefficient > 0 ? problem.upper(column) : problem.lower(column);
            if (Math.abs(point[column] - bound) > Relaxation.AT_BOUND) {
                squares += coefficient * coefficient;
            }
        }
        clock.charge(4L * row.size());
        return violation / Math.sqrt(squares * (row.size() + 1));
    }

    private void dropExpired() {
        int kept = 0;
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            if (entry.lifeLeft > 0) {
                entries.set(kept++, entry);
            } else {
                byFingerprint.remove(entry.fingerprint, entry);
            }
        }
        entries.subList(kept, entries.size()).clear();
    }
}
