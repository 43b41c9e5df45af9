package dev.kerf.heuristics.learning;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Clauses over bounds of integer columns, each of which says that at least one of its sides reaches its value. The
 * first two literals of a clause are watched. As a reason on the trail, clause k is the number {@code -2 - k}.
 */
final class LearnedClauses {
    private static final int FIRST_CAPACITY = 2000;

    /**
     * A clause.
     *
     * @param levels how many decision levels it spanned when it was learnt; fewer is better
     */
    private record Clause(int[] sides, double[] values, int levels) {}

    private final BoundTrail trail;
    private final List<Clause> clauses = new ArrayList<>();

    /** For each side, the clauses with a watched literal that its rise can falsify. */
    private final @Nullable IntArrayList[] watchers;

    private int capacity = FIRST_CAPACITY;

    /** Work done and not yet charged to a clock. */
    long work;

    LearnedClauses(BoundTrail trail) {
        this.trail = trail;
        watchers = new IntArrayList[trail.bound.length];
    }

    /** Turns a clause's index into its number as a reason, and back. */
    private static int code(int number) {
        return -2 - number;
    }

    /** Adds a clause of two literals or more, and returns its number as a reason. */
    int add(int[] sides, double[] values, int levels) {
        clauses.add(new Clause(sides, values, levels));
        watch(sides[0], clauses.size() - 1);
        watch(sides[1], clauses.size() - 1);
        return code(clauses.size() - 1);
    }

    private void watch(int side, int clause) {
        IntArrayList list = watchers[side ^ 1];
        if (list == null) {
            list = new IntArrayList(4);
            watchers[side ^ 1] = list;
        }
        list.add(clause);
    }

    /** Takes in the rise of a side, and returns a clause that it falsifies, or {@link BoundTrail#NONE}. */
    int propagate(int risen) {
        IntArrayList list = watchers[risen];
        if (list == null) {
            return BoundTrail.NONE;
        }
        int conflict = BoundTrail.NONE;
        int kept = 0;
        for (int k = 0; k < list.size(); k++) {
            int index = list.getInt(k);
            Clause clause = clauses.get(index);
            if (conflict == BoundTrail.NONE && needsAttention(clause, risen ^ 1)) {
                if (findsOtherWatch(clause)) {
                    watch(clause.sides[1], index);
                    continue;
                } else if (isFalse(clause, 0)) {
                    conflict = code(index);
                } else {
                    trail.raise(clause.sides[0], clause.values[0], code(index));
                }
            }
            list.set(kept++, index);
        }
        work += 12L * list.size();
        list.size(kept);
        return conflict;
    }

    /** Makes the side's literal the second, and returns whether it is false while the first is not true. */
    private boolean needsAttention(Clause clause, int side) {
        if (clause.sides[0] == side) {
            swap(clause, 0, 1);
        }
        return trail.bound[clause.sides[0]] < clause.values[0] && isFalse(clause, 1);
    }

    private boolean findsOtherWatch(Clause clause) {
        for (int k = 2; k < clause.sides.length; k++) {
            if (!isFalse(clause, k)) {
                swap(clause, 1, k);
                work += k;
                return true;
            }
        }
        work += clause.sides.length;
        return false;
    }

    private boolean isFalse(Clause clause, int literal) {
        return trail.bound[clause.sides[literal] ^ 1] > -clause.values[literal];
    }

    private static void swap(Clause clause, int a, int b) {
        IntArrays.swap(clause.sides, a, b);
        DoubleArrays.swap(clause.values, a, b);
    }

    /** Lists the first changes that falsified a clause's literals, but for the one that it implied at a position. */
    void explain(int reason, int position, IntArrayList causes) {
        Clause clause = clauses.get(code(reason));
        for (int k = 0; k < clause.sides.length; k++) {
            if (position == trail.size || clause.sides[k] != trail.side[position]) {
                int at = trail.latest[clause.sides[k] ^ 1];
                while (trail.isLocal(at) && trail.replaced[at] > -clause.values[k]) {
                    at = trail.previous[at];
                }
                if (trail.isLocal(at)) {
                    causes.add(at);
                }
            }
        }
        work += 4L * clause.sides.length;
    }

    /** At the root, where no reason is needed: drops the worse half of the clauses if there are too many. */
    void thin() {
        if (clauses.size() < capacity) {
            return;
        }
        Collections.reverse(clauses);
        clauses.sort((a, b) -> Integer.compare(a.levels, b.levels));
        List<Clause> kept = new ArrayList<>(clauses.subList(0, clauses.size() / 2));
        Collections.reverse(kept);
        work += 100L * clauses.size() + watchers.length;
        clauses.clear();
        Arrays.fill(watchers, null);
        for (Clause clause : kept) {
            add(clause.sides, clause.values, clause.levels);
        }
        capacity += FIRST_CAPACITY / 10;
    }
}
