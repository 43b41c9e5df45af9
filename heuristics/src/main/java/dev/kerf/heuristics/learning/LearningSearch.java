package dev.kerf.heuristics.learning;

import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparators;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.BitSet;

/**
 * Conflict-driven search over the integer columns, with no LP: decide, propagate, and on a conflict learn the clause of
 * the first unique implication point and jump back. Columns that meet in conflicts are decided first. Continuous columns
 * are only propagated, and are resolved out of every clause. Ohrimenko, Stuckey and Codish, <i>Propagation via lazy
 * clause generation</i>, 2009.
 */
final class LearningSearch {
    /** Why {@link #search} returned. */
    enum Result {
        /** Every integer column is fixed, and no row objects. */
        ASSIGNED,
        /** Nothing is left to find. */
        EXHAUSTED,
        /** A conflict was too dear to analyse, and the search must not be used again. */
        GIVEN_UP,
        EXPIRED
    }

    private static final int NONE = BoundTrail.NONE;
    private static final int RESTART_UNIT = 50;
    private static final double ACTIVITY_GROWTH = 1.05;
    private static final double LARGEST_BUMP = 1e50;
    private static final long WORK_BETWEEN_POLLS = 20_000;

    /** Over very long rows one analysis is quadratic, and would hold up a time limit. */
    private static final long MOST_WORK_OF_A_CONFLICT = 30_000_000;

    private final Problem problem;
    private final BoundTrail trail;
    private final LinearRows rows;
    private final LearnedClauses clauses;

    /** The negated activity of each column, so that the queue's first is the most active. */
    private final double[] rank;

    private final DoubleHeapIndirectPriorityQueue undecided;
    private final double[] phase;
    private final IntHeapPriorityQueue frontier = new IntHeapPriorityQueue(IntComparators.OPPOSITE_COMPARATOR);
    private final IntArrayList causes = new IntArrayList();
    private final IntArrayList learnt = new IntArrayList();
    private final BitSet seen = new BitSet();
    private final boolean[] inClause;
    private boolean savesPhases;
    private boolean exhausted;
    private double bump = 1;
    private int propagated;
    private int restarts;
    private long conflictsLeft;
    private long work;

    LearningSearch(Problem problem) {
        this.problem = problem;
        trail = new BoundTrail(problem);
        rows = new LinearRows(problem, trail);
        clauses = new LearnedClauses(trail);
        rank = new double[problem.columnCount()];
        phase = new double[rank.length];
        inClause = new boolean[2 * rank.length];
        undecided = new DoubleHeapIndirectPriorityQueue(rank, rank.length);
    }

    /**
     * Starts over with the clauses learnt so far.
     *
     * @param guide the value that each column is given first
     * @param urgency in [0, 1]: of columns that no conflict has named, the most urgent is decided first
     * @param savePhases whether a column is later given its last value, and not the guide's
     */
    void steer(double[] guide, double[] urgency, boolean savePhases) {
        backtrack(0);
        savesPhases = savePhases;
        undecided.clear();
        for (int j = 0; j < phase.length; j++) {
            phase[j] = Math.rint(guide[j]);
            rank[j] = Math.max(rank[j] / bump, -1) - urgency[j] / 2;
            if (trail.integer[j]) {
                undecided.enqueue(j);
            }
        }
        bump = 1;
        restarts = 0;
        work += 20L * phase.length;
    }

    /** Searches for an assignment whose objective can be at most the cutoff, which must never rise. */
    Result search(double cutoff, WorkClock clock) {
        restart();
        exhausted |= !propagateRoot(cutoff, clock);
        while (!exhausted) {
            if (isExpired(clock)) {
                return Result.EXPIRED;
            } else if (propagated < trail.size) {
                int conflict = propagateNext();
                exhausted = conflict != NONE && !learn(conflict);
                if (isAnalysisTooDear()) {
                    isExpired(clock);
                    return Result.GIVEN_UP;
                }
            } else if (conflictsLeft <= 0) {
                restart();
            } else if (!decide()) {
                return Result.ASSIGNED;
            }
        }
        return Result.EXHAUSTED;
    }

    /** Returns the assignment, with each continuous column at its lower bound. */
    double[] assignment() {
        double[] point = new double[phase.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = trail.lower(j) + 0.0;
        }
        return point;
    }

    private boolean isExpired(WorkClock clock) {
        long done = unchargedWork();
        if (done < WORK_BETWEEN_POLLS) {
            return false;
        }
        clock.charge(done);
        work = 0;
        rows.work = 0;
        clauses.work = 0;
        return clock.expired();
    }

    /** Slacks that were derived from artificial bounds have lost digits, so they are computed again at the end. */
    private boolean propagateRoot(double cutoff, WorkClock clock) {
        for (int pass = 0; pass < 2; pass++) {
            while (propagated < trail.size) {
                if (propagateNext() != NONE) {
                    return false;
                } else if (isExpired(clock)) {
                    return true;
                }
            }
            if (rows.refresh(cutoff - problem.offset()) != NONE) {
                return false;
            }
        }
        return true;
    }

    private int propagateNext() {
        int conflict = rows.propagate(propagated);
        int risen = trail.side[propagated++];
        return conflict != NONE ? conflict : clauses.propagate(risen);
    }

    private void restart() {
        backtrack(0);
        if (propagated == trail.size) {
            clauses.thin();
        }
        conflictsLeft = (long) RESTART_UNIT * luby(++restarts);
    }

    /** Returns a term of 1, 1, 2, 1, 1, 2, 4, ..., counted from 1. */
    static int luby(int term) {
        int rest = term;
        while (Integer.bitCount(rest + 1) != 1) {
            rest -= Integer.highestOneBit(rest) - 1;
        }
        return (rest + 1) / 2;
    }

    private boolean decide() {
        while (!undecided.isEmpty() && trail.width(2 * undecided.first()) <= 0) {
            undecided.dequeue();
            work += 40;
        }
        if (undecided.isEmpty()) {
            return false;
        }
        int j = undecided.first();
        trail.openLevel();
        if (phase[j] <= trail.lower(j)) {
            trail.raise(2 * j + 1, -trail.lower(j), NONE);
        } else {
            trail.raise(2 * j, Math.min(phase[j], trail.upper(j)), NONE);
        }
        return true;
    }

    private void backtrack(int level) {
        int kept = trail.sizeAt(level);
        for (int position = trail.size - 1; position >= kept; position--) {
            if (position < propagated) {
                rows.undo(position);
            }
            int j = trail.side[position] >> 1;
            if (savesPhases && trail.lower(j) == trail.upper(j)) {
                phase[j] = trail.lower(j);
            }
            if (trail.integer[j] && !undecided.contains(j)) {
                undecided.enqueue(j);
            }
        }
        work += 12L * (trail.size - kept);
        propagated = Math.min(propagated, kept);
        trail.backtrack(level);
    }

    /** Learns from a conflict and jumps back; returns false if no decision was to blame. */
    private boolean learn(int conflict) {
        learnt.clear();
        expand(conflict, trail.size);
        while (!frontier.isEmpty() && !isAnalysisTooDear()) {
            int at = frontier.dequeueInt();
            boolean lastOfLevel = frontier.isEmpty() || trail.levelAt[frontier.firstInt()] < trail.levelAt[at];
            if (!trail.integer[trail.side[at] >> 1] || (learnt.isEmpty() && !lastOfLevel)) {
                expand(trail.reason[at], at);
            } else if (!inClause[trail.side[at]]) { // else a later change of the same side implies it
                inClause[trail.side[at]] = true;
                learnt.add(at);
            }
        }
        if (!frontier.isEmpty()) {
            return false;
        }
        dropImplied();
        seen.clear();
        conflictsLeft--;
        ageActivities();
        if (!learnt.isEmpty()) {
            assertLearnt();
        }
        return !learnt.isEmpty();
    }

    private boolean isAnalysisTooDear() {
        return unchargedWork() > MOST_WORK_OF_A_CONFLICT;
    }

    private long unchargedWork() {
        return work + rows.work + clauses.work;
    }

    private void explain(int reason, int position) {
        causes.clear();
        if (reason >= 0) {
            rows.explain(reason, position, causes);
        } else {
            clauses.explain(reason, position, causes);
        }
    }

    private void expand(int reason, int position) {
        explain(reason, position);
        for (int k = 0; k < causes.size(); k++) {
            int at = causes.getInt(k);
            if (!seen.get(at)) {
                seen.set(at);
                frontier.enqueue(at);
                int j = trail.side[at] >> 1;
                rank[j] -= bump;
                if (undecided.contains(j)) {
                    undecided.changed(j);
                }
                work += 50;
            }
        }
    }

    /** Drops the literals all of whose causes are in the clause. */
    private void dropImplied() {
        seen.clear();
        for (int k = 0; k < learnt.size(); k++) {
            seen.set(learnt.getInt(k));
            inClause[trail.side[learnt.getInt(k)]] = false;
        }
        int kept = Math.min(1, learnt.size());
        for (int k = 1; k < learnt.size(); k++) {
            int at = learnt.getInt(k);
            if (trail.reason[at] == NONE || isAnalysisTooDear() || !allCausesSeen(at)) {
                learnt.set(kept++, at);
            }
        }
        learnt.size(kept);
    }

    private boolean allCausesSeen(int position) {
        explain(trail.reason[position], position);
        for (int k = 0; k < causes.size(); k++) {
            if (!seen.get(causes.getInt(k))) {
                return false;
            }
        }
        return true;
    }

    private void ageActivities() {
        bump *= ACTIVITY_GROWTH;
        if (bump > LARGEST_BUMP) {
            for (int j = 0; j < rank.length; j++) {
                rank[j] /= bump;
            }
            bump = 1;
        }
    }

    /** Adds the negation of the learnt changes, latest first, and jumps to where it implies its first literal. */
    private void assertLearnt() {
        int[] sides = new int[learnt.size()];
        double[] values = new double[sides.length];
        int levels = 0;
        for (int k = 0; k < sides.length; k++) {
            int at = learnt.getInt(k);
            sides[k] = trail.side[at] ^ 1;
            values[k] = 1 - trail.value[at];
            levels += k == 0 || trail.levelAt[at] != trail.levelAt[learnt.getInt(k - 1)] ? 1 : 0;
        }
        backtrack(sides.length == 1 ? 0 : trail.levelAt[learnt.getInt(1)]);
        trail.raise(sides[0], values[0], sides.length == 1 ? NONE : clauses.add(sides, values, levels));
    }
}
